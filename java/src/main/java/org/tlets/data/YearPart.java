package org.tlets.data;

import java.util.BitSet;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The part of the year that a record covers.
 *
 * @param first the day of the year on which it starts
 * @param length its days
 * @param wraps whether its last day is followed by its first
 * @param broken whether each year's part is a season of its own
 */
public record YearPart(int first, int length, boolean wraps, boolean broken) {
  /** A shorter stretch that is never observed is no break in the year. */
  private static final int LEAST_BREAK = 28;

  /** With only two seasons, a shorter break could be a chance gap. */
  private static final int LEAST_BREAK_OF_TWO = 90;

  /**
   * A record has seasons if some stretch of the year is never observed. A model's whole years are
   * seasons too, as the columns of a matrix would be.
   *
   * @param observed the slots that hold a value
   */
  static YearPart of(Axis axis, BitSet observed, double stepDays) {
    int year = axis.scale().yearLength();
    BitSet days = new BitSet();
    for (int slot = observed.nextSetBit(0);
        slot >= 0 && days.nextClearBit(0) < year;
        slot = observed.nextSetBit(slot + 1)) {
      days.set(axis.place(slot).day());
    }
    int first = 0;
    int unseen = 0;
    for (int day = days.nextSetBit(0); day >= 0; day = days.nextSetBit(day + 1)) {
      int next = day + 1 < days.length() ? days.nextSetBit(day + 1) : days.nextSetBit(0) + year;
      if (next - day - 1 > unseen) {
        unseen = next - day - 1;
        first = next % year;
      }
    }
    if (unseen < Math.max(LEAST_BREAK, 1.5 * stepDays)) {
      boolean byYear =
          axis.scale().modelYear() > 0 && stepDays <= 1 && years(axis, observed, 0).size() > 1;
      return new YearPart(0, year, year >= 365, byYear);
    }
    int count = years(axis, observed, first).size();
    return new YearPart(
        first, year - unseen, false, count >= 3 || (count == 2 && unseen >= LEAST_BREAK_OF_TWO));
  }

  /** The years that hold a value, if each starts on this day. */
  static NavigableSet<Long> years(Axis axis, BitSet observed, int first) {
    NavigableSet<Long> years = new TreeSet<>();
    long last = Long.MIN_VALUE;
    for (int slot = observed.nextSetBit(0); slot >= 0; slot = observed.nextSetBit(slot + 1)) {
      long year = yearOf(axis.place(slot), first);
      if (year != last) {
        years.add(year);
        last = year;
      }
    }
    return years;
  }

  /** The year in which the last such day fell. */
  static long yearOf(Timescale.Place place, int first) {
    return place.year() - (place.day() < first ? 1 : 0);
  }
}
