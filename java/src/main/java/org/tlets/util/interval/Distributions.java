package org.tlets.util.interval;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Erf;

/**
 * The quantiles and chances that intervals and tests need. Hipparchus's quantiles stop at an
 * absolute error of 1e-9, which is too coarse for a level near 1, so its distribution functions are
 * inverted on a log scale.
 */
public final class Distributions {
  /** The logit of the least chance that is told from 0, and from 1. */
  private static final double FURTHEST_LOGIT = 700;

  /** Past this many degrees of freedom, Student's t is normal to 1e-8. */
  private static final double NEARLY_NORMAL = 1e9;

  private Distributions() {}

  /** The size that Student's t stays within with this chance. The freedom may be infinite. */
  static double student(double level, double freedom) {
    if (freedom > NEARLY_NORMAL) {
      return Math.sqrt(2) * Erf.erfInv(level);
    }
    // f / (f + t^2) is a beta value, whose logit is log(f / t^2).
    return Math.sqrt(freedom * Math.exp(-betaLogit(1 - level, freedom / 2, 0.5)));
  }

  /** The chance that Fisher's F, with these degrees of freedom, is above a value. */
  public static double fisherAbove(double value, double first, double second) {
    return Beta.regularizedBeta(second / (second + first * value), second / 2, first / 2);
  }

  /** The chance that Student's t is above a value. */
  public static double studentAbove(double value, double freedom) {
    double beyond = fisherAbove(value * value, 1, freedom) / 2;
    return value > 0 ? beyond : 1 - beyond;
  }

  private static double betaLogit(double probability, double a, double b) {
    UnivariateFunction excess =
        logit ->
            logit < 0
                ? Beta.regularizedBeta(logistic(logit), a, b) - probability
                : (1 - probability) - Beta.regularizedBeta(logistic(-logit), b, a);
    double from = Math.log(a / b);
    double sign = excess.value(from) < 0 ? 1 : -1;
    for (double step = sign; sign * from < FURTHEST_LOGIT; step *= 2) {
      double to = from + step;
      if (excess.value(to) * sign >= 0) {
        return new BrentSolver(1e-15, 1e-14, 0)
            .solve(1000, excess, Math.min(from, to), Math.max(from, to));
      }
      from = to;
    }
    return sign * Double.POSITIVE_INFINITY;
  }

  private static double logistic(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }
}
