package org.tlets.util.numerics;

/**
 * Lag polynomials: quotients and stability. Hipparchus has no power-series division, and could only
 * test stability by finding the roots (LibraryBenchmark in bench/jmh).
 */
public final class Polynomials {
  private Polynomials() {}

  public static double[] withLeadingOne(double[] rest) {
    double[] all = new double[rest.length + 1];
    all[0] = 1;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }

  /** Divides a series, in place, by 1 - ar[0] B - ar[1] B^2 - ..., and returns it. */
  public static double[] divide(double[] series, double[] ar) {
    for (int t = 1; t < series.length && ar.length > 0; t++) {
      double sum = series[t];
      for (int i = Math.min(t, ar.length); i > 0; i--) {
        sum += ar[i - 1] * series[t - i];
      }
      series[t] = sum;
    }
    return series;
  }

  /**
   * Turns the first p entries from partial autocorrelations into AR coefficients, in place, by the
   * Durbin-Levinson step phi(k, i) = phi(k - 1, i) - phi(k, k) phi(k - 1, k - i).
   */
  public static void fromPartials(double[] values, int p) {
    for (int k = 1; k < p; k++) {
      double[] before = values.clone();
      for (int i = 0; i < k; i++) {
        values[i] -= before[k] * before[k - 1 - i];
      }
    }
  }

  /**
   * Whether the weights of this autoregression decay faster than rate^j. Dividing coefficient i by
   * rate^i divides weight j by rate^j. The result is stationary if undoing {@link #fromPartials}
   * gives partial autocorrelations that all lie inside (-1, 1).
   */
  public static boolean decays(double[] ar, double rate) {
    double[] a = new double[ar.length];
    double power = 1;
    for (int i = 0; i < a.length; i++) {
      power *= rate;
      a[i] = ar[i] / power;
    }
    for (int k = a.length - 1; k >= 0; k--) {
      double partial = a[k];
      if (!(Math.abs(partial) < 1)) {
        return false;
      }
      for (int i = 0, j = k - 1; i <= j; i++, j--) {
        double left = a[i];
        double right = a[j];
        a[i] = (left + partial * right) / (1 - partial * partial);
        a[j] = (right + partial * left) / (1 - partial * partial);
      }
    }
    return true;
  }
}
