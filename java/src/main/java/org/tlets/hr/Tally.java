package org.tlets.hr;

/**
 * A log-likelihood at one lambda, block by block: its gain over independence, and the first two
 * derivatives of that in lambda.
 */
public final class Tally {
  final double[] gain;
  final double[] slope;
  final double[] curvature;
  int floored;

  Tally(int blocks) {
    gain = new double[blocks];
    slope = new double[blocks];
    curvature = new double[blocks];
  }

  public double gain(double[] blockWeights) {
    return sum(gain, blockWeights);
  }

  public double slope(double[] blockWeights) {
    return sum(slope, blockWeights);
  }

  public double curvature(double[] blockWeights) {
    return sum(curvature, blockWeights);
  }

  public double blockSlope(int block) {
    return slope[block];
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
