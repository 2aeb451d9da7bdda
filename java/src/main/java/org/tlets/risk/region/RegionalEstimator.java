package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.risk.question.Estimator;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RiskEstimate;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/**
 * Answers for so many sites at once. A predictive estimate is a {@link Blend}, and otherwise it is
 * the joint process's own. The interval is the regional series', which assumes nothing of that
 * process.
 */
final class RegionalEstimator implements Estimator {
  /** A blend simulates about so many values at most, but this many seasons at least. */
  private static final double MOST_VALUES = 5e7;

  /**
   * A generator fits a ranked series less well than a site's own, and understates its long spells
   * if their dependence stays. So its uncertainty is widened, and more towards the extremes.
   * bench/site-truths.R measures the coverage.
   */
  private static final double WIDER_BELOW = 1.1;

  private static final double WIDER_ABOVE = 1.35;

  private static final int LEAST_SEASONS = 200;
  private static final int MOST_SEASONS = 1_000_000;

  private final Ranking ranking;
  private final Estimator series;
  private final Question question;
  private final List<Notice> warnings = new ArrayList<>();
  private JointSeasons joint;

  /** With the way to answer for the regional series. */
  RegionalEstimator(Ranking ranking, Estimator series, Question question) {
    this.ranking = ranking;
    this.series = series;
    this.question = question;
  }

  @Override
  public List<RiskEstimate> risks(double level, List<Climate> at) {
    List<RiskEstimate> own = series.risks(level, at);
    if (!usesProcess()) {
      return own.stream()
          .map(result -> result(result.probability(), result.draws(), result.expected()))
          .toList();
    }
    List<JointSeasons.Seasons> simulated = simulate(at, level);
    return IntStream.range(0, at.size())
        .mapToObj(
            c ->
                question.predictive() && !(series instanceof JeffreysEstimator)
                    ? blended(level, own.get(c), simulated.get(c))
                    : jointAlone(level, own.get(c), simulated.get(c)))
        .toList();
  }

  /**
   * The steps beyond the level grow as the event's rate does, and are at least those of the event.
   */
  private RiskEstimate blended(double level, RiskEstimate own, JointSeasons.Seasons simulated) {
    double chance = blend(simulated).chance(level, own.probability());
    double grown =
        chance == own.probability() ? 1 : Math.log1p(-chance) / Math.log1p(-own.probability());
    int least = ranking.pooled.measure().event().least();
    return result(
        chance,
        widened(own.draws()),
        Math.max(least * chance, own.expected() * Math.pow(grown, 1.0 / least)));
  }

  private RiskEstimate jointAlone(double level, RiskEstimate own, JointSeasons.Seasons simulated) {
    double chance = blend(simulated).joint(level);
    double[] draws = series instanceof JeffreysEstimator ? own.draws() : widened(own.draws());
    Bounds usual = Bounds.central(draws, 0.95);
    double slack = 3 * Math.sqrt(Math.max(chance * (1 - chance), 1.0 / seasons()) / seasons());
    if (chance < usual.lower() - slack || chance > usual.upper() + slack) {
      warnings.add(atOdds());
    }
    return result(chance, draws, simulated.steps());
  }

  private RiskEstimate result(double chance, double[] draws, double steps) {
    return new RiskEstimate(
        chance, draws, ranking.pooled.measure().width() > 1 ? Double.NaN : steps);
  }

  @Override
  public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
    List<List<LevelsAnswer.Level>> own = series.levels(periods, at);
    if (!usesProcess()
        || own.stream().flatMap(List::stream).anyMatch(level -> !Double.isFinite(level.level()))) {
      return own;
    }
    List<Polyline> curves =
        own.stream()
            .map(
                curve ->
                    Blend.curve(
                        periods, curve.stream().mapToDouble(LevelsAnswer.Level::level).toArray()))
            .toList();
    double floor =
        question.predictive()
            ? curves.stream().mapToDouble(Blend::floor).min().orElseThrow()
            : Double.NEGATIVE_INFINITY;
    List<Blend> blends = simulate(at, floor).stream().map(this::blend).toList();
    return IntStream.range(0, at.size())
        .mapToObj(
            c -> {
              Polyline curve = curves.get(c);
              return own.get(c).stream()
                  .map(
                      level -> {
                        double found =
                            question.predictive()
                                ? blends.get(c).level(level.period(), curve)
                                : blends.get(c).jointLevel(level.period(), curve);
                        return widened(level, found);
                      })
                  .toList();
            })
        .toList();
  }

  @Override
  public double[] counterparts(double level, List<Climate> at) {
    return series.counterparts(level, at);
  }

  @Override
  public double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
    double[] edges = Arrays.stream(levels).map(this::edge).toArray();
    double[][] chances =
        series.inRecord(seasons, ranking.isExact() ? edges : levels, exact, answers);
    if (ranking.region.network.gapShare() > 0) {
      List<double[]> visible =
          joint().visible(seasons, edges, question.seasonDraws().substream(-3));
      for (int k = 0; k < levels.length; k++) {
        for (int s = 0; s < seasons.size(); s++) {
          chances[k][s] *= visible.get(s)[k];
        }
      }
    }
    return chances;
  }

  @Override
  public double edge(double level) {
    return ranking.isExact() ? ranking.edge(level) : series.edge(level);
  }

  @Override
  public double[] valuesAt(Climate at) {
    return series.valuesAt(at);
  }

  @Override
  public boolean simulates() {
    return series.simulates();
  }

  @Override
  public List<Notice> warnings() {
    return Stream.concat(series.warnings().stream(), warnings.stream()).toList();
  }

  /** The process was matched to extremes, so it has no say about ordinary levels or dry days. */
  private boolean usesProcess() {
    return series.simulates() && !ranking.region.network.isDry();
  }

  private int seasons() {
    double most =
        question.predictive()
            ? Math.max(LEAST_SEASONS, MOST_VALUES / joint().size())
            : MOST_SEASONS;
    return (int) Math.min(question.seasons(), Math.min(MOST_SEASONS, most));
  }

  private List<JointSeasons.Seasons> simulate(List<Climate> at, double floor) {
    return joint().at(at, floor, seasons(), question.seasonDraws().substream(-2));
  }

  private Blend blend(JointSeasons.Seasons simulated) {
    return new Blend(
        simulated.highest(),
        ranking.pooled.record().series().observed() / (double) ranking.pooled.season().length());
  }

  private JointSeasons joint() {
    if (joint == null) {
      joint = new JointSeasons(ranking);
    }
    return joint;
  }

  /** With another estimate. The ends move away from the old one. */
  private static LevelsAnswer.Level widened(LevelsAnswer.Level own, double estimate) {
    double lower = own.level() + WIDER_BELOW * (own.bounds().lower() - own.level());
    double upper = own.level() + WIDER_ABOVE * (own.bounds().upper() - own.level());
    return new LevelsAnswer.Level(
        own.period(), estimate, new Bounds(lower, upper).covering(estimate));
  }

  /** About their median, on the scale of the log rate. */
  private static double[] widened(double[] draws) {
    double middle = -Math.log1p(-Quantiles.median(draws));
    return middle == 0 || Double.isInfinite(middle)
        ? draws
        : Arrays.stream(draws)
            .map(draw -> -Math.log1p(-draw) / middle)
            .map(
                ratio ->
                    -Math.expm1(-middle * Math.pow(ratio, ratio > 1 ? WIDER_ABOVE : WIDER_BELOW)))
            .toArray();
  }

  private Notice atOdds() {
    return new Notice(
        "witness",
        "The joint process is at odds with the record about this event, and so are the event sets of simulate()."
            + (question.predictive()
                ? ""
                : " Use `predictive = TRUE`, which keeps to the record."));
  }
}
