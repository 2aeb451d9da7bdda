package org.tlets.util.numerics;

/**
 * Two functions that keep their digits near 0, to within a few units in the last place. Java's own
 * are slow native calls, so these go through exp and log, and divide out the rounding as Kahan did.
 */
public final class NearZero {
  /** Nearer to 0 than this, a few terms of a series have all the digits, and cost far less. */
  static final double SMALL = 1.0 / 32;

  private NearZero() {}

  /** log(1 + x). */
  public static double log1p(double x) {
    if (Math.abs(x) < SMALL) {
      double s = x / (2 + x);
      double q = s * s;
      return x - s * (x - q * (2.0 / 3 + q * (2.0 / 5 + q * (2.0 / 7 + q * (2.0 / 9)))));
    }
    double sum = 1 + x;
    return x == Double.POSITIVE_INFINITY ? x : Quick.log(sum) * (x / (sum - 1));
  }

  /** exp(x) - 1. */
  public static double expm1(double x) {
    if (Math.abs(x) < SMALL) {
      double rest = 1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040 + x * (1.0 / 40_320)));
      return x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24 + x * rest))));
    }
    double power = Quick.exp(x);
    return Math.abs(x) > 0.5 ? power - 1 : (power - 1) * (x / Quick.log(power));
  }
}
