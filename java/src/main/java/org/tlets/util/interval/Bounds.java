package org.tlets.util.interval;

import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;

/**
 * The two ends of an interval; NaN if they are unknown.
 *
 * @param lower the lower end
 * @param upper the upper end
 */
public record Bounds(double lower, double upper) {
  /** The middle share of some draws, without those that are NaN. */
  public static Bounds central(double[] draws, double level) {
    return between(draws, (1 - level) / 2, (1 + level) / 2);
  }

  static Bounds between(double[] draws, double from, double to) {
    double[] sorted = IndexSort.sorted(draws);
    return sorted.length == 0
        ? new Bounds(Double.NaN, Double.NaN)
        : new Bounds(
            Quantiles.ofSorted(sorted, sorted.length, from),
            Quantiles.ofSorted(sorted, sorted.length, to));
  }

  /** The central interval of draws whose weights sum to 1. */
  public static Bounds weighted(double[] draws, double[] weights, double level) {
    double outside = (1 - level) / 2;
    double lower = Double.NaN;
    double upper = Double.NaN;
    double below = 0;
    for (int j : IndexSort.of(draws)) {
      lower = below <= outside ? draws[j] : lower;
      upper = below < 1 - outside ? draws[j] : upper;
      below += weights[j];
    }
    return new Bounds(lower, upper);
  }

  /** Stretched, if need be, to hold a value. */
  public Bounds covering(double value) {
    return new Bounds(Math.min(lower, value), Math.max(upper, value));
  }

  /** With each end moved into the other's span. */
  Bounds within(Bounds other) {
    return new Bounds(other.clamp(lower), other.clamp(upper));
  }

  private double clamp(double value) {
    return Math.min(Math.max(value, lower), upper);
  }
}
