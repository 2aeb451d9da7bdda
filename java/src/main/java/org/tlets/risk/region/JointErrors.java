package org.tlets.risk.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.process.sites.Field;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.Question;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * The uncertainty in a {@link SeasonCurve}'s rarities, as draws. It has four sources: the sites'
 * margins and slopes, the joint process's coefficients, the simulation, and any misfit that the
 * record's own seasons show for this kind of event.
 */
final class JointErrors {

  /** The lift of the scores whose effect on the curve is simulated. */
  static final float LIFT = 0.15f;

  /** There is a refit for so many of a question's replicates, and at least so many. */
  private static final int REPLICATES = 8;

  private static final int LEAST_REFITS = 24;

  /** A season with more scores than this gets half as many. */
  private static final double LARGE = 30_000;

  /** Each simulates one in so many of the curve's seasons, and at least so many. */
  private static final int FEWER = 16;

  private static final int LEAST_SEASONS = 96;

  /** Simulations are compared where at least so many seasons have the event, or one in so many. */
  private static final int LEAST_HITS = 24;

  private static final int RAREST = 25;

  /** The record's seasons are counted at the levels that have these chances. */
  private static final double[] COUNTED = {0.5, 0.25, 0.1};

  /** The model was fitted to those seasons, so it leaves only about this share of their noise. */
  private static final double UNEXPLAINED = 0.5;

  private final MarginErrors margins;
  private final SeasonCurve curve;
  private final double[] plain;
  private final double[] lifted;

  /** The highest levels of the fit's own seasons, and then of each refit's. */
  private final List<double[]> refits;

  /** The error in the sites' tails that goes with each refit. */
  private final double[] tails;

  /** How much rarer the event is in the record than in the model. */
  private final double misfit;

  /**
   * About the curve of one climate.
   *
   * @param plain the seasons behind it
   * @param lifted the same after the {@link #LIFT}
   */
  JointErrors(
      Ranking ranking,
      JointSeasons joint,
      Question question,
      Climate at,
      SeasonCurve curve,
      double[] plain,
      double[] lifted,
      double misfit) {
    this.curve = curve;
    this.plain = plain;
    this.lifted = lifted;
    this.misfit = misfit;
    margins = new MarginErrors(ranking, joint, question.predictive());
    Region region = ranking.region;
    List<Field> fields = new ArrayList<>(List.of(region.field));
    List<Field.Refit> others =
        region.refits(
            Math.max(LEAST_REFITS, question.replicates() / REPLICATES)
                / (joint.size() > LARGE ? 2 : 1));
    others.forEach(refit -> fields.add(refit.field()));
    tails = others.stream().mapToDouble(Field.Refit::tails).toArray();
    region.workers.plan(fields.size());
    refits =
        region.workers.map(
            fields.size(),
            r -> {
              double[] own =
                  joint
                      .simulate(
                          fields.get(r),
                          List.of(new JointSeasons.View(at)),
                          Double.POSITIVE_INFINITY,
                          Math.max(LEAST_SEASONS, plain.length / FEWER),
                          question.seasonDraws().substream(-4),
                          Workers.serial())
                      .get(0)
                      .highest();
              region.workers.step();
              return own;
            });
  }

  /**
   * The record's rarity less the model's, at levels that its seasons often pass, as far as that
   * exceeds the noise of counting.
   */
  static double misfit(Ranking ranking, Measured record, SeasonCurve curve, RecordSeasons model) {
    List<Observations.Stretch> seasons = record.record().wholeSeasons(record.season());
    double[] values = record.record().series().values();
    double seen = 0.5;
    double expected = 0.5;
    double variance = 0;
    for (int k = 0; k < COUNTED.length && !seasons.isEmpty(); k++) {
      double level = ranking.edge(curve.level(curve.rarityOf(COUNTED[k])));
      if (curve.chance(level) < COUNTED[k] / 2) {
        // The level lies on a pile, as of dry days, where rounding decides the record's count.
        break;
      }
      seen +=
          (double)
              seasons.stream()
                  .filter(season -> record.measure().event().occurs(values, season, level))
                  .count();
      expected += Vectors.sum(model.chances(seasons, level));
      // A season that passes a level passes the commoner ones too.
      variance +=
          seasons.size()
              * COUNTED[k]
              * (1 - COUNTED[k] + 2 * Arrays.stream(COUNTED, 0, k).map(chance -> 1 - chance).sum());
    }
    double gap = seen - expected;
    double real = Math.copySign(Math.sqrt(Math.max(0, gap * gap - UNEXPLAINED * variance)), gap);
    int all = COUNTED.length * seasons.size() + 1;
    return curve.rarity(expected + real, all) - curve.rarity(expected, all);
  }

  /**
   * What each of the {@link PosteriorDraws#DRAWS} adds to the rarity of a level in a climate.
   *
   * @param own that climate's curve
   * @param near the rarity at which the joint process's errors are read, which climates share
   */
  double[] of(double level, SeasonCurve own, Climate at, double near) {
    MarginErrors.Lifts lifts = margins.at(level, own.ruler.score(level), at);
    double response = response(near);
    double[] shifts = shifts(near);
    double dependence = Math.sqrt(Matrices.dot(shifts, shifts) / shifts.length);
    // A great storm raises both the tails and the dependence. The refits are too few to show the
    // opposite.
    double tie =
        dependence == 0
            ? 0
            : Math.max(
                0,
                -Matrices.dot(shifts, tails)
                    / Math.sqrt(
                        Matrices.dot(shifts, shifts) * Matrices.dot(tails, tails) + 1e-300));
    double shared = curve.error(near);
    double rest =
        Math.sqrt(Math.max(0, Math.pow(own.error(own.rarity(level)), 2) - shared * shared));
    double[] errors = new double[PosteriorDraws.DRAWS];
    for (int j = 0; j < errors.length; j++) {
      // The misfit is as likely chance as not, so only half of the draws move towards the record.
      errors[j] =
          -response * (lifts.steady()[j] + lifts.trend()[j])
              + dependence
                  * (Math.sqrt(1 - tie * tie) * PosteriorDraws.CLUSTERS.normal(j)
                      - tie * PosteriorDraws.RATE.normal(j))
                  * PosteriorDraws.stretch(j, refits.size() - 1)
              + misfit * Math.sqrt(2) * Math.max(0, PosteriorDraws.SCALE.normal(j))
              + shared * PosteriorDraws.SIMULATION.normal(j)
              + rest * PosteriorDraws.RARER_SIMULATION.normal(j);
    }
    return errors;
  }

  /** The part of those that the slopes give. */
  double[] ofTrend(double level, SeasonCurve own, Climate at, double near) {
    double response = response(near);
    return Arrays.stream(margins.at(level, own.ruler.score(level), at).trend())
        .map(lift -> -response * lift)
        .toArray();
  }

  /** By how much a unit of lift lowers a rarity. */
  private double response(double rarity) {
    return Math.max(0, -curve.shift(plain, lifted, curve.chanceOf(rarity), hits(plain)) / LIFT);
  }

  /** What each refit adds to a rarity. Beyond their seasons it grows as that does. */
  private double[] shifts(double rarity) {
    double[] own = refits.get(0);
    double growth = Math.max(1, Math.min(10, rarity) / curve.rarity(hits(own), own.length));
    return refits.stream()
        .skip(1)
        .mapToDouble(refit -> growth * curve.shift(own, refit, curve.chanceOf(rarity), hits(own)))
        .toArray();
  }

  private static int hits(double[] seasons) {
    return Math.max(LEAST_HITS, seasons.length / RAREST);
  }
}
