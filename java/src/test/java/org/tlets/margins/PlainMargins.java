package org.tlets.margins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Series;

/** The margins by their definition, with a sorted copy of each day's pool. */
final class PlainMargins {
  final double[] flat;
  final double[] cuts;
  final double[] scales;
  final double[] excesses;
  final int clusters;

  /** The scale and the shape. */
  final double[] gpd;

  private final Series series;
  private final MarginRule rule;
  private final double slope;
  private final double[][] pools;

  /** The trend's slope is given; QuantileSlopeTest checks its estimate. */
  PlainMargins(Series series, MarginRule rule, double slope) {
    this.series = series;
    this.rule = rule;
    this.slope = slope;
    flat = series.values().clone();
    for (int t = 0; t < series.covariate().length; t++) {
      flat[t] = move(flat[t], -series.covariate()[t]);
    }
    pools = new double[rule.window() < 0 ? 1 : series.calendar().length()][];
    Arrays.setAll(pools, this::pool);
    cuts = Arrays.stream(pools).mapToDouble(this::cut).toArray();
    int[] times = times().filter(t -> flat[t] > cuts[day(t)]).toArray();
    int[] cluster = new int[times.length];
    for (int i = 1; i < times.length; i++) {
      boolean joined = times[i] - times[i - 1] <= 10 && season(times[i]) == season(times[i - 1]);
      cluster[i] = cluster[i - 1] + (joined ? 0 : 1);
    }
    clusters = (int) Arrays.stream(cluster).distinct().count();
    scales = new double[cuts.length];
    Arrays.setAll(scales, d -> rule.seasonalScale() ? scale(d, times, cluster) : 1);
    excesses = Arrays.stream(times).mapToDouble(t -> excess(t) / scales[day(t)]).toArray();
    gpd =
        times.length == 0
            ? new double[] {Double.NaN, Double.NaN}
            : PlainGpd.fit(excesses, rule.shape());
  }

  /** From a covariate of 0 to this one. */
  double move(double x, double covariate) {
    return rule.trend() == Trend.Kind.SCALE
        ? x * Math.exp(slope * covariate)
        : x + slope * covariate;
  }

  /** The pool of a time or of a day of the season. */
  int day(int time) {
    return rule.window() < 0 ? 0 : series.calendar().day(time);
  }

  /** The Fréchet(2) score of a value without its trend. */
  double frechet(double x, int day) {
    boolean inTail = x > cuts[day] || (x == cuts[day] && !tied(day));
    long equal = count(day, x, x);
    double rank =
        equal > 0 ? count(day, Double.NEGATIVE_INFINITY, x) - (equal - 1) / 2.0 : rank(x, day);
    double survival = inTail ? tail(x, day) : body(rank, day);
    return Double.isNaN(x) ? x : Math.pow(-Math.log(1 - survival), -0.5);
  }

  /** The chance of a value strictly above a level without its trend. */
  double chance(double level, int day) {
    return level >= cuts[day] ? tail(level, day) : body(rank(level, day), day);
  }

  /** The value without a trend that has this Fréchet(2) score. */
  double value(double frechet, int day) {
    double p = Math.exp(-1 / (frechet * frechet));
    if (1 - p < mass(day)) {
      return cuts[day]
          + scales[day] * gpd[0] * (Math.pow((1 - p) / mass(day), -gpd[1]) - 1) / gpd[1];
    }
    return Math.min(cuts[day], orderStatistic(pools[day], p * (pools[day].length + 1)));
  }

  private double tail(double x, int day) {
    return mass(day) * PlainGpd.survival(x - cuts[day], scales[day] * gpd[0], gpd[1]);
  }

  private double body(double rank, int day) {
    return Math.max(mass(day), 1 - rank / (pools[day].length + 1));
  }

  private double rank(double x, int day) {
    double[] pool = pools[day];
    int below = (int) count(day, Double.NEGATIVE_INFINITY, x);
    return below == 0 || below == pool.length
        ? below + 0.5
        : below + (x - pool[below - 1]) / (pool[below] - pool[below - 1]);
  }

  private double mass(int day) {
    if (rule.tail() != MarginRule.Tail.GPD) {
      return 0;
    }
    long above = count(day, Math.nextUp(cuts[day]), Double.POSITIVE_INFINITY);
    return tied(day) ? (above + 0.5) / (pools[day].length + 1) : 1 - rule.quantile();
  }

  boolean tied(int day) {
    return count(day, cuts[day], cuts[day]) > 1;
  }

  private long count(int day, double from, double to) {
    long count = 0;
    for (double value : pools[day]) {
      count += value >= from && value <= to ? 1 : 0;
    }
    return count;
  }

  private double[] pool(int day) {
    return times()
        .filter(t -> !Double.isNaN(flat[t]) && apart(day(t), day) <= Math.max(0, rule.window()))
        .mapToDouble(t -> flat[t])
        .sorted()
        .toArray();
  }

  private double cut(double[] pool) {
    if (rule.tail() != MarginRule.Tail.GPD) {
      return Double.POSITIVE_INFINITY;
    }
    double q = rule.quantile();
    return orderStatistic(
        pool, rule.window() < 0 ? 1 + (pool.length - 1) * q : Math.floor(q * (pool.length + 1)));
  }

  private static double orderStatistic(double[] sorted, double rank) {
    double held = Math.max(1, Math.min(sorted.length, rank));
    double low = sorted[(int) held - 1];
    return low + held % 1 * (sorted[(int) Math.ceil(held) - 1] - low);
  }

  /**
   * The mean relative excess within 30 days, shrunk as by a prior of variance 0.1. Each excess adds
   * the growth of its cluster's squared sum to the variance.
   */
  private double scale(int day, int[] times, int[] cluster) {
    double mean = Arrays.stream(times).mapToDouble(this::excess).average().orElseThrow();
    int[] near =
        IntStream.range(0, times.length).filter(i -> apart(day(times[i]), day) <= 30).toArray();
    double own = Arrays.stream(near).mapToDouble(i -> excess(times[i])).average().orElse(mean);
    long starts = Arrays.stream(near).filter(i -> i == 0 || cluster[i] != cluster[i - 1]).count();
    return Math.exp((starts * Math.log(own) + 3 * Math.log(mean)) / (starts + 3)) / mean;
  }

  private double excess(int time) {
    return flat[time] - cuts[day(time)];
  }

  private int apart(int a, int b) {
    int gap = Math.abs(a - b);
    return series.calendar().wraps() ? Math.min(gap, series.calendar().length() - gap) : gap;
  }

  private long season(int time) {
    return Arrays.stream(series.seasonEnds()).filter(end -> end <= time).count();
  }

  private IntStream times() {
    return IntStream.range(0, flat.length);
  }
}
