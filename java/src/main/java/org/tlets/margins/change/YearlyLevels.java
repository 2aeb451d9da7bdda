package org.tlets.margins.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * How far each year's values lie towards the extremes, against the same months of all years. A
 * month counts by the mean of its most extreme values, so gaps and the yearly cycle do no harm. The
 * year's own extremes give a second level, as they may change when its other months do not.
 */
final class YearlyLevels {
  private static final int MONTH = 30;
  private static final int MOST_MONTHS = 12;
  private static final double EXTREME = 0.3;

  /** A year's own extremes are this share of it, if it has that share of its months. */
  private static final double PEAK = 0.03;

  private static final double NEARLY_ALL = 0.9;

  /** More years are joined into so many runs, which bounds the work of a search. */
  private static final int MOST_YEARS = 200;

  /** A month or a year counts if it has this share of what is usual. */
  private static final double ENOUGH = 0.5;

  /** A year with next to none of an amount counts as having this share of the usual. */
  private static final double LEAST_RATIO = 0.02;

  /** A year is held within so many standard deviations of its neighbours' median. */
  private static final double WILD = 3;

  /** The middle of each year that counts. */
  final double[] times;

  /** Its level by its months: a difference, or the log of a ratio. */
  final double[] ofMonths;

  private final double[][] values;
  private final int[] ends;
  private final int[] years;
  private final Observations record;
  private final boolean scales;
  private final int sign;
  private final List<Month> months = new ArrayList<>();

  /** One month of one year: its last value's time, and its level with the weight of that. */
  private record Month(int year, int month, double end, double level, double weight) {}

  /**
   * For one or more series on a record's steps, whose covariate is time.
   *
   * @param sign 1 if the high values are the extremes, and -1 if the low ones are
   */
  YearlyLevels(Observations record, double[][] values, boolean scales, int sign) {
    this.record = record;
    this.scales = scales;
    this.sign = sign;
    this.values = values;
    ends = record.yearEnds();
    for (double[] series : values) {
      addAgainstUsual(read(series));
    }
    double[] weights = new double[ends.length];
    double[] sums = new double[ends.length];
    double[] middles = new double[ends.length];
    for (Month month : months) {
      weights[month.year] += month.weight;
      sums[month.year] += month.weight * month.level;
      middles[month.year] += month.weight * month.end;
    }
    double[] seen = Arrays.stream(weights).filter(weight -> weight > 0).toArray();
    double least = seen.length == 0 ? 1 : ENOUGH * Quantiles.median(seen);
    years = IntStream.range(0, ends.length).filter(y -> weights[y] >= least).toArray();
    times = joined(Arrays.stream(years).mapToDouble(y -> middles[y] / weights[y]).toArray());
    ofMonths =
        joined(
            tamed(
                Arrays.stream(years)
                    .mapToDouble(y -> sums[y] / weights[y])
                    .map(mean -> scales ? Math.log(Math.max(LEAST_RATIO, mean)) : mean)
                    .toArray()));
  }

  /** Each year's level by its own extremes. */
  double[] ofPeaks() {
    double[] peaks = new double[years.length];
    for (double[] series : values) {
      Matrices.addScaled(peaks, 1, peaks(series), peaks.length);
    }
    return joined(tamed(peaks));
  }

  /** The mean of each year's extremes, less that of all. It is 0 for a year with gaps. */
  private double[] peaks(double[] series) {
    double[][] own = new double[years.length][];
    Arrays.setAll(
        own,
        k ->
            Vectors.times(
                Vectors.present(series, years[k] == 0 ? 0 : ends[years[k] - 1], ends[years[k]]),
                sign));
    double usual =
        years.length == 0
            ? 0
            : Quantiles.median(Arrays.stream(own).mapToDouble(year -> year.length).toArray());
    double[] peaks = new double[years.length];
    Arrays.setAll(
        peaks,
        k ->
            own[k].length > 0 && own[k].length >= NEARLY_ALL * usual
                ? sign * topMean(own[k], own[k].length, PEAK)
                : Double.NaN);
    double mean = Arrays.stream(peaks).filter(peak -> !Double.isNaN(peak)).average().orElse(0);
    return Arrays.stream(peaks)
        .map(peak -> scales ? Math.log(Math.max(LEAST_RATIO, peak / mean)) : peak - mean)
        .map(peak -> Double.isFinite(peak) ? peak : 0)
        .toArray();
  }

  /** The end of the month, between two times, after which a step from one level to another fits. */
  double stepTime(double from, double to, double before, double after) {
    double middle = scales ? (Math.exp(before) + Math.exp(after)) / 2 : (before + after) / 2;
    List<Month> near =
        months.stream()
            .filter(month -> month.end >= from && month.end < to)
            .sorted((a, b) -> Double.compare(a.end, b.end))
            .toList();
    double time = (from + to) / 2;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (Month month : near) {
      sum += month.weight * (middle - month.level) * Math.signum(after - before);
      time = sum > most ? month.end : time;
      most = Math.max(most, sum);
    }
    // A little later, so that the month's last value lies before the step in any arithmetic.
    return time + 1e-6;
  }

  /** Each month that has a value, with the number of those as its weight. */
  private List<Month> read(double[] series) {
    Calendar calendar = record.series().calendar();
    Covariate time = record.covariates().first();
    int parts = Math.max(1, Math.min(MOST_MONTHS, calendar.length() / MONTH));
    int[] monthOf = new int[calendar.length()];
    Arrays.setAll(monthOf, day -> (int) ((long) day * parts / monthOf.length));
    List<Month> found = new ArrayList<>();
    for (int year = 0, t = 0; year < ends.length; year++) {
      Workers.checkCancelled();
      double[] own = new double[ends[year] - t];
      while (t < ends[year]) {
        int month = monthOf[calendar.day(t)];
        int count = 0;
        int last = t;
        for (; t < ends[year] && monthOf[calendar.day(t)] == month; t++) {
          if (!Double.isNaN(series[t])) {
            own[count++] = sign * series[t];
            last = t;
          }
        }
        if (count > 0) {
          double end = time.reference() + time.values()[last];
          found.add(new Month(year, month, end, sign * topMean(own, count, EXTREME), count));
        }
      }
    }
    return found;
  }

  private static double topMean(double[] values, int count, double share) {
    double wanted = share * count;
    int cut = count - (int) Math.ceil(wanted);
    double[] work = Arrays.copyOf(values, count);
    double sum = (wanted - (count - cut - 1)) * Quantiles.select(work, cut);
    for (int k = cut + 1; k < count; k++) {
      sum += work[k];
    }
    return sum / wanted;
  }

  /** High amounts weigh by their usual size, so that a river's floods count and not its winters. */
  private void addAgainstUsual(List<Month> found) {
    double[] fullest = new double[MOST_MONTHS];
    found.forEach(one -> fullest[one.month] = Math.max(fullest[one.month], one.weight));
    List<Month> kept =
        found.stream().filter(one -> one.weight >= ENOUGH * fullest[one.month]).toList();
    double[] usual = new double[MOST_MONTHS];
    double[] counts = new double[MOST_MONTHS];
    for (Month one : kept) {
      usual[one.month] += one.level;
      counts[one.month]++;
    }
    Arrays.setAll(usual, month -> usual[month] / Math.max(1, counts[month]));
    double total = Vectors.sum(usual);
    for (Month one : kept) {
      double own = usual[one.month];
      if (!scales || own > 0) {
        double level = scales ? one.level / own : one.level - own;
        double weight = scales && sign > 0 ? own / total : 1;
        months.add(new Month(one.year, one.month, one.end, level, weight));
      }
    }
  }

  private static double[] joined(double[] byYear) {
    if (byYear.length <= MOST_YEARS) {
      return byYear;
    }
    IntUnaryOperator start = k -> (int) ((long) k * byYear.length / MOST_YEARS);
    return IntStream.range(0, MOST_YEARS)
        .mapToDouble(
            k ->
                Arrays.stream(byYear, start.applyAsInt(k), start.applyAsInt(k + 1))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  /** One great flood must not hide a trend, or make one. A running median keeps a step whole. */
  private static double[] tamed(double[] levels) {
    if (levels.length < 5) {
      return levels;
    }
    double[] moves = Arrays.stream(Vectors.differences(levels)).map(Math::abs).toArray();
    // The median move between two independent normal values is about their standard deviation.
    double reach = WILD * Quantiles.median(moves);
    double[] tamed = new double[levels.length];
    for (int y = 0; y < tamed.length; y++) {
      int from = Math.max(0, Math.min(levels.length - 5, y - 2));
      double middle = Quantiles.median(Arrays.copyOfRange(levels, from, from + 5));
      tamed[y] = Math.max(middle - reach, Math.min(middle + reach, levels[y]));
    }
    return tamed;
  }
}
