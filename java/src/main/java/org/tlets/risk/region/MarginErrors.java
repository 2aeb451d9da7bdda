package org.tlets.risk.region;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.data.Climate;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.margins.model.RegionalTail;
import org.tlets.margins.model.Swings;
import org.tlets.process.sites.DryTrend;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.Scores;
import org.tlets.process.sites.Site;
import org.tlets.process.sites.ValueTable;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;

/**
 * The uncertainty in the sites' margins at an event's level, as a lift of all their scores. Each
 * site's error counts as far as that site decides the event, and they cancel as far as the sites'
 * years differ.
 */
final class MarginErrors {

  /** How far years go together is read above this score, or for dry days above the middle. */
  private static final double HIGH = 1.28;

  /** A draw whose tail ends short of the level lowers the scores by no more than this. */
  private static final double FURTHEST = 3;

  /** A value's growth with its score is read over this distance each way. */
  private static final double REACH = 0.25;

  private final Ranking ranking;
  private final JointSeasons joint;
  private final boolean predictive;
  private final double[][] swings;

  /** The steps of a season of the margins. */
  private final double whole;

  MarginErrors(Ranking ranking, JointSeasons joint, boolean predictive) {
    this.ranking = ranking;
    this.joint = joint;
    this.predictive = predictive;
    Network network = ranking.region.network;
    int[] blockEnds = network.record().blockEnds(network.blocks());
    swings =
        joint.values.sites.stream()
            .map(
                site ->
                    Arrays.stream(site.swings(site.turn() > 0 ? HIGH : 0, blockEnds))
                        .map(swing -> site.turn() * swing)
                        .toArray())
            .toArray(double[][]::new);
    whole = Math.max(network.record().season().length(), ranking.pooled.steps().length());
  }

  /**
   * A lift for each of the {@link PosteriorDraws#DRAWS}.
   *
   * @param steady from the margins in the record's mean climate
   * @param trend from the way to another
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
  record Lifts(double[] steady, double[] trend) {}

  /** At a level of the regional series, which has this score. */
  Lifts at(double level, double score, Climate at) {
    SeasonValues.In climate = joint.values.new In(at);
    List<Part> parts =
        ranking.region.workers.map(swings.length, k -> new Part(k, level, score, climate, at));
    double[] weights = weights(parts);
    double together = Swings.variance(swings, weights);
    double[] quantiles =
        Matrices.combineRows(
            parts.stream().map(part -> part.lifts).toArray(double[][]::new), weights);
    double ofMargins = share(together, weights, k -> parts.get(k).leaning);
    double ofSlopes = share(together, weights, k -> ranking.site(k).leaning());
    double[] slopes =
        Matrices.combineRows(
            parts.stream().map(part -> part.slopes).toArray(double[][]::new), weights);
    double freedom = swings[0].length - 2;
    double[] steady = new double[PosteriorDraws.DRAWS];
    double[] trend = new double[steady.length];
    for (int j = 0; j < steady.length; j++) {
      steady[j] = ofMargins * quantiles[(int) (PosteriorDraws.RATE.uniform(j) * quantiles.length)];
      for (int axis = 0; axis < slopes.length; axis++) {
        trend[j] +=
            ofSlopes
                * slopes[axis]
                * PosteriorDraws.slope(axis, j)
                * PosteriorDraws.stretch(j, freedom);
      }
    }
    return new Lifts(steady, trend);
  }

  /**
   * What is left of the sites' errors in their mean. As far as they lean on the region, all have
   * the same one.
   */
  private static double share(double together, double[] weights, IntToDoubleFunction leanings) {
    double leaning =
        IntStream.range(0, weights.length)
            .mapToDouble(k -> weights[k] * leanings.applyAsDouble(k))
            .sum();
    return Math.sqrt(leaning + (1 - leaning) * together);
  }

  /**
   * All sites' odds are raised until just enough of them pass. Those that are then in doubt decide.
   */
  private double[] weights(List<Part> parts) {
    if (ranking.isMean()) {
      return Vectors.filled(parts.size(), 1.0 / parts.size());
    }
    DoubleFunction<double[]> raised =
        by -> parts.stream().mapToDouble(part -> logistic(part.logit + by)).toArray();
    double by =
        new BrentSolver(1e-3)
            .solve(200, own -> Vectors.sum(raised.apply(own)) - ranking.count + 0.5, -100, 100);
    double[] doubts =
        Arrays.stream(raised.apply(by)).map(chance -> chance * (1 - chance)).toArray();
    double total = Vectors.sum(doubts);
    return Arrays.stream(doubts).map(doubt -> doubt / total).toArray();
  }

  private static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** One site, on the days on which it is likeliest to pass its level. */
  private final class Part {

    /** That of its chance of passing. */
    final double logit;

    /** The quantiles of its lift, and the share of its error that is the region's. */
    final double[] lifts = new double[RegionalTail.QUANTILES];

    final double leaning;

    /** The standard error of its lift along each axis of the covariates. */
    final double[] slopes = new double[ranking.region.record().covariates().count()];

    Part(int k, double level, double score, SeasonValues.In climate, Climate at) {
      Site site = ranking.site(k);
      int[] days = joint.values.days;
      int[] steps = IntStream.range(0, days.length).filter(step -> days[step] >= 0).toArray();
      double ofMean =
          Arrays.stream(steps)
              .mapToDouble(step -> climate.value(k, step, score))
              .max()
              .orElseThrow();
      double[] steady =
          Arrays.stream(steps)
              .mapToDouble(
                  step ->
                      climate.steady(
                          k,
                          step,
                          ranking.isMean()
                              ? ofMean
                              : joint.line(k, step).before(level)
                                  / ranking.pooled.measure().width()))
              .toArray();
      int[] on = Arrays.stream(steps).map(step -> days[step]).toArray();
      ValueTable table = joint.values.tables.get(k);
      double[] scores =
          IntStream.range(0, on.length).mapToDouble(i -> table.score(steady[i], on[i])).toArray();
      double[] chances = Arrays.stream(scores).map(own -> Normal.cdf(-site.turn() * own)).toArray();
      double total = Vectors.sum(chances);
      double[] weights = Arrays.stream(chances).map(chance -> chance / total).toArray();
      double chance = Math.min(1 - 1e-12, Matrices.dot(weights, chances));
      logit = Math.log(chance / (1 - chance));
      // Some months hold as many exceedances as a rarer level has in the whole season.
      RegionalTail.Errors errors =
          site.errors((site.turn() > 0 ? total : on.length - total) / whole, predictive);
      leaning = errors.leaning();
      double own = Scores.exceeded(chance);
      Arrays.setAll(
          lifts,
          q ->
              Math.max(
                  -FURTHEST,
                  own - Scores.exceeded(logistic(logit + site.turn() * errors.logits()[q]))));
      Arrays.sort(lifts);
      int peak = IndexSort.of(chances)[chances.length - 1];
      double growth =
          (table.value(scores[peak] + REACH, on[peak])
                  - table.value(scores[peak] - REACH, on[peak]))
              / (2 * REACH);
      double[] moves = site.trendErrors(steady[peak], at, on, weights);
      double[] dryings = site.drying().errors(at);
      Matrices.addScaled(slopes, growth > 0 ? 1 / growth : 0, moves, moves.length);
      Matrices.addScaled(
          slopes,
          DryTrend.felt((float) scores[peak], site.edge(on[peak])),
          dryings,
          dryings.length);
    }
  }
}
