package org.tlets.data;

import java.util.Arrays;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;

/** Finds the month with which a record's year should start, so that it cuts no extremes in two. */
final class QuietTime {
  private static final int MONTHS = 12;

  /** A month's start is judged by the days within this many of it. */
  private static final int WINDOW = 30;

  /** A value's height is its rank to this power, so the top tenth has most of the say. */
  private static final int POWER = 8;

  /**
   * January stays, and with it the calendar year, unless another month is quieter by this share of
   * the mean height. A record with no cycle seldom has such a month.
   */
  private static final double CLEARLY = 0.35;

  /** Or by this over the root of the number of values, which is some three standard errors. */
  private static final double CHANCE = 10;

  /** Ranks come from about this many values. */
  private static final int SAMPLE = 40_000;

  private QuietTime() {}

  /** The first day of that month, for a series whose calendar is a whole year. */
  static int of(Series series) {
    Calendar calendar = series.calendar();
    int length = series.values().length;
    int[] times = new int[Math.min(length, SAMPLE)];
    Arrays.setAll(times, i -> (int) ((long) i * length / times.length));
    double[] values = Vectors.pick(series.values(), times);
    int[] order = IndexSort.of(values);
    double[] heights = new double[calendar.length()];
    double[] counts = new double[heights.length];
    double height = 0;
    for (int i = 0; i < order.length; i++) {
      if (i > 0 && values[order[i]] != values[order[i - 1]]) {
        height = Math.pow(i / (double) order.length, POWER);
      }
      int day = calendar.day(times[order[i]]);
      heights[day] += height;
      counts[day]++;
    }
    double mean = Vectors.sum(heights) / order.length;
    double[] near = calendar.sums(heights, WINDOW);
    double[] sizes = calendar.sums(counts, WINDOW);
    Timescale year = new Timescale(Timescale.Unit.DAY, calendar.length(), new int[0]);
    int quietest = 0;
    double margin = Math.max(CLEARLY, CHANCE / Math.sqrt(sizes[0]));
    double least = near[0] / sizes[0] - margin * mean;
    for (int month = 1; month < MONTHS; month++) {
      int day = year.monthStart(month);
      if (near[day] / sizes[day] < least) {
        least = near[day] / sizes[day];
        quietest = day;
      }
    }
    return quietest;
  }
}
