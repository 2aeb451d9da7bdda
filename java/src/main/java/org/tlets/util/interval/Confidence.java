package org.tlets.util.interval;

import org.tlets.util.numerics.Normal;

/**
 * A confidence level, for a spread that was itself estimated with some degrees of freedom: one less
 * than the number of blocks, or infinitely many.
 */
public final class Confidence {
  private final double freedom;
  private final double critical;

  public Confidence(double level, double freedom) {
    this.freedom = freedom;
    critical = Distributions.student(level, freedom);
  }

  public static Confidence ofBlocks(double level, int blocks) {
    return new Confidence(level, blocks - 1.0);
  }

  /** Student's interval. */
  public Bounds around(double estimate, double error) {
    return new Bounds(estimate - critical * error, estimate + critical * error);
  }

  /** The interval for a positive estimate, with the error of its log. */
  public Bounds aroundLog(double estimate, double error) {
    return new Bounds(estimate / Math.exp(critical * error), estimate * Math.exp(critical * error));
  }

  /** Percentiles of replicates, moved out as far as Student's t would be for normal ones. */
  public Bounds percentiles(double[] draws) {
    double tail = Normal.cdf(-reach());
    return Bounds.between(draws, tail, 1 - tail);
  }

  /** The half-width, in standard deviations of the replicates. */
  private double reach() {
    return critical * Math.sqrt(Spread.inflation(freedom));
  }
}
