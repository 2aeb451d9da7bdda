package org.tlets.data;

import java.util.Arrays;

/** The day of the season, from 0, on which each value falls. */
public final class Calendar {
  /** For series whose margins do not vary: every value falls on the one day. */
  public static final Calendar NONE = new Calendar(new int[0], 1, false);

  private final int[] days;
  private final int length;
  private final boolean wraps;

  /** A season of this length wraps if its last day is followed by its first, as in a whole year. */
  public Calendar(int[] days, int length, boolean wraps) {
    this.days = days;
    this.length = length;
    this.wraps = wraps;
  }

  public int day(int index) {
    return days.length == 0 ? 0 : days[index];
  }

  public int length() {
    return length;
  }

  public boolean wraps() {
    return wraps;
  }

  /** The days on each side that a window really has: round a year, it must not meet itself. */
  public int reach(int window) {
    return wraps ? Math.min(window, (length - 1) / 2) : window;
  }

  /** The day itself, wrapped round if the calendar does; -1 if it lies outside the season. */
  public int resolve(int day) {
    if (day >= 0 && day < length) {
      return day;
    }
    return wraps ? Math.floorMod(day, length) : -1;
  }

  /** For each day, the sum over the days within the window of it. */
  public double[] sums(double[] byDay, int window) {
    double[] sums = new double[length];
    int reach = reach(window);
    for (int day = 0; day < length; day++) {
      for (int other = day - reach; other <= day + reach; other++) {
        int place = resolve(other);
        sums[day] += place < 0 ? 0 : byDay[place];
      }
    }
    return sums;
  }

  /** With these cycles, for values in seasons that end here. */
  Calendar with(Cycles cycles, int[] seasonEnds) {
    return this;
  }

  Calendar wrapped() {
    return new Calendar(days, length, true);
  }

  /** The same season, for the values at these times. */
  Calendar at(int[] times) {
    if (days.length == 0) {
      return this;
    }
    int[] picked = new int[times.length];
    Arrays.setAll(picked, i -> days[times[i]]);
    return with(picked);
  }

  /** The same season, for values that fall on other days. */
  public Calendar with(int[] otherDays) {
    return length == 1 ? this : new Calendar(otherDays, length, wraps);
  }
}
