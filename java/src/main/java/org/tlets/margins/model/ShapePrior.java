package org.tlets.margins.model;

import org.tlets.data.Quantity;

/**
 * What is known of a tail's shape before its excesses are seen. It has Student's tails, and so
 * gives way to a clear record.
 *
 * @param heavy its scale above a shape of 0
 */
record ShapePrior(double heavy) {
  /** For estimates: temperatures lie near -0.25, and rain and floods near 0.1. */
  static final ShapePrior USUAL = new ShapePrior(0.15);

  /** The scale below a shape of 0. */
  private static final double LIGHT = 0.4;

  private static final double FREEDOM = 4;

  /** The scale that leaves room for the heaviest tails in use, of 0.5 and more. */
  private static final double WIDEST = 0.7;

  /** The shapes of the values below the tail, from a normal's up, between which the scale grows. */
  private static final double LIGHT_BODY = -0.3;

  private static final double HEAVY_BODY = 0.2;

  /**
   * For intervals, which must hold for unusual tails too. A heavy tail shows in the values below it
   * as well, so it gets room as far as those are skewed; a temperature's gets none.
   */
  static ShapePrior forIntervals(Pooled pooled, Quantity quantity) {
    double middle = pooled.level(0.1, 0);
    double body =
        Math.log((pooled.level(0.025, 0) - middle) / (middle - pooled.level(0.4, 0))) / Math.log(4);
    double along =
        Double.isNaN(body)
            ? 1
            : Math.max(0, Math.min(1, (body - LIGHT_BODY) / (HEAVY_BODY - LIGHT_BODY)));
    return quantity == Quantity.TEMPERATURE
        ? USUAL
        : new ShapePrior(USUAL.heavy + along * (WIDEST - USUAL.heavy));
  }

  /** But for a constant. */
  double density(double shape) {
    double squared = Math.pow(shape / (shape < 0 ? LIGHT : heavy), 2);
    return Math.pow(1 + squared / FREEDOM, -(FREEDOM + 1) / 2);
  }
}
