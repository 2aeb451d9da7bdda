package org.tlets.interval;

import org.tlets.hr.Normal;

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

  /** The same for a positive estimate, with the error of its log. */
  public Bounds aroundLog(double estimate, double error) {
    return new Bounds(estimate / Math.exp(critical * error), estimate * Math.exp(critical * error));
  }

  /** Percentiles of replicates, moved out as far as Student's t would be for normal ones. */
  public Bounds percentiles(double[] draws) {
    double tail = Normal.cdf(-reach());
    return Bounds.between(draws, tail, 1 - tail);
  }

  /**
   * For the second probability over the first, from their draws in pairs. A pair of zeros could
   * stand for any ratio, so it counts against each end.
   */
  public Bounds ofRatio(double estimate, double[] first, double[] second) {
    if (Double.isNaN(estimate)) {
      return new Bounds(0, Double.POSITIVE_INFINITY);
    }
    double[] low = new double[Math.min(first.length, second.length)];
    double[] high = new double[low.length];
    for (int r = 0; r < low.length; r++) {
      double ratio = second[r] / first[r];
      low[r] = Double.isNaN(ratio) ? 0 : ratio;
      high[r] = Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
    }
    return new Bounds(percentiles(low).lower(), percentiles(high).upper()).covering(estimate);
  }

  /** The half-width, in standard deviations of the replicates. */
  private double reach() {
    return critical * Math.sqrt(Spread.inflation(freedom));
  }
}
