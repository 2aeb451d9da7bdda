package org.tlets.data;

import java.util.stream.IntStream;
import org.tlets.util.work.InputException;

/** The days of a record's season on which values from outside the record fall. */
public final class NewDays {
  private NewDays() {}

  /**
   * Each time's days since the season's start. For a monthly record, any date counts as the middle
   * of its month.
   *
   * @param first the day of the year on which the record's season starts
   * @param yearLength the days in the record's year
   */
  public static double[] of(
      Series record, int first, int yearLength, Timescale scale, double[] times) {
    boolean monthly =
        IntStream.range(0, record.values().length)
            .map(t -> (record.calendar().day(t) + first) % Timescale.COMMON_YEAR)
            .allMatch(day -> day == Timescale.midMonth(day));
    double[] days = new double[times.length];
    for (int row = 0; row < days.length; row++) {
      int day = scale.place(times[row]).day();
      days[row] = Math.floorMod((monthly ? Timescale.midMonth(day) : day) - first, yearLength);
    }
    return days;
  }

  /** Refuses a value whose day is unknown or outside the season; a missing one may be anywhere. */
  public static int[] inside(Calendar calendar, double[] days, double[] values) {
    int[] checked = new int[days.length];
    for (int row = 0; row < days.length; row++) {
      if (days[row] < calendar.length()) {
        checked[row] = (int) days[row];
      } else if (!Double.isNaN(values[row])) {
        throw new InputException(
            "input",
            "Value %s falls outside the season that the margins were fitted to. Leave it out.",
            String.valueOf(row + 1));
      }
    }
    return checked;
  }
}
