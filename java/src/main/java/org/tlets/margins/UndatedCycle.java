package org.tlets.margins;

import java.util.Arrays;
import org.tlets.util.work.InputException;

/**
 * Finds daily values whose dates were left out. No margins can take their yearly cycle out, so it
 * would pass for clustering. The sign is a peak at one year in the periodogram of whether each
 * value lies above the median.
 */
final class UndatedCycle {
  private static final double YEAR = 365.25;

  /** Over more years, a climate model's calendar would drift from the real one. */
  private static final int MOST_YEARS = 10;

  /** The peak is set beside so many frequencies on each side, which takes a year more than this. */
  private static final int NEIGHBOURS = 3;

  /** Fisher's F, on 2 and 12 degrees of freedom, passes this once in 20,000 times. */
  private static final double CRITICAL = 25;

  /** A cycle with less of the variance than this does little harm. */
  private static final double HARMLESS = 0.1;

  private UndatedCycle() {}

  /** Refuses such values. */
  static void check(double[] values) {
    int first = 0;
    while (first < values.length && Double.isNaN(values[first])) {
      first++;
    }
    int years = (int) Math.min(MOST_YEARS, (values.length - first + 1) / YEAR);
    if (years <= NEIGHBOURS) {
      return;
    }
    int end = Math.min(values.length, first + (int) (years * YEAR));
    double[] signs = signs(Arrays.copyOfRange(values, first, end));
    double peak = share(signs, years);
    double beside = 0;
    for (int k = 1; k <= NEIGHBOURS && peak > HARMLESS; k++) {
      beside += (share(signs, years - k) + share(signs, years + k)) / (2 * NEIGHBOURS);
    }
    if (peak > HARMLESS && peak > CRITICAL * beside) {
      throw new InputException(
          "time",
          "The values rise and fall every 365 steps, like daily ones through the year, but have no dates. That cycle would pass for clustering. Give their dates as `time`; or `window = FALSE` to leave it in.");
    }
  }

  /** Centred, and 0 in a gap. The median is of a sample, which is near enough. */
  private static double[] signs(double[] values) {
    double[] sample = new double[values.length / 7];
    Arrays.setAll(sample, i -> values[7 * i]);
    double[] seen = Arrays.stream(sample).filter(value -> !Double.isNaN(value)).sorted().toArray();
    double median = seen[seen.length / 2];
    double above = 0;
    double count = 0;
    for (double value : values) {
      above += value > median ? 1 : 0;
      count += Double.isNaN(value) ? 0 : 1;
    }
    for (int t = 0; t < values.length; t++) {
      values[t] = Double.isNaN(values[t]) ? 0 : (values[t] > median ? 1 : 0) - above / count;
    }
    return values;
  }

  /** The share of the variance in a wave of so many cycles, by Goertzel's recursion. */
  private static double share(double[] signs, int cycles) {
    double turn = 2 * Math.cos(2 * Math.PI * cycles / signs.length);
    double last = 0;
    double before = 0;
    double squares = 0;
    for (double sign : signs) {
      double next = sign + turn * last - before;
      before = last;
      last = next;
      squares += sign * sign;
    }
    return 2 * (last * last + before * before - turn * last * before) / (signs.length * squares);
  }
}
