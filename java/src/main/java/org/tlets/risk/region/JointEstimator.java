package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.process.resample.BlockResampler;
import org.tlets.process.sites.Network;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.Estimator;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RiskEstimate;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/**
 * Answers by counting in simulated seasons of the joint process, which are like those of its event
 * sets.
 */
final class JointEstimator implements Estimator {

  /**
   * A season with more scores than this, in all climates, is simulated less often than was asked.
   */
  private static final double FULL_SIZE = 6000;

  /** Each further climate costs this share of the first. */
  private static final double FURTHER = 0.3;

  private static final int LEAST_SEASONS = 200;
  private static final int MOST_SEASONS = 1_000_000;

  private final Ranking ranking;
  private final Measured record;
  private final Question question;
  private final Map<Climate, SeasonCurve> curves = new HashMap<>();

  /** All are made with the first curves. */
  private JointSeasons joint;

  private int seasons;
  private RecordSeasons recordSeasons;
  private JointErrors errors;

  /** For the record's own regional series. */
  JointEstimator(Ranking ranking, Measured record, Question question) {
    this.ranking = ranking;
    this.record = record;
    this.question = question;
  }

  @Override
  public List<RiskEstimate> risks(double level, List<Climate> at) {
    List<JointSeasons.Seasons> simulated = simulate(at, level);
    double near = at.stream().mapToDouble(c -> curves.get(c).rarity(level)).min().orElseThrow();
    int[] order = question.seasonDraws().substream(-1).order(PosteriorDraws.DRAWS);
    EventRule event = record.measure().event();
    return IntStream.range(0, at.size())
        .mapToObj(
            c -> {
              SeasonCurve curve = curves.get(at.get(c));
              double chance = curve.chance(level);
              double rarity = curve.rarity(level);
              double[] draws =
                  Arrays.stream(Vectors.pick(errors.of(level, curve, at.get(c), near), order))
                      .map(error -> curve.chanceOf(rarity + error))
                      .toArray();
              return new RiskEstimate(
                  chance,
                  draws,
                  record.measure().width() > 1
                      ? Double.NaN
                      : Math.max(event.least() * chance, simulated.get(c).steps()));
            })
        .toList();
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
    require(at);
    return at.stream()
        .map(c -> Arrays.stream(periods).mapToObj(period -> level(period, c)).toList())
        .toList();
  }

  private LevelsAnswer.Level level(double period, Climate at) {
    SeasonCurve curve = curves.get(at);
    double rarity = curve.rarityOf(1 / period);
    double level = curve.level(rarity);
    Bounds ends = Bounds.central(errors.of(level, curve, at, rarity), question.level());
    return new LevelsAnswer.Level(
        period,
        level,
        new Bounds(curve.level(rarity - ends.upper()), curve.level(rarity - ends.lower()))
            .covering(level));
  }

  @Override
  public double[] counterparts(double level, List<Climate> at) {
    require(at);
    SeasonCurve then = curves.get(at.get(0));
    SeasonCurve now = curves.get(at.get(1));
    double rarity = Math.min(10, now.rarity(level));
    double found = then.level(rarity);
    double[] before = errors.ofTrend(found, then, at.get(0), rarity);
    double[] after = errors.ofTrend(now.level(rarity), now, at.get(1), rarity);
    // Both climates are read from their curves, so that the error of that cancels.
    double apart = level - now.level(rarity);
    return DoubleStream.concat(
            DoubleStream.of(found),
            IntStream.range(0, before.length)
                .mapToDouble(j -> then.level(rarity + after[j] - before[j])))
        .map(own -> own + apart)
        .toArray();
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> some, double[] levels, double[] exact, double[] answers) {
    return Arrays.stream(levels)
        .mapToObj(level -> recordSeasons.chances(some, edge(level)))
        .toArray(double[][]::new);
  }

  @Override
  public double edge(double level) {
    return ranking.edge(level);
  }

  @Override
  public double[] valuesAt(Climate at) {
    return ranking.filled(at);
  }

  @Override
  public List<Notice> warnings() {
    Network network = ranking.region.network;
    return BlockResampler.check(network.record().blockEnds(network.blocks()).length);
  }

  private void require(List<Climate> at) {
    List<Climate> lacking = at.stream().filter(c -> !curves.containsKey(c)).toList();
    if (!lacking.isEmpty()) {
      simulate(lacking, Double.POSITIVE_INFINITY);
    }
  }

  /** Gives each climate its curve. The uncertainty is read in the last one of the first call. */
  private List<JointSeasons.Seasons> simulate(List<Climate> at, double mark) {
    boolean first = joint == null;
    Climate last = at.get(at.size() - 1);
    List<JointSeasons.View> views =
        new ArrayList<>(at.stream().map(JointSeasons.View::new).toList());
    if (first) {
      joint = new JointSeasons(ranking, question.predictive());
      double share =
          Math.min(1, FULL_SIZE / joint.size() / (1 + FURTHER * Math.max(0, at.size() - 2)));
      seasons = (int) Math.max(LEAST_SEASONS, Math.min(MOST_SEASONS, share * question.seasons()));
      views.add(new JointSeasons.View(last, JointErrors.LIFT, JointSeasons.Hidden.NONE));
    }
    Region region = ranking.region;
    List<JointSeasons.Seasons> all =
        joint.simulate(
            region.field,
            views,
            mark,
            seasons,
            question.seasonDraws().substream(-2),
            region.workers);
    List<Ruler> rulers = region.workers.map(at.size(), c -> joint.ruler(at.get(c)));
    for (int c = 0; c < at.size(); c++) {
      curves.put(
          at.get(c), new SeasonCurve(all.get(c).highest(), rulers.get(c), record.steps().length()));
    }
    if (first) {
      SeasonCurve curve = curves.get(last);
      recordSeasons =
          new RecordSeasons(
              ranking, joint, last, curve, seasons, question.seasonDraws().substream(-3));
      errors =
          new JointErrors(
              ranking,
              joint,
              question,
              last,
              curve,
              all.get(at.size() - 1).highest(),
              all.get(at.size()).highest(),
              JointErrors.misfit(ranking, record, curve, recordSeasons));
    }
    return all;
  }
}
