package org.tlets.margins.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * How alike some sites are in one quantity, by a model of random effects. Each estimate is the
 * region's value, plus the site's true difference, an error of its own, and one that all share.
 */
final class Likeness {

  /** The true differences' spread is sought at so many quantiles of its half-Cauchy prior. */
  private static final int NODES = 60;

  /** The variance of each estimate's own error; infinite if it has none. */
  final double[] own;

  /** That of the error that all share. */
  final double shared;

  /** That of the true differences: its posterior median. */
  final double between;

  private final double[] estimates;

  /**
   * From estimates, of which any may be NaN.
   *
   * @param correlation that of two sites' errors
   * @param usual the spread of true differences that is usual
   */
  Likeness(double[] estimates, double[] variances, double correlation, double usual) {
    this.estimates = estimates;
    double[] known =
        IntStream.range(0, estimates.length)
            .filter(this::isKnown)
            .mapToDouble(i -> variances[i])
            .toArray();
    double typical = known.length == 0 ? 0 : Quantiles.of(known, 0.25)[0];
    shared = correlation * typical;
    own = new double[estimates.length];
    Arrays.setAll(
        own,
        i ->
            isKnown(i)
                ? Math.max(
                    Double.MIN_NORMAL, variances[i] - correlation * Math.min(variances[i], typical))
                : Double.POSITIVE_INFINITY);
    double[] nodes = new double[NODES];
    Arrays.setAll(nodes, k -> Math.pow(usual * Math.tan(Math.PI / 2 * (k + 0.5) / NODES), 2));
    double[] logs = Arrays.stream(nodes).map(this::logLikelihood).toArray();
    double most = Arrays.stream(logs).max().orElseThrow();
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - most)).toArray();
    double half = Vectors.sum(weights) / 2;
    int middle = 0;
    for (double sum = weights[0]; sum < half; sum += weights[middle]) {
      middle++;
    }
    between = nodes[middle];
  }

  /** Each site's weight in the region's value, as one over a variance. */
  double[] precisions() {
    return precisions(between);
  }

  /**
   * The region's value, and the variance that the sites' own errors and differences give it,
   * without one site or -1.
   */
  double[] centre(int without) {
    double[] precisions = precisions();
    Arrays.setAll(precisions, i -> i == without ? 0 : precisions[i]);
    return centre(precisions);
  }

  private double[] centre(double[] precisions) {
    double total = Vectors.sum(precisions);
    double sum =
        IntStream.range(0, own.length)
            .filter(this::isKnown)
            .mapToDouble(i -> precisions[i] * estimates[i])
            .sum();
    return new double[] {total > 0 ? sum / total : 0, 1 / total};
  }

  private double[] precisions(double spread) {
    return Arrays.stream(own).map(variance -> 1 / (variance + spread)).toArray();
  }

  /** The restricted one, but for a constant. */
  private double logLikelihood(double spread) {
    double[] precisions = precisions(spread);
    double[] centre = centre(precisions);
    double sum = Double.isFinite(centre[1]) ? Math.log(centre[1]) : 0;
    for (int i = 0; i < own.length; i++) {
      sum +=
          isKnown(i)
              ? Math.log(precisions[i]) - precisions[i] * Math.pow(estimates[i] - centre[0], 2)
              : 0;
    }
    return sum / 2;
  }

  private boolean isKnown(int site) {
    return !Double.isNaN(estimates[site]);
  }
}
