package org.tlets.margins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tlets.numerics.Matrices;
import org.tlets.numerics.Quantiles;
import org.tlets.numerics.Vectors;
import org.tlets.record.Series;
import org.tlets.work.InputException;

/**
 * A trend's slope in each month of the season, each from its own values.
 *
 * @param days the middle day of each month that gave a slope
 * @param slopes the slopes
 * @param errors their standard errors, from the record's blocks
 * @param correlations the correlations of their errors
 * @param loudness each month's share of the record's highest values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record MonthlySlopes(
    double[] days, double[] slopes, double[] errors, double[][] correlations, double[] loudness) {
  private static final int MONTH = 30;
  private static final int MOST_MONTHS = 12;

  /** A month has at least this many values, or else it is longer. */
  private static final int LEAST_VALUES = 300;

  /**
   * A month's slope is the mean of those at the 0.9 and the 0.7 quantile, which has three quarters
   * of the first one's variance in daily weather. Dry days would hold the second at 0 under a
   * shift.
   */
  private static final double[] SHARES = {QuantileSlope.SHARE_ABOVE, 0.3};

  /** A slope is sought to this share of its standard error. */
  private static final double TOLERANCE = 1e-3;

  /** Keeps the correlations far from singular. */
  private static final double MOST_CORRELATION = 0.9;

  /** For a series without ties. If its margins are not seasonal, all of it is one month. */
  public static MonthlySlopes of(Series series, MarginRule rule, int[] blockEnds) {
    int cycle = rule.seasonal() ? series.calendar().length() : 1;
    Arrays.stream(series.values())
        .forEach(x -> QuantileSlope.requirePositive(rule.trend() == Trend.Kind.SCALE, x));
    int count = Math.min(MOST_MONTHS, Math.min(cycle / MONTH, series.observed() / LEAST_VALUES));
    double[] first = {SHARES[0]};
    double[] shares = Trend.screen(rule.trend(), series.values()).isEmpty() ? SHARES : first;
    List<Month> months = new ArrayList<>();
    for (int m = 0; m < count && count > 1; m++) {
      tryMonth(series, rule, m * cycle / count, (m + 1) * cycle / count, shares, blockEnds)
          .ifPresent(months::add);
    }
    if (months.isEmpty()) {
      months.add(new Month(series, rule, 0, cycle, first, blockEnds));
    }
    return new MonthlySlopes(
        months.stream().mapToDouble(month -> (month.from + month.to - 1) / 2.0).toArray(),
        months.stream().mapToDouble(month -> month.slope).toArray(),
        months.stream().mapToDouble(Month::error).toArray(),
        correlations(months),
        loudness(series, rule, months));
  }

  /** A month that is always dry has no slope, and takes its neighbours'. */
  private static Optional<Month> tryMonth(
      Series series, MarginRule rule, int from, int to, double[] shares, int[] blockEnds) {
    try {
      return Optional.of(new Month(series, rule, from, to, shares, blockEnds))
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

  private static double[] loudness(Series series, MarginRule rule, List<Month> months) {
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

  private static final class Month {
    final int from;
    final int to;
    final double slope;
    private final double[] influences;

    Month(Series series, MarginRule rule, int from, int to, double[] shares, int[] blockEnds) {
      this.from = from;
      this.to = to;
      influences = new double[blockEnds.length];
      double sum = 0;
      for (double share : shares) {
        QuantileSlope regression = new QuantileSlope(series, rule, from, to, share);
        double own = regression.solve(0, TOLERANCE);
        sum += own;
        Matrices.addScaled(
            influences,
            1.0 / shares.length,
            regression.influences(own, blockEnds),
            influences.length);
      }
      slope = sum / shares.length;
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
