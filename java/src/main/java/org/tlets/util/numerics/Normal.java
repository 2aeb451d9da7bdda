package org.tlets.util.numerics;

import org.hipparchus.special.Erf;

/**
 * The standard normal distribution, through its Mills ratio M(t) = (1 - Phi(t)) / phi(t), which
 * neither underflows nor cancels in the tail.
 */
public final class Normal {
  /** log(sqrt(2 pi)). */
  public static final double LOG_ROOT_TWO_PI = 0.9189385332046728;

  /** From here on M(t) is 1 / t to the last digit, and the polynomials would soon overflow. */
  private static final double ASYMPTOTIC = 1e9;

  private Normal() {}

  public static double density(double t) {
    return Math.exp(logDensity(t));
  }

  public static double cdf(double t) {
    double tail = density(t) * mills(Math.abs(t));
    return t < 0 ? tail : 1 - tail;
  }

  public static double logDensity(double t) {
    return -0.5 * t * t - LOG_ROOT_TWO_PI;
  }

  /** M(t), for t of at least 0: a ratio from tools/coefficients.R, good to 2e-15 (relative). */
  public static double mills(double t) {
    return t > ASYMPTOTIC ? 1 / t : millsNumerator(t) / millsDenominator(t);
  }

  public static double millsNumerator(double t) {
    double s = Fused.madd(4.629827189039438e-06, t, 0.00011896941527175972);
    s = Fused.madd(s, t, 0.00150746416954579);
    s = Fused.madd(s, t, 0.012152119925224128);
    s = Fused.madd(s, t, 0.06807252161975048);
    s = Fused.madd(s, t, 0.27360870125205256);
    s = Fused.madd(s, t, 0.7886045560917793);
    s = Fused.madd(s, t, 1.5768813824646366);
    s = Fused.madd(s, t, 2.002252448220364);
    return Fused.madd(s, t, 1.2533141373155001);
  }

  public static double millsDenominator(double t) {
    double s = Fused.madd(4.62982718903944e-06, t, 0.0001189694152717551);
    s = Fused.madd(s, t, 0.0015120939967368347);
    s = Fused.madd(s, t, 0.012271089340166007);
    s = Fused.madd(s, t, 0.06957072616266478);
    s = Fused.madd(s, t, 0.28552288095189243);
    s = Fused.madd(s, t, 0.8537084938478294);
    s = Fused.madd(s, t, 1.8273744599038086);
    s = Fused.madd(s, t, 2.6694625794627025);
    s = Fused.madd(s, t, 2.3954508760676143);
    return Fused.madd(s, t, 1);
  }

  /** The inverse of {@link #cdf}. */
  public static double quantile(double chance) {
    return Math.sqrt(2) * Erf.erfInv(2 * chance - 1);
  }
}
