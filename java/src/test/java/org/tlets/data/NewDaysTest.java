package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.InputException;

class NewDaysTest {
  private static final int FIRST_OF_DECEMBER = 334;
  private static final Calendar WINTER = new Calendar(new int[] {0, 1, 89}, 90, false);

  private static double[] days(Calendar calendar, int first, String... dates) {
    double[] times =
        Arrays.stream(dates).mapToDouble(date -> LocalDate.parse(date).toEpochDay()).toArray();
    Series record = new Series(new double[3], new int[] {3}, calendar);
    return NewDays.of(record, first, 365, Timescale.DAYS, times);
  }

  @Test
  void daysCountFromTheSeasonsStartAcrossNewYear() {
    assertArrayEquals(
        new double[] {0, 31, 89, 364},
        days(WINTER, FIRST_OF_DECEMBER, "2003-12-01", "2004-01-01", "2004-02-29", "1950-11-30"));
  }

  @Test
  void aMonthlyRecordPutsEachDateMidMonth() {
    Calendar months = new Calendar(new int[] {0, 31, 62}, 63, false);
    assertArrayEquals(
        new double[] {0, 0, 31, 62},
        days(
            months,
            FIRST_OF_DECEMBER + 14,
            "2003-12-01",
            "2003-12-31",
            "2004-01-01",
            "2004-02-29"));
  }

  @Test
  void oneDayMidMonthDoesNotMakeARecordMonthly() {
    Calendar daily = new Calendar(new int[] {14, 15, 16}, 365, true);
    assertArrayEquals(new double[] {2}, days(daily, 0, "2001-01-03"));
  }

  @Test
  void onlyAMissingValueMayLieOutsideTheSeason() {
    double[] days = {89, 90, Double.NaN};
    assertArrayEquals(
        new int[] {89, 0, 0},
        NewDays.inside(WINTER, days, new double[] {1, Double.NaN, Double.NaN}));
    for (int row = 1; row < days.length; row++) {
      double[] values = {1, Double.NaN, Double.NaN};
      values[row] = 1;
      String message =
          assertThrows(InputException.class, () -> NewDays.inside(WINTER, days, values))
              .getMessage();
      assertTrue(message.startsWith("Value " + (row + 1) + " falls outside"), message);
    }
  }
}
