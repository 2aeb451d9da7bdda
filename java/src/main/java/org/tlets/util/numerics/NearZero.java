package org.tlets.util.numerics;

/**
 * Two functions that keep their digits near 0, to within a few units in the last place. Java's own
 * are slow native calls, so these go through exp and log, and divide out the rounding as Kahan did.
 */
public final class NearZero {
  private NearZero() {}

  /** log(1 + x). */
  public static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 || x == Double.POSITIVE_INFINITY ? x : Math.log(sum) * (x / (sum - 1));
  }

  /** exp(x) - 1. */
  public static double expm1(double x) {
    double power = Math.exp(x);
    return Math.abs(x) > 0.5 ? power - 1 : power == 1 ? x : (power - 1) * (x / Math.log(power));
  }
}
