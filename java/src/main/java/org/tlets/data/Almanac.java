package org.tlets.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Vectors;

/** Where a record's steps fall in the calendar: in which month, and in which year. */
public final class Almanac {
  public static final Almanac NONE = new Almanac(-1, Timescale.DAYS, new double[0]);

  private static final int MONTHS = 12;

  private final int first;
  private final Timescale scale;
  private final double[] times;

  /**
   * For a record with times on a scale. Plain steps count years.
   *
   * @param first the day of the year on which the season starts; -1 if that is not known
   * @param times one for each step, and NaN where there is no value; empty if they are not needed
   */
  public Almanac(int first, Timescale scale, double[] times) {
    this.first = first;
    this.scale = scale;
    this.times = times;
  }

  /** The day of the year on which the season starts; -1 if that is not known. */
  public int first() {
    return first;
  }

  public Timescale scale() {
    return scale;
  }

  /** The same for these steps. */
  Almanac at(int[] steps) {
    return hasYears() ? new Almanac(first, scale, Vectors.pick(times, steps)) : this;
  }

  public boolean hasMonths() {
    return first >= 0;
  }

  public boolean hasYears() {
    return times.length > 0;
  }

  /** Whether its times are dates, and not plain numbers. */
  public boolean hasDates() {
    return hasYears() && scale.unit() != Timescale.Unit.STEP;
  }

  /** The time of a step that has a value, as a user would write it. */
  public String format(int step) {
    // A time in years needs three decimals to tell its day.
    return scale.format(hasDates() ? times[step] : Math.rint(1000 * times[step]) / 1000);
  }

  /** The month, from 1, of a day of the season. */
  public int month(int day) {
    int month = MONTHS;
    while (scale.monthStart(month - 1) > (first + day) % scale.yearLength()) {
      month--;
    }
    return month;
  }

  /** The calendar year of a step that has a value. */
  public long year(int step) {
    return scale.unit() == Timescale.Unit.STEP
        ? (long) Math.floor(times[step])
        : scale.place(times[step]).year();
  }

  /** A date on the scale of the record's own times. */
  private double timeOf(LocalDate date) {
    long year = date.getYear();
    int day = Timescale.DAYS.place((double) date.toEpochDay()).day();
    return switch (scale.unit()) {
      case MONTH -> (double) (MONTHS * year + date.getMonthValue() - 1);
      case PERIOD ->
          (double)
              (year * scale.periods().length
                  + Arrays.stream(scale.periods()).filter(start -> start <= day).count()
                  - 1);
      case STEP -> year + (day + 0.5) / scale.yearLength();
      case DAY, SECOND -> {
        int month = date.getMonthValue() - 1;
        long days =
            scale.modelYear() == 0
                ? date.toEpochDay()
                : year * scale.modelYear() + scale.monthStart(month) + date.getDayOfMonth() - 1;
        yield Math.rint(days / scale.days());
      }
    };
  }

  /** The steps on a date, or else the one that is nearest to it; none outside the record. */
  public int[] stepsOn(LocalDate date, double stepDays) {
    double time = timeOf(date);
    boolean inYears = scale.unit() == Timescale.Unit.STEP;
    double width = Math.max(stepDays, 1) / (inYears ? scale.yearLength() : scale.days());
    double from = stepDays < 1 && !inYears ? time : time - width / 2;
    return IntStream.range(0, times.length)
        .filter(t -> times[t] >= from && times[t] < from + width)
        .toArray();
  }

  /** The days of a year in which 29 February, if the calendar has one, has a place of its own. */
  public int longYear() {
    return scale.yearLength() + (hasLeapDays() ? 1 : 0);
  }

  /** The place of 29 February in that year; -1 if the calendar has none. */
  public int leapDay() {
    return hasLeapDays() ? Timescale.LEAP_DAY : -1;
  }

  /** The place in that year of a step that has a value, given its day of the season. */
  public int dayOfLongYear(int step, int day) {
    if (!hasMonths()) {
      return day;
    }
    int own = (first + day) % scale.yearLength();
    boolean later =
        own >= Timescale.LEAP_DAY
            || (own == Timescale.LEAP_DAY - 1 && scale.isLeapDay(times[step]));
    return hasLeapDays() && later ? own + 1 : own;
  }

  private boolean hasLeapDays() {
    return hasMonths()
        && scale.modelYear() == 0
        && (scale.unit() == Timescale.Unit.DAY || scale.unit() == Timescale.Unit.SECOND);
  }
}
