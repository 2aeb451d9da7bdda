package org.tlets.margins.model;

import java.util.Arrays;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;

/**
 * The mean's course through the season. It is taken out before days are pooled, or a window on the
 * steep side of a flood would mix unlike days, and smear the flood over weeks in which it never
 * comes. Amounts are divided by it, and other values have it subtracted.
 */
final class YearlyCycle {
  /** With more zeros than this share, as in rain, the mean says little about the high values. */
  private static final double MANY_ZEROS = 0.1;

  /** A divisor is at least this share of the greatest, so that none is nearly 0. */
  private static final double LEAST_SHARE = 0.05;

  private final boolean divides;
  private final double[] means;

  /** The mean is smoothed twice over half of the window. */
  YearlyCycle(Series series, int window) {
    Calendar calendar = series.calendar();
    double[] sums = new double[calendar.length()];
    double[] counts = new double[sums.length];
    boolean negative = false;
    double zeros = 0;
    for (int t = 0; t < series.values().length; t++) {
      double value = series.values()[t];
      if (!Double.isNaN(value)) {
        sums[calendar.day(t)] += value;
        counts[calendar.day(t)]++;
        negative |= series.signed(value) < 0;
        zeros += value == 0 ? 1 : 0;
      }
    }
    means = new double[sums.length];
    boolean skipped = window <= 0 || zeros > MANY_ZEROS * Vectors.sum(counts);
    divides = !negative && !skipped;
    if (!skipped) {
      double[] totals = calendar.sums(calendar.sums(sums, window / 2), window - window / 2);
      double[] sizes = calendar.sums(calendar.sums(counts, window / 2), window - window / 2);
      Arrays.setAll(means, day -> sizes[day] == 0 ? 0 : totals[day] / sizes[day]);
      Arrays.setAll(means, day -> divides ? Math.abs(means[day]) : means[day]);
      double least = LEAST_SHARE * Arrays.stream(means).max().orElseThrow();
      Arrays.setAll(means, day -> divides ? Math.max(least, means[day]) : means[day]);
    }
  }

  double remove(double value, int day) {
    double mean = means[means.length == 1 ? 0 : day];
    return divides ? value / mean : value - mean;
  }

  Series remove(Series series) {
    double[] values = new double[series.values().length];
    Arrays.setAll(values, t -> remove(series.values()[t], series.calendar().day(t)));
    return series.with(values);
  }

  double restore(double value, int day) {
    return divides ? value * means[day] : value + means[day];
  }
}
