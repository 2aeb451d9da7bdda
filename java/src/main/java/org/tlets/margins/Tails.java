package org.tlets.margins;

import java.util.Arrays;
import org.tlets.numerics.Vectors;

/** The upper part of fitted margins: a trend, each day's cut, and one GPD above the cuts. */
public final class Tails implements Exceedance {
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

  /** The number of clusters that they form. */
  public int clusters() {
    return thresholds.excesses.clusters();
  }

  @Override
  public double[] chancesAbove(double level, int[] days, double at) {
    double flat = trend.remove(level, at);
    double[] byDay = Vectors.filled(cuts().length, -1);
    int[] counts = new int[byDay.length];
    Arrays.fill(counts, -1);
    double[] chances = new double[days.length];
    for (int i = 0; i < days.length; i++) {
      if (days[i] >= 0) {
        int day = byDay.length == 1 ? 0 : days[i];
        if (byDay[day] < 0) {
          thresholds.require(day);
          byDay[day] =
              flat >= cuts()[day] ? survival(flat, day) : thresholds.bodyChance(flat, day, counts);
        }
        chances[i] = byDay[day];
      }
    }
    return chances;
  }

  /** The chance that a value without its trend exceeds a level, on one day. */
  public double chanceAbove(double level, int day) {
    int own = cuts().length == 1 ? 0 : day;
    thresholds.require(own);
    return level >= cuts()[own] ? survival(level, own) : thresholds.bodyChance(level, own, null);
  }

  @Override
  public double[] span(double at) {
    return Arrays.stream(thresholds.span()).map(level -> trend.restore(level, at)).toArray();
  }

  @Override
  public double endpoint(int[] days, double at) {
    if (!(gpd.shape() < 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double highest =
        Arrays.stream(days)
            .filter(day -> day >= 0)
            .map(day -> cuts().length == 1 ? 0 : day)
            .mapToDouble(day -> cuts()[day] - scales()[day] * gpd.scale() / gpd.shape())
            .filter(Double::isFinite)
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return trend.restore(highest, at);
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
