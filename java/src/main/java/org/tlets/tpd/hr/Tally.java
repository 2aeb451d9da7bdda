package org.tlets.tpd.hr;

/**
 * A log-likelihood at one lambda, block by block: its log-likelihood ratio against independence,
 * and the first two derivatives of that in lambda.
 */
public final class Tally {
  final double[] logLikRatio;
  final double[] slope;
  final double[] curvature;
  int floored;

  Tally(int blocks) {
    logLikRatio = new double[blocks];
    slope = new double[blocks];
    curvature = new double[blocks];
  }

  public double logLikRatio(double[] blockWeights) {
    return sum(logLikRatio, blockWeights);
  }

  public double slope(double[] blockWeights) {
    return sum(slope, blockWeights);
  }

  public double curvature(double[] blockWeights) {
    return sum(curvature, blockWeights);
  }

  /** At a lambda that is a tiny step further on. */
  public double blockSlope(int block, double step) {
    return slope[block] + step * curvature[block];
  }

  /** How many pairs lie on the density floor. The sum has a kink wherever this changes. */
  public int floored() {
    return floored;
  }

  private static double sum(double[] values, double[] weights) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i];
    }
    return sum;
  }
}
