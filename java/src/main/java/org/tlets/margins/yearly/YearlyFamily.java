package org.tlets.margins.yearly;

import org.hipparchus.special.Erf;
import org.tlets.util.numerics.NearZero;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Quick;

/** The distributions of a year's value, each at a location of 0 and a scale of 1. */
public enum YearlyFamily {
  GEV,
  /** A GEV with a shape of 0. */
  GUMBEL,
  NORMAL,
  /** A normal of the logs. */
  LOGNORMAL;

  /** A smaller shape is 0. */
  private static final double FLAT = 1e-7;

  public boolean isNormal() {
    return this == NORMAL || this == LOGNORMAL;
  }

  double logDensity(double z, double shape) {
    if (isNormal()) {
      return Normal.logDensity(z);
    }
    double variate = variate(z, shape);
    return Double.isInfinite(variate)
        ? Double.NEGATIVE_INFINITY
        : -(1 + shape) * variate - Quick.exp(-variate);
  }

  /** The log of the chance of no more than z. */
  double logBelow(double z, double shape) {
    return isNormal() ? Math.log(Normal.cdf(z)) : -Math.exp(-variate(z, shape));
  }

  double above(double z, double shape) {
    return isNormal() ? Normal.cdf(-z) : Quick.chanceOfAny(Quick.exp(-variate(z, shape)));
  }

  /** For {@link #level}: the normal or Gumbel value that is passed with this chance. */
  double variateAbove(double chance) {
    return isNormal() ? Math.sqrt(2) * Erf.erfcInv(2 * chance) : -Math.log(-Math.log1p(-chance));
  }

  double level(double variate, double shape) {
    return Math.abs(shape) < FLAT ? variate : NearZero.expm1(shape * variate) / shape;
  }

  /** The Gumbel value that is as rare; infinite beyond an endpoint. */
  private static double variate(double z, double shape) {
    double growth = 1 + shape * z;
    return Math.abs(shape) < FLAT ? z : Quick.log(growth < 0 ? 0 : growth) / shape;
  }
}
