package org.tlets.risk.question;

import java.util.Arrays;
import org.tlets.data.Season;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quick;
import org.tlets.util.numerics.Vectors;

/**
 * Weighs the posterior draws of a fit by how well they give the record's own seasonal maxima of an
 * event. Those are what the answers are about, and neither the margins nor the clustering aimed at
 * them. They hold no new values, though, so these weights serve estimates and never intervals.
 *
 * <p>The likelihood is the product of the chances between some of the ordered maxima, each to the
 * power of the ranks that it spans, which ties and a tail's endpoint do not upset. Maxima that a
 * gauge cut off count only as above the last that it showed.
 */
final class MaximaWeights {
  /** A season counts if it has this share of its values. */
  private static final double WHOLE = 0.9;

  /**
   * The cuts start at this share of the seasons from the top, and each has this share of the last.
   */
  private static final double LOWEST = 0.75;

  private static final double RATIO = 0.65;

  /** The likelihood is tempered until the draws are worth this many, or they would be too rough. */
  private static final double LEAST_DRAWS = 40;

  /** No chance between two maxima is less. */
  private static final double LEAST_CHANCE = 1e-12;

  private MaximaWeights() {}

  /** One for each of the {@link PosteriorDraws#DRAWS}; they sum to 1. */
  static double[] of(
      ProcessModel model, int[] days, EventCurve curve, ClusterUncertainty uncertainty) {
    MarginModel margins = model.margins();
    double[] values = margins.steady().values();
    double[] maxima =
        model.record().wholeSeasons(new Season(days), WHOLE).stream()
            .mapToDouble(season -> curve.event.highest(values, season))
            .map(level -> Double.isNaN(level) ? Double.NEGATIVE_INFINITY : level)
            .sorted()
            .toArray();
    double seen = new Censoring(model).seenBelow();
    int count = maxima.length;
    double[] logs = new double[PosteriorDraws.DRAWS];
    double[] last = Vectors.filled(logs.length, 1);
    int lastRank = count + 1;
    for (int rank = (int) (LOWEST * count); rank > 0; rank = (int) (RATIO * rank)) {
      double level = maxima[count - rank];
      if (level < seen
          && level > maxima[Math.max(0, count - lastRank)]
          && (rank == 1 || level < maxima[count - rank + 1])) {
        double chance = rank / (count + 1.0);
        MarginPosterior posterior = margins.steadyPosterior(curve.shareAt(chance, 0));
        double[] errors = uncertainty.forEstimate(EventCurve.logRate(chance), posterior);
        double[] own = curve.chancesAt(posterior.shares(level), errors);
        for (int j = 0; j < logs.length; j++) {
          logs[j] += (lastRank - rank) * Quick.log(Math.max(LEAST_CHANCE, last[j] - own[j]));
        }
        last = own;
        lastRank = rank;
      }
    }
    for (int j = 0; j < logs.length; j++) {
      logs[j] += lastRank * Quick.log(Math.max(LEAST_CHANCE, last[j]));
    }
    return tempered(margins.steadyPosterior(0).likelyWeights(), logs);
  }

  private static double[] tempered(double[] prior, double[] logs) {
    double peak = Arrays.stream(logs).max().orElseThrow();
    double[] weights = new double[prior.length];
    for (double power = 1; power > 1e-3; power *= 0.8) {
      for (int j = 0; j < weights.length; j++) {
        weights[j] = prior[j] * Math.max(LEAST_CHANCE, Quick.exp(power * (logs[j] - peak)));
      }
      double total = Vectors.sum(weights);
      Arrays.setAll(weights, j -> weights[j] / total);
      if (Matrices.dot(weights, weights) * LEAST_DRAWS <= 1) {
        return weights;
      }
    }
    return prior;
  }
}
