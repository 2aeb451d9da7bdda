package org.tlets.hr;

/**
 * Elementary functions over whole arrays. Each loop is short, free of branches and indexed from 0,
 * and its coefficients are literals: only then does JDK 17 turn it into vector instructions. None
 * uses a fused multiply-add, which is very slow on a processor without one.
 */
final class Loops {
  /** Beyond this, exp(-y) is below 2e-28 and stands for 0. */
  private static final double EXP_RANGE = 64;

  private Loops() {}

  /** out = M(|t|), the Mills ratio. */
  static void mills(double[] t, double[] out, int n) {
    millsNumerator(t, out, n);
    millsDenominator(t, out, n);
  }

  /** out = exp(-scale u^2), as the 128th power of a polynomial; relative error about 2e-14. */
  static void gaussian(double[] u, double scale, double[] out, int n) {
    gaussianArgument(u, 2 * scale / EXP_RANGE, out, n);
    root(out, n);
    power128(out, n);
  }

  private static void millsNumerator(double[] t, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = Normal.millsNumerator(Math.abs(t[i]));
    }
  }

  private static void millsDenominator(double[] t, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] /= Normal.millsDenominator(Math.abs(t[i]));
    }
  }

  private static void gaussianArgument(double[] u, double scale, double[] z, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = Math.min(u[i] * u[i] * scale - 1, 1);
    }
  }

  private static void root(double[] z, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = root(z[i]);
    }
  }

  /** exp(-(z + 1) / 4) on [-1, 1], from tools/coefficients.R; good to 2e-16 (relative). */
  private static double root(double z) {
    double s = 2.049410196605228e-13 * z - 8.199775374926464e-12;
    s = s * z + 2.9473080646468033e-10;
    s = s * z - 9.431381537738566e-09;
    s = s * z + 2.640790416855067e-07;
    s = s * z - 6.33789700325374e-06;
    s = s * z + 0.0001267579399530073;
    s = s * z - 0.0020281270392474497;
    s = s * z + 0.024337524470981402;
    s = s * z - 0.19470019576785128;
    return s * z + 0.7788007830714049;
  }

  private static void power128(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double y = x[i] * x[i];
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      x[i] = y * y;
    }
  }
}
