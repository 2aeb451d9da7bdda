package org.tlets.data;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;

/**
 * The day of the season, from 0, on which each value falls, and its place in any shorter cycles.
 */
public final class Calendar {
  /** For series whose margins do not vary: every value falls on the one day. */
  public static final Calendar NONE = new Calendar(new int[0], 1, false);

  private final int[] days;
  private final int length;
  private final boolean wraps;

  /** Each value's steps from a fixed time; empty if the values' own places serve. */
  private final int[] ticks;

  private final double[] periods;

  /** A season of this length wraps if its last day is followed by its first, as in a whole year. */
  public Calendar(int[] days, int length, boolean wraps) {
    this(days, length, wraps, new int[0], Cycles.NONE.periods());
  }

  Calendar(int[] days, int length, boolean wraps, int[] ticks, double[] periods) {
    this.ticks = ticks;
    this.periods = periods;
    this.days = days;
    this.length = length;
    this.wraps = wraps;
  }

  public int day(int index) {
    return days.length == 0 ? 0 : days[index];
  }

  /** The steps from a fixed time to a value, counting those between the seasons. */
  public int tick(int index) {
    return ticks.length == 0 ? index : ticks[index];
  }

  /** As for {@link Cycles#periods}. */
  public double[] periods() {
    return periods;
  }

  public boolean hasCycles() {
    return periods.length > 0;
  }

  /** Cycles of these periods, for values in seasons that end here. */
  public Cycles cycles(double[] of, int[] seasonEnds) {
    if (of.length == 0) {
      return Cycles.NONE;
    }
    int[] firsts = new int[seasonEnds.length];
    Arrays.setAll(firsts, s -> tick(s == 0 ? 0 : seasonEnds[s - 1]));
    return new Cycles(of, firsts);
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
    int reach = Math.min(reach(window), length);
    double[] padded = new double[length + 2 * Math.max(0, reach)];
    for (int k = 0; k < padded.length; k++) {
      int place = resolve(k - reach);
      padded[k] = place < 0 ? 0 : byDay[place];
    }
    // Whole rows are added, in vector instructions.
    double[] sums = new double[length];
    double[] shifted = new double[length];
    for (int shift = 0; shift <= 2 * reach; shift++) {
      System.arraycopy(padded, shift, shifted, 0, length);
      Matrices.addScaled(sums, 1, shifted, length);
    }
    return sums;
  }

  /** With these cycles, for values in seasons that end here. */
  Calendar with(Cycles cycles, int[] seasonEnds) {
    if (!cycles.exist()) {
      return hasCycles() ? new Calendar(days, length, wraps) : this;
    }
    int[] own = new int[seasonEnds[seasonEnds.length - 1]];
    for (int s = 0, start = 0; s < seasonEnds.length; start = seasonEnds[s++]) {
      for (int t = start; t < seasonEnds[s]; t++) {
        own[t] = cycles.firstTicks()[s] + t - start;
      }
    }
    return new Calendar(days, length, wraps, own, cycles.periods());
  }

  Calendar wrapped() {
    return new Calendar(days, length, true, ticks, periods);
  }

  /** The same season, for the values at these times. */
  Calendar at(int[] times) {
    if (hasCycles()) {
      return new Calendar(pick(days, times), length, wraps, pick(ticks, times), periods);
    }
    return days.length == 0 ? this : with(pick(days, times));
  }

  private static int[] pick(int[] all, int[] times) {
    int[] picked = new int[all.length == 0 ? 0 : times.length];
    Arrays.setAll(picked, i -> all[times[i]]);
    return picked;
  }

  /** The same season, for values that fall on other days, at no known place in a cycle. */
  public Calendar with(int[] otherDays) {
    return length == 1 ? this : new Calendar(otherDays, length, wraps);
  }
}
