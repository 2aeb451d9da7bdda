package org.tlets.process.sites;

import org.hipparchus.special.Erf;
import org.tlets.margins.FrechetTransform;
import org.tlets.util.numerics.Normal;

/** Standard normal scores, the scale on which sites meet. */
final class Scores {
  /** The inverse of the distribution function loses its digits beyond this chance. */
  private static final double LEAST_CHANCE = 1e-15;

  private Scores() {}

  /** The score that is exceeded with this chance. */
  static double exceeded(double chance) {
    return Math.sqrt(2)
        * Erf.erfcInv(2 * Math.max(LEAST_CHANCE, Math.min(1 - LEAST_CHANCE, chance)));
  }

  static double ofFrechet(double value) {
    return Double.isNaN(value) ? value : exceeded(-Math.expm1(-1 / (value * value)));
  }

  static double toFrechet(double score) {
    return score > 0
        ? FrechetTransform.frechetOfSurvival(Normal.cdf(-score))
        : 1 / Math.sqrt(-Math.log(Normal.cdf(score)));
  }
}
