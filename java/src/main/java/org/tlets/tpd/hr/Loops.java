package org.tlets.tpd.hr;

import org.tlets.util.numerics.Fused;
import org.tlets.util.numerics.Normal;

/**
 * Elementary functions over whole arrays. Each loop is short, free of branches, indexed from 0 and
 * reads before it writes, and its coefficients are literals: only then does JDK 17 turn it into
 * vector instructions.
 */
final class Loops {
  /** {@link #gaussian} holds up to this w, where exp(-w^2 / 2) is 2e-28. */
  static final double GAUSSIAN_RANGE = 11.3;

  private Loops() {}

  /** out = factor M(|slope u + offset|), with M the Mills ratio. */
  static void mills(double[] u, double slope, double offset, double[] factor, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double t = Math.abs(Fused.madd(u[i], slope, offset));
      out[i] = factor[i] * Normal.millsNumerator(t) / Normal.millsDenominator(t);
    }
  }

  /**
   * out = constant factor exp(-w^2 / 2) with w = scale u, through the 128th power of a polynomial.
   * The relative error is about 2e-14.
   */
  static void gaussian(
      double[] u, double scale, double[] factor, double constant, double[] out, int n) {
    root(u, scale * scale / 64, out, n);
    power128(out, factor, constant, n);
  }

  private static void root(double[] u, double scale, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = root(Fused.madd(u[i] * u[i], scale, -1));
    }
  }

  /** exp(-(z + 1) / 4) on [-1, 1], from tools/coefficients.R; good to 2e-16 (relative). */
  private static double root(double z) {
    double s = Fused.madd(2.049410196605228e-13, z, -8.199775374926464e-12);
    s = Fused.madd(s, z, 2.9473080646468033e-10);
    s = Fused.madd(s, z, -9.431381537738566e-09);
    s = Fused.madd(s, z, 2.640790416855067e-07);
    s = Fused.madd(s, z, -6.33789700325374e-06);
    s = Fused.madd(s, z, 0.0001267579399530073);
    s = Fused.madd(s, z, -0.0020281270392474497);
    s = Fused.madd(s, z, 0.024337524470981402);
    s = Fused.madd(s, z, -0.19470019576785128);
    return Fused.madd(s, z, 0.7788007830714049);
  }

  private static void power128(double[] x, double[] factor, double constant, int n) {
    for (int i = 0; i < n; i++) {
      double y = x[i] * x[i];
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      x[i] = (y * y) * (factor[i] * constant);
    }
  }
}
