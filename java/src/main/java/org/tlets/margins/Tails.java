package org.tlets.margins;

/** The upper part of fitted margins: a trend, each day's cut, and one GPD above the cuts. */
public final class Tails {
  final Thresholds thresholds;
  private final Trend trend;
  private final Gpd gpd;

  Tails(Thresholds thresholds, Trend trend, Gpd gpd) {
    this.thresholds = thresholds;
    this.trend = trend;
    this.gpd = gpd;
  }

  /** With the GPD of greatest likelihood, if the rule has one. */
  static Tails fit(Thresholds thresholds, Trend trend, MarginRule rule) {
    return new Tails(
        thresholds,
        trend,
        rule.tail() == MarginRule.Tail.GPD
            ? Gpd.fit(thresholds.excesses.values, rule.shape())
            : new Gpd(Double.NaN, Double.NaN));
  }

  public Trend trend() {
    return trend;
  }

  public Gpd gpd() {
    return gpd;
  }

  /** Each day's cut, where the covariate is 0; infinite without a GPD tail. */
  public double[] cuts() {
    return thresholds.cuts;
  }

  /** Each day's GPD scale, as a multiple of the common one. */
  public double[] scales() {
    return thresholds.excesses.scales;
  }

  /** The excesses that the GPD was fitted to, each divided by its day's scale. */
  public double[] excesses() {
    return thresholds.excesses.values;
  }

  /** The chance that a value without its trend exceeds a level, on one day. */
  public double chanceAbove(double level, int day) {
    int own = cuts().length == 1 ? 0 : day;
    thresholds.require(own);
    return level >= cuts()[own] ? survival(level, own) : thresholds.bodyChance(level, own);
  }

  /** For a value in the day's tail, with its trend removed. */
  double survival(double x, int day) {
    return thresholds.masses[day] * gpd.survival((x - cuts()[day]) / scales()[day]);
  }

  /** The inverse of {@link #survival}. */
  double value(double survival, int day) {
    return cuts()[day] + scales()[day] * gpd.excess(survival / thresholds.masses[day]);
  }
}
