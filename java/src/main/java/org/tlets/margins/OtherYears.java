package org.tlets.margins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.work.Workers;

/**
 * Judges each step by the same time of year in the other years. In a pool that held its own year, a
 * long cluster would raise its own threshold, and look shorter than it was.
 */
final class OtherYears {
  /** Where the other years have fewer values than this in a pool, all years are used. */
  private static final int LEAST_POOL = 40;

  private OtherYears() {}

  /** Each value's rank as a probability, with ties sharing their mean; NaN for a gap. */
  static Series probabilities(Series series, int window) {
    Calendar calendar = series.calendar();
    double[] below = countsBelow(series, window);
    double[] sizes = poolSizes(series, window);
    double[] shares = new double[below.length];
    for (int start = 0, end = 1; start < shares.length; start = end++) {
      Workers.checkCancelled();
      while (end < shares.length && calendar.day(end) >= calendar.day(end - 1)) {
        end++;
      }
      Series year = series.at(IntStream.range(start, end).toArray(), new int[] {end - start});
      double[] ownBelow = countsBelow(year, window);
      double[] ownSizes = poolSizes(year, window);
      for (int t = start; t < end; t++) {
        int day = calendar.day(t);
        double others = sizes[day] - ownSizes[day];
        shares[t] =
            others < LEAST_POOL
                ? below[t] / sizes[day]
                : (below[t] - ownBelow[t - start] + 0.5) / (others + 1);
      }
    }
    return series.with(shares);
  }

  /** Within each value's pool. Those equal to it, itself among them, count as a half. */
  private static double[] countsBelow(Series series, int window) {
    double[] values = series.values();
    double[] ranks = new DailyValues(values, series.calendar()).ranks(values, window);
    return Arrays.stream(ranks).map(rank -> rank - 0.5).toArray();
  }

  private static double[] poolSizes(Series series, int window) {
    Calendar calendar = series.calendar();
    double[] byDay = new double[calendar.length()];
    for (int t = 0; t < series.values().length; t++) {
      byDay[calendar.day(t)] += Double.isNaN(series.values()[t]) ? 0 : 1;
    }
    return calendar.sums(byDay, window);
  }
}
