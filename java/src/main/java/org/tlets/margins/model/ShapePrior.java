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

  /** For the intervals of an upper population, of which the values below it say nothing. */
  static final ShapePrior UNRELATED = new ShapePrior(0.35);

  /** The scale below a shape of 0. */
  private static final double LIGHT = 0.4;

  private static final double FREEDOM = 4;

  /** The scale that leaves room for any tail. */
  private static final double WIDEST = 1.5;

  /** The scale grows from a normal's shape below the tail, by this much for each unit of that. */
  private static final double LIGHT_BODY = -0.3;

  private static final double GROWTH = 1.2;

  /**
   * For intervals, which must hold for unusual tails too. A heavy tail shows in the values below it
   * as well, so it gets room as far as those are skewed; a temperature's gets none.
   */
  static ShapePrior forIntervals(Pooled pooled, Quantity quantity) {
    double middle = pooled.level(0.1, 0);
    double body =
        Math.log((pooled.level(0.025, 0) - middle) / (middle - pooled.level(0.4, 0))) / Math.log(4);
    double own = USUAL.heavy + GROWTH * Math.max(0, body - LIGHT_BODY);
    return quantity == Quantity.TEMPERATURE ? USUAL : new ShapePrior(own < WIDEST ? own : WIDEST);
  }

  /** But for a constant. */
  double density(double shape) {
    double squared = Math.pow(shape / (shape < 0 ? LIGHT : heavy), 2);
    return Math.pow(1 + squared / FREEDOM, -(FREEDOM + 1) / 2);
  }
}
