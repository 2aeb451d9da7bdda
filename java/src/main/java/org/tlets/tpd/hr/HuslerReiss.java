package org.tlets.tpd.hr;

import org.tlets.util.numerics.Normal;
import org.tlets.util.work.Draws;

/**
 * The bivariate Hüsler-Reiss distribution on Fréchet(2) margins, one point at a time, for lambda in
 * (0, infinity]. With u = log(x1 / x2), a1 = lambda - u / lambda and a2 = lambda + u / lambda:
 *
 * <pre>
 * V     = Phi(a1) / x1^2 + Phi(a2) / x2^2
 * B     = Phi(a1) Phi(a2) + x2^2 phi(a1) / (2 lambda)
 * log g = -V + log 4 - 3 log(x1 x2) + log B
 * </pre>
 *
 * <p>These work in logs over the whole range of doubles. {@link Pairs} is the fast form for sums.
 */
public final class HuslerReiss {
  private static final double LOG_TWO = Math.log(2);

  private HuslerReiss() {}

  /** The tail pairwise dependence, exp(-lambda^2 / 2). */
  public static double tpd(double lambda) {
    return Math.exp(-0.5 * lambda * lambda);
  }

  /** The inverse of {@link #tpd}; infinite at 0. */
  public static double lambda(double tpd) {
    return Math.sqrt(Math.abs(2 * Math.log(tpd)));
  }

  /** The derivative of {@link #lambda}. */
  public static double lambdaSlope(double tpd) {
    return tpd == 0 ? Double.NEGATIVE_INFINITY : -1 / (tpd * lambda(tpd));
  }

  /** exp(-V). Here lambda may also be 0, which is complete dependence. */
  public static double cdf(double x1, double x2, double lambda) {
    double high = Math.max(x1, x2);
    double low = Math.min(x1, x2);
    if (low <= 0) {
      return 0;
    }
    if (lambda == 0 || high == Double.POSITIVE_INFINITY) {
      return Math.exp(-1 / (low * low));
    }
    return Math.exp(-exponent(high, low, logRatio(high, low) / lambda, lambda));
  }

  public static double logDensity(double x1, double x2, double lambda) {
    double high = Math.max(x1, x2);
    double low = Math.min(x1, x2);
    if (low <= 0 || high == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double w = logRatio(high, low) / lambda;
    double rest =
        2 * LOG_TWO - 3 * (Math.log(high) + Math.log(low)) - exponent(high, low, w, lambda);
    if (lambda == Double.POSITIVE_INFINITY) {
      return rest;
    }
    double logPhi = Normal.logDensity(lambda - w);
    if (logPhi == Double.NEGATIVE_INFINITY) {
      return lambda < w ? logPhi : rest;
    }
    double first = Math.log(Normal.cdf(lambda + w));
    double second = 2 * Math.log(low) - Math.log(2 * lambda);
    if (lambda < w) {
      return rest + logPhi + logSum(first + Math.log(Normal.mills(w - lambda)), second);
    }
    return rest + logSum(first + Math.log(Normal.cdf(lambda - w)), second + logPhi);
  }

  /** The derivative of the log-density in lambda; NaN outside the support. */
  public static double score(double x1, double x2, double lambda) {
    double high = Math.max(x1, x2);
    double low = Math.min(x1, x2);
    if (low <= 0 || high == Double.POSITIVE_INFINITY) {
      return Double.NaN;
    }
    double w = logRatio(high, low) / lambda;
    double a1 = lambda - w;
    double a2 = lambda + w;
    double logPhi = Normal.logDensity(a1);
    if (logPhi == Double.NEGATIVE_INFINITY) {
      return a1 < 0 ? Double.POSITIVE_INFINITY : 0;
    }
    // The log-derivatives of B's two terms, weighted by their shares of B.
    double hazard1 = a1 < 0 ? 1 / Normal.mills(-a1) : Normal.density(a1) / Normal.cdf(a1);
    double hazard2 = Normal.density(a2) / Normal.cdf(a2);
    double logHazard1 = a1 < 0 ? Math.log(hazard1) : logPhi - Math.log(Normal.cdf(a1));
    double odds = Math.exp(logHazard1 + 2 * Math.log(low) - Math.log(2 * lambda * Normal.cdf(a2)));
    double first = (hazard1 * a2 + hazard2 * a1) / (1 + odds);
    double second = -(a1 * a2 + 1) / (1 + 1 / odds);
    return (first + second) / lambda - 2 * Math.exp(logPhi - 2 * Math.log(high));
  }

  /** The density of the first coordinate s of a point on the unit circle; its mass is 2. */
  public static double angularDensity(double s, double lambda) {
    if (s <= 0 || s >= 1 || lambda == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double logS = Math.log(s);
    double logT = 0.5 * Math.log((1 - s) * (1 + s));
    double logPhi = Normal.logDensity(lambda - (logS - logT) / lambda);
    return Math.exp(logPhi - 3 * logS - 2 * logT - Math.log(lambda));
  }

  /**
   * One exact draw, by extremal functions: on unit Fréchet margins, a Poisson point of size r at
   * one site has size r exp(2 lambda N - 2 lambda^2) at the other, with N standard normal.
   */
  public static double[] sample(double lambda, Draws random) {
    double first = 1 / random.exponential();
    double second = first * spread(lambda, random);
    for (double arrival = random.exponential();
        1 / arrival > second;
        arrival += random.exponential()) {
      if (spread(lambda, random) / arrival < first) {
        second = 1 / arrival;
      }
    }
    return new double[] {Math.sqrt(first), Math.sqrt(second)};
  }

  private static double spread(double lambda, Draws random) {
    return Math.exp(2 * lambda * (random.normal() - lambda));
  }

  private static double exponent(double high, double low, double w, double lambda) {
    return Normal.cdf(lambda - w) / high / high + Normal.cdf(lambda + w) / low / low;
  }

  private static double logRatio(double high, double low) {
    double ratio = high / low;
    return Double.isFinite(ratio) ? Math.log(ratio) : Math.log(high) - Math.log(low);
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
  }
}
