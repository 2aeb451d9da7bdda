package org.tlets.margins;

/**
 * How values become Fréchet(2).
 *
 * @param tail the model above the cut
 * @param quantile the probability at the cut
 * @param window the days on each side that a day pools, or -1 for one pool of all values
 * @param shape the GPD shape, or NaN to estimate it
 * @param trend how the values change with their covariate
 * @param seasonalScale whether the GPD's scale follows the season
 * @param resolution the step that the values were rounded to: 0 for none, or NaN to find it
 */
public record MarginRule(
    Tail tail,
    double quantile,
    int window,
    double shape,
    Trend.Kind trend,
    boolean seasonalScale,
    double resolution) {
  /** The paper's rule for simulated series, whose true shape is 1/2. */
  public static final MarginRule SIMULATED = new MarginRule(Tail.GPD, 0.975, -1, 0.5);

  /** The model of the upper tail. */
  public enum Tail {
    GPD,
    EMPIRICAL,
    /** The values are already on Fréchet(2) margins. */
    FRECHET
  }

  /** With no trend, and one GPD scale. */
  public MarginRule(Tail tail, double quantile, int window, double shape) {
    this(tail, quantile, window, shape, Trend.Kind.NONE, false);
  }

  /** With any rounding found from the values. */
  public MarginRule(
      Tail tail,
      double quantile,
      int window,
      double shape,
      Trend.Kind trend,
      boolean seasonalScale) {
    this(tail, quantile, window, shape, trend, seasonalScale, Double.NaN);
  }

  /** This rule for values that have no trend left, and are exact. */
  public MarginRule forFlat() {
    return new MarginRule(tail, quantile, window, shape, Trend.Kind.NONE, seasonalScale, 0);
  }

  /** This rule with a GPD scale that follows the season, if it has both. */
  public MarginRule withSeasonalScale() {
    return new MarginRule(
        tail, quantile, window, shape, trend, seasonal() && tail == Tail.GPD, resolution);
  }

  /** This rule with another form of trend. */
  public MarginRule with(Trend.Kind other) {
    return new MarginRule(tail, quantile, window, shape, other, seasonalScale, resolution);
  }

  public boolean seasonal() {
    return window >= 0;
  }

  /**
   * The same treatment, for a series simulated on the model's own scale. A shape that the user
   * fixed is taken as known, and the known shape on that scale is 1/2.
   */
  public MarginRule forSimulated() {
    if (tail == Tail.FRECHET) {
      return SIMULATED;
    }
    return new MarginRule(tail, quantile, window, Double.isNaN(shape) ? shape : 0.5);
  }
}
