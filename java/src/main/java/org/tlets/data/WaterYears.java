package org.tlets.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Words;

/**
 * The year that each of a table's dated peaks stands for. A water year is named by the calendar
 * year in which it ends.
 *
 * @param years one for each peak
 * @param firstMonth the month, from 1, with which a year starts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record WaterYears(double[] years, int firstMonth) {
  /** The months with which a year may start, from the most usual on. */
  private static final int[] STARTS = {1, 10, 11, 9, 7, 4, 8, 6, 5, 3, 12, 2};

  /** This share of the peaks may share their year, as those near its turn can. */
  private static final double SHARED = 0.05;

  /**
   * With the start that leaves one peak in each year.
   *
   * @param months from 1; 0 if it is not known, and the year is then the peak's own
   * @param runs the run that each belongs to
   */
  public static WaterYears of(double[] years, double[] months, double[] runs) {
    WaterYears best = null;
    long fewest = Long.MAX_VALUE;
    for (int i = 0; i < STARTS.length && fewest > 0; i++) {
      int start = STARTS[i];
      double[] own = new double[years.length];
      Arrays.setAll(own, k -> years[k] + (start > 1 && months[k] >= start ? 1 : 0));
      long shared =
          own.length
              - IntStream.range(0, own.length)
                  .mapToObj(k -> List.of(own[k], runs[k]))
                  .distinct()
                  .count();
      if (shared < fewest) {
        fewest = shared;
        best = new WaterYears(own, start);
      }
    }
    if (fewest > SHARED * years.length) {
      throw new InputException(
          "time",
          "`x` has %s for %s, whichever month a year starts in. fit_yearly() takes one value a year: keep each year's most extreme, or give a whole record to fit_generator().",
          Words.count(years.length, "dated value"),
          Words.count((int) (years.length - fewest), "year"));
    }
    return best;
  }
}
