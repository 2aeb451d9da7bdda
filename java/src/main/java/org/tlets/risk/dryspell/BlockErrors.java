package org.tlets.risk.dryspell;

import org.tlets.margins.model.PosteriorDraws;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;

/**
 * Draws of an estimate's error from each block's part in it. Estimates from the same blocks get
 * errors that go together.
 */
final class BlockErrors {
  private BlockErrors() {}

  /**
   * One for each of the {@link PosteriorDraws#DRAWS}: Student's, with at least a given variance.
   */
  static double[] of(double[] parts, double least) {
    double own = Matrices.dot(parts, parts);
    double inflation = parts.length / Math.max(1.0, parts.length - 2.0);
    double scale = Math.sqrt(Math.max(least, inflation * own));
    double[] errors = new double[PosteriorDraws.DRAWS];
    Draws fixed = new Draws(0);
    for (int j = 0; j < errors.length; j += 2) {
      double sum = 0;
      for (double part : parts) {
        sum += part * fixed.normal();
      }
      double normal = own > 0 ? sum / Math.sqrt(own) : PosteriorDraws.RATE.normal(j);
      errors[j] = scale * normal * PosteriorDraws.stretch(j, parts.length - 2);
      errors[j + 1] = -errors[j];
    }
    return errors;
  }
}
