package org.tlets.data;

import java.time.Year;
import org.tlets.util.work.Defaults;

/** The real calendar, from a table of its 400-year cycle, which is quicker than making dates. */
final class RealYears {
  private static final int EPOCH = 1970;
  private static final int CYCLE = 400;
  private static final int CYCLE_DAYS = 146_097;
  private static final double MEAN_YEAR = 365.2425;
  private static final double MOST_YEARS = Defaults.number("limit.years");

  /** The day on which each year starts, from 1970 to the same year of the next cycle. */
  private static final int[] STARTS = new int[CYCLE + 1];

  static {
    for (int k = 0; k < CYCLE; k++) {
      STARTS[k + 1] = STARTS[k] + (isLeap(EPOCH + k) ? 366 : 365);
    }
  }

  private RealYears() {}

  static boolean isLeap(long year) {
    return Year.isLeap(year);
  }

  /** The year of a day since 1970, and its day of that year from 0, with 29 February counted. */
  static Timescale.Place place(long days) {
    if (days > MOST_YEARS * MEAN_YEAR || days < -MOST_YEARS * MEAN_YEAR) {
      double years = Math.abs(Math.floor(days / MEAN_YEAR));
      Defaults.checkLimit(years, "years", "The span of `time` in years", "Look for a bad date.");
    }
    long cycle = Math.floorDiv(days, CYCLE_DAYS);
    int day = (int) (days - cycle * CYCLE_DAYS);
    int year = day / 366;
    while (STARTS[year + 1] <= day) {
      year++;
    }
    return new Timescale.Place(EPOCH + cycle * CYCLE + year, day - STARTS[year]);
  }
}
