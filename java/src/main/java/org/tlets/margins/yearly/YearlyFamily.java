package org.tlets.margins.yearly;

import java.util.Arrays;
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

  /** Each step has its own loop, in which the processor can overlap several values. */
  double[] logDensities(double[] z, double shape) {
    if (isNormal()) {
      return Arrays.stream(z).map(Normal::logDensity).toArray();
    }
    double[] logs = new double[z.length];
    for (int i = 0; i < z.length; i++) {
      logs[i] = variate(z[i], shape);
    }
    for (int i = 0; i < z.length; i++) {
      double variate = logs[i];
      logs[i] =
          Math.abs(variate) == Double.POSITIVE_INFINITY
              ? Double.NEGATIVE_INFINITY
              : -(1 + shape) * variate - Quick.exp(-variate);
    }
    return logs;
  }

  /** The log of the chance of no more than z. */
  double logBelow(double z, double shape) {
    return isNormal() ? Math.log(Normal.cdf(z)) : -Math.exp(-variate(z, shape));
  }

  double above(double z, double shape) {
    return isNormal() ? Normal.cdf(-z) : Quick.chanceOfAny(Quick.exp(-variate(z, shape)));
  }

  /**
   * The same for many values, each under its own shape. It overwrites them, in a loop for each
   * step.
   */
  void above(double[] z, double[] shapes) {
    if (isNormal()) {
      Arrays.setAll(z, j -> Normal.cdf(-z[j]));
      return;
    }
    for (int j = 0; j < z.length; j++) {
      z[j] = variate(z[j], shapes[j]);
    }
    for (int j = 0; j < z.length; j++) {
      z[j] = Quick.exp(-z[j]);
    }
    for (int j = 0; j < z.length; j++) {
      z[j] = Quick.chanceOfAny(z[j]);
    }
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
    return Math.abs(shape) < FLAT ? z : Quick.log(growth < 0 ? 0 : growth) * (1 / shape);
  }
}
