package org.tlets.util.numerics;

/**
 * A multiply-add that is fused where the processor can do that, which halves a polynomial's cost.
 */
public final class Fused {
  /** Without the instruction Java falls back on BigDecimal, and takes microseconds. */
  private static final long SLOW_NANOSECONDS = 400;

  private static final boolean AVAILABLE = isQuick();

  private Fused() {}

  /** a b + c. */
  public static double madd(double a, double b, double c) {
    return AVAILABLE ? Math.fma(a, b, c) : a * b + c;
  }

  /** Java has no cheap way to ask, so this times it. One quick batch among many settles it. */
  private static boolean isQuick() {
    int calls = 16;
    double x = 0.1;
    for (int batch = 0; batch < 50; batch++) {
      long start = System.nanoTime();
      for (int i = 0; i < calls; i++) {
        x = Math.fma(x, 0.3, 0.7);
      }
      long elapsed = System.nanoTime() - start;
      if (elapsed < calls * SLOW_NANOSECONDS && x > 0) {
        return true;
      }
    }
    return false;
  }
}
