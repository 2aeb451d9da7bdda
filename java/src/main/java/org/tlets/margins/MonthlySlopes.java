package org.tlets.margins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

/**
 * A trend's slope in each month of the season, each from its own values.
 *
 * @param days the middle day of each month that gave a slope
 * @param slopes the slopes
 * @param errors their standard errors, from the record's blocks
 * @param correlations the correlations of their errors
 * @param peakShares each month's share of the record's highest values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record MonthlySlopes(
    double[] days, double[] slopes, double[] errors, double[][] correlations, double[] peakShares) {
  private static final int MONTH = 30;
  private static final int MOST_MONTHS = 12;

  /** A month has at least this many values, or else it is longer. */
  private static final int LEAST_VALUES = 300;

  /** Beside the regression at 0.9, a month has one with this share above, and one with that. */
  private static final double LOWER = 0.3;

  private static final double HIGHER = 0.025;

  /** The higher one keeps at least this many values above it. */
  private static final double LEAST_ABOVE = 40;

  /** The extremes have a trend of their own if the two differ by this many standard errors. */
  private static final double CLEAR = 2;

  /** A slope is sought to this share of its standard error. */
  private static final double TOLERANCE = 1e-3;

  /** Keeps the correlations far from singular. */
  private static final double MOST_CORRELATION = 0.9;

  /**
   * For a series without ties. If its margins are not seasonal, all of it is one month, with the
   * slope at the 0.9 quantile.
   *
   * <p>Otherwise a month's slope is the mean of that and a second. The 0.7 quantile's takes a
   * quarter off its variance in daily weather, and serves if all values shift alike. They do not in
   * amounts, whose low values can grow far faster than their high ones, so there the 0.975
   * quantile's serves.
   */
  public static MonthlySlopes of(Series series, MarginRule rule, int[] blockEnds) {
    int cycle = rule.seasonal() ? series.calendar().length() : 1;
    boolean scale = rule.trend() == Trend.Kind.SCALE;
    if (scale) {
      Arrays.stream(series.values())
          .forEach(x -> QuantileSlope.requirePositive(true, series.signed(x)));
    }
    int count = Math.min(MOST_MONTHS, Math.min(cycle / MONTH, series.observed() / LEAST_VALUES));
    List<Month> months = new ArrayList<>();
    for (int m = 0; m < count && count > 1; m++) {
      int from = m * cycle / count;
      int to = (m + 1) * cycle / count;
      tryMonth(new QuantileSlope(series, rule, from, to), from, to, blockEnds)
          .ifPresent(months::add);
    }
    if (months.isEmpty()) {
      Month all = Month.of(new QuantileSlope(series, rule), 0, cycle, blockEnds);
      return of(series, rule, List.of(all));
    }
    DoubleFunction<List<Month>> at =
        share ->
            months.stream()
                .map(
                    month ->
                        tryMonth(
                                new QuantileSlope(month.regression, share),
                                month.from,
                                month.to,
                                blockEnds)
                            .orElse(month))
                .toList();
    List<Month> higher =
        at.apply(
            Math.min(
                QuantileSlope.SHARE_ABOVE,
                Math.max(HIGHER, LEAST_ABOVE * count / series.observed())));
    List<Month> lower =
        scale || !Trend.screen(rule.trend(), series.values()).isEmpty() ? higher : at.apply(LOWER);
    List<Month> second = differ(lower, higher, months) ? higher : lower;
    return of(
        series,
        rule,
        IntStream.range(0, months.size())
            .mapToObj(m -> months.get(m).plus(0.5, 0.5, second.get(m)))
            .toList());
  }

  /** Whether the months' differences, each in its own standard errors, clearly lean one way. */
  private static boolean differ(List<Month> lower, List<Month> higher, List<Month> months) {
    Month sum = months.get(0).plus(0, 0, months.get(0));
    for (int m = 0; m < months.size(); m++) {
      sum = sum.plus(1, 1 / months.get(m).error(), higher.get(m).plus(1, -1, lower.get(m)));
    }
    return Math.abs(sum.slope) > CLEAR * sum.error();
  }

  private static MonthlySlopes of(Series series, MarginRule rule, List<Month> months) {
    return new MonthlySlopes(
        months.stream().mapToDouble(month -> (month.from + month.to - 1) / 2.0).toArray(),
        months.stream().mapToDouble(month -> month.slope).toArray(),
        months.stream().mapToDouble(Month::error).toArray(),
        correlations(months),
        peakShares(series, rule, months));
  }

  /** A month that is always dry has no slope, and takes its neighbours'. */
  private static Optional<Month> tryMonth(
      QuantileSlope regression, int from, int to, int[] blockEnds) {
    try {
      return Optional.of(Month.of(regression, from, to, blockEnds))
          .filter(month -> month.error() > 0);
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  /** Neighbours' correlation fades to the mean of those further apart, which share whole years. */
  private static double[][] correlations(List<Month> months) {
    int size = months.size();
    double next = 0;
    double further = 0;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        double correlation = months.get(a).correlation(months.get(b));
        next += a - b == 1 ? correlation / (size - 1) : 0;
        further += a - b > 1 ? 2 * correlation / ((size - 1) * (size - 2)) : 0;
      }
    }
    double shared = Math.max(0, Math.min(MOST_CORRELATION, further));
    double fading = Math.max(0, (Math.min(MOST_CORRELATION, next) - shared) / (1 - shared));
    double[][] correlations = Matrices.square(size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        correlations[a][b] = shared + (1 - shared) * Math.pow(fading, Math.abs(a - b));
      }
    }
    return correlations;
  }

  private static double[] peakShares(Series series, MarginRule rule, List<Month> months) {
    double[] x = series.values();
    double high = Quantiles.of(x, rule.quantile())[0];
    double[] counts = Vectors.filled(months.size(), 1e-9);
    for (int t = 0; t < x.length; t++) {
      for (int m = 0; x[t] > high && m < counts.length; m++) {
        int day = series.calendar().day(t);
        counts[m] += day >= months.get(m).from && day < months.get(m).to ? 1 : 0;
      }
    }
    double total = Vectors.sum(counts);
    return Arrays.stream(counts).map(count -> count / total).toArray();
  }

  /** A slope for some days, with each block's part in its error. */
  private record Month(
      QuantileSlope regression, int from, int to, double slope, double[] influences) {
    static Month of(QuantileSlope regression, int from, int to, int[] blockEnds) {
      double slope = regression.solve(0, TOLERANCE);
      return new Month(regression, from, to, slope, regression.influences(slope, blockEnds));
    }

    /** So many times this one, and so many times another. */
    Month plus(double own, double times, Month other) {
      double[] sums = new double[influences.length];
      Arrays.setAll(sums, b -> own * influences[b] + times * other.influences[b]);
      return new Month(regression, from, to, own * slope + times * other.slope, sums);
    }

    /** The intercept and the slope each take one block's freedom. It is 0 if it is unknown. */
    double error() {
      int blocks = influences.length;
      double error =
          Math.sqrt(Matrices.dot(influences, influences) * blocks / Math.max(1, blocks - 2));
      return Double.isFinite(error) ? error : 0;
    }

    double correlation(Month other) {
      return Matrices.dot(influences, other.influences)
          / Math.sqrt(Matrices.dot(influences, influences))
          / Math.sqrt(Matrices.dot(other.influences, other.influences));
    }
  }
}
