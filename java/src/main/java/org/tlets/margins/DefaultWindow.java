package org.tlets.margins;

import java.util.Arrays;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

/**
 * The window of seasonal margins when none is given. It is the paper's 14 days, unless the years
 * are too few to fill such pools, or the cycle is so steep that they would mix unlike days.
 */
public final class DefaultWindow {
  private static final int USUAL = 14;
  private static final int WIDEST = 183;
  private static final int YEAR = 366;

  /** A window is widened until its pools hold so many days, which have five excesses. */
  private static final int AMPLE = 200;

  /** It is narrowed only while they hold so many. */
  private static final int ENOUGH = 80;

  /** A smaller pool has no value above its 0.975 quantile. */
  private static final int LEAST_FOR_GPD = 40;

  /**
   * The cycle's variance within a pool, over the weather's. Up to the first it moves an AR
   * coefficient by under 0.01, and beyond the second by over 0.02.
   */
  private static final double HARMLESS = 0.15;

  private static final double HARMFUL = 0.5;

  /**
   * Beyond so many days, a record's errors shrink below that bias, so less of the cycle is
   * harmless. The power is fitted to keep a selection's tests at their level.
   */
  private static final double MANY_DAYS = 11_000;

  private static final double POWER = 1.5;

  /** Such a record is narrowed further while its pools are as full as the paper's. */
  private static final int FULL = 580;

  private final Calendar calendar;

  /** A cell is one day of one year. These are each one's mean rank, day and year. */
  private final double[] ranks;

  private final int[] days;
  private final int[] years;
  private int cells;

  /** The numbers of cells and of values on each day of the season. */
  private final double[] cellCounts;

  private final double[] valueCounts;

  private DefaultWindow(Series series) {
    calendar = series.calendar();
    cellCounts = new double[calendar.length()];
    valueCounts = new double[cellCounts.length];
    double[] own = meanRanks(series.values());
    ranks = new double[own.length];
    days = new int[own.length];
    years = new int[own.length];
    for (int t = 0, year = 0, size = 0; t < own.length; t++) {
      int day = calendar.day(t);
      year += t > 0 && day < calendar.day(t - 1) ? 1 : 0;
      if (!Double.isNaN(own[t])) {
        if (cells == 0 || days[cells - 1] != day || years[cells - 1] != year) {
          days[cells] = day;
          years[cells++] = year;
          cellCounts[day]++;
          size = 0;
        }
        valueCounts[day]++;
        ranks[cells - 1] += (own[t] - ranks[cells - 1]) / ++size;
      }
    }
  }

  /**
   * One window for some series on the same steps: the median of their own. It is -1 if they can
   * have no cycle.
   *
   * @param generator whether the margins are a generator's, which take the mean's cycle out before
   *     they pool, and have one tail for all days
   */
  public static int of(Series steps, double[][] values, MarginRule.Tail tail, boolean generator) {
    if (tail == MarginRule.Tail.FRECHET) {
      return -1;
    }
    int[] windows =
        Arrays.stream(values)
            .mapToInt(own -> choose(steps.with(own), tail, generator))
            .sorted()
            .toArray();
    return windows[windows.length / 2];
  }

  private static int choose(Series series, MarginRule.Tail tail, boolean generator) {
    int length = series.calendar().length();
    if (length == 1) {
      if (!generator) {
        UndatedCycle.check(series.values());
      }
      return -1;
    }
    // The rows of an undated season that is longer than a year are no days.
    int usual = Math.min(WIDEST, Math.max(USUAL, USUAL * length / YEAR));
    DefaultWindow record = new DefaultWindow(series);
    // A generator fits the cycle, and would take one year's weather for it.
    if (generator && Arrays.stream(record.cellCounts).allMatch(count -> count <= 1)) {
      return -1;
    }
    int needed =
        tail == MarginRule.Tail.GPD && !generator
            ? record.holding(record.valueCounts, LEAST_FOR_GPD)
            : 0;
    if (Double.isNaN(record.blur(usual))) {
      return Math.max(usual, needed);
    }
    int least = generator ? usual : Math.min(usual, record.holding(record.cellCounts, ENOUGH));
    least = Math.max(least, needed);
    int window = Math.max(usual, record.holding(record.cellCounts, AMPLE));
    while (window > least && record.blur(window) > HARMLESS) {
      window = Math.max(window > usual ? Math.max(usual, least) : least, 3 * window / 4);
    }
    double harmless = HARMLESS * Math.pow(Math.min(1, MANY_DAYS / record.cells), POWER);
    least = Math.max(least, record.holding(record.cellCounts, FULL));
    while (window > least && record.blur(window) > harmless) {
      window = Math.max(least, 3 * window / 4);
    }
    if (needed > usual && record.blur(window) > HARMFUL) {
      throw new InputException(
          "exceedances",
          "The record has a strong yearly cycle, and too few years to give each time of year its own tail: that takes %d values within %d days. Use `margins = \"empirical\"`, or more years.",
          LEAST_FOR_GPD,
          usual);
    }
    return window;
  }

  /** The narrowest window whose pools hold so many, on average over the values. */
  private int holding(double[] counts, int size) {
    int low = 0;
    int high = WIDEST;
    while (low < high) {
      int middle = (low + high) / 2;
      if (Matrices.dot(counts, calendar.sums(counts, middle)) >= size * Vectors.sum(counts)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * The cycle's variance within pools, over the weather's; NaN without two years to compare. The
   * product of two years' changes from a day to its window's end estimates the square of the
   * cycle's own change, however persistent the weather is.
   */
  private double blur(int window) {
    double[] changes = new double[cells];
    for (int i = 0, j = 0; i < cells; i++) {
      j = Math.max(i, j);
      while (j + 1 < cells && years[j + 1] == years[i] && days[j + 1] - days[i] <= window) {
        j++;
      }
      // Evenly spread values, k steps each way, have this variance.
      changes[i] = j == i ? 0 : (ranks[j] - ranks[i]) * Math.sqrt((1 + 1.0 / (j - i)) / 3);
    }
    double[] ofRanks = moments(ranks);
    return moments(changes)[0] / (ofRanks[1] - ofRanks[0]);
  }

  /** The mean product of two years' values on one day, and their mean square. */
  private double[] moments(double[] values) {
    double[] sums = new double[cellCounts.length];
    double[] squares = new double[sums.length];
    for (int i = 0; i < cells; i++) {
      sums[days[i]] += values[i];
      squares[days[i]] += values[i] * values[i];
    }
    double[] totals = new double[2];
    double count = 0;
    for (int day = 0; day < sums.length; day++) {
      if (cellCounts[day] > 1) {
        totals[0] += (sums[day] * sums[day] - squares[day]) / (cellCounts[day] - 1);
        totals[1] += squares[day];
        count += cellCounts[day];
      }
    }
    return new double[] {totals[0] / count, totals[1] / count};
  }

  private static double[] meanRanks(double[] values) {
    int[] order = IndexSort.of(values);
    double[] ranks = new double[values.length];
    Arrays.fill(ranks, Double.NaN);
    for (int start = 0, end = 0; start < order.length; start = end) {
      while (end < order.length && values[order[end]] == values[order[start]]) {
        end++;
      }
      for (int i = start; i < end; i++) {
        ranks[order[i]] = 0.5 * (start + end) / order.length - 0.5;
      }
    }
    return ranks;
  }
}
