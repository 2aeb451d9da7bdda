package org.tlets.process.sites;

import org.hipparchus.special.Erf;
import org.tlets.margins.FrechetTransform;
import org.tlets.util.numerics.Normal;

/** Standard normal scores, the scale on which sites meet. */
public final class Scores {
  /** The inverse of the distribution function loses its digits beyond this chance. */
  private static final double LEAST_CHANCE = 1e-15;

  /** Stands for the score of a dry step, of which only that is known. */
  static final float DRY = -9;

  private Scores() {}

  /**
   * A score as a record would show it, at a step that is dry up to an edge, or is a gap if that is
   * NaN.
   */
  static float seen(float score, float edge) {
    return score <= edge ? DRY : score + 0 * edge;
  }

  /** The score that is exceeded with this chance. */
  public static double exceeded(double chance) {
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
