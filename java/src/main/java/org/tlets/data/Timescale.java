package org.tlets.data;

import java.util.Locale;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Words;

/** What times are counted in, and where in the year each of them falls. */
public final class Timescale {
  /** Days since 1970, in the real calendar. */
  public static final Timescale DAYS = new Timescale(Unit.DAY, 0, new int[0]);

  static final Timescale MONTHS = new Timescale(Unit.MONTH, 0, new int[0]);

  static final int COMMON_YEAR = 365;
  static final int SHORTEST_YEAR = 360;
  private static final double DAY_SECONDS = 86_400;

  /** 29 February's day of the year, from 0. */
  static final int LEAP_DAY = 59;

  private static final int[] MONTH_STARTS = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};

  /** A month stands on this day of it, from 0. */
  private static final int MID_MONTH = 14;

  private final Unit unit;
  private final int modelYear;
  private final int[] periods;

  /** Days and seconds count from 1970, or in a model's calendar from year 0, as the others do. */
  public enum Unit {
    DAY,
    SECOND,
    MONTH,
    /** Parts of the year that start on the same days each year, such as dekads. */
    PERIOD,
    /** Plain numbers, which have no place in a year. */
    STEP
  }

  /**
   * A place in the calendar. A real year has 365 days, as 29 February shares the 28th's.
   *
   * @param year the year
   * @param day the day of the year, from 0
   */
  public record Place(long year, int day) {}

  /**
   * Times in a unit.
   *
   * @param modelYear the days in every year of a climate model's calendar, or 0 for the real one
   * @param periods the day of the year on which each period starts, if periods are the unit
   */
  public Timescale(Unit unit, int modelYear, int[] periods) {
    this.unit = unit;
    this.modelYear = modelYear;
    this.periods = periods;
  }

  public Unit unit() {
    return unit;
  }

  public int modelYear() {
    return modelYear;
  }

  public int[] periods() {
    return periods;
  }

  int yearLength() {
    return modelYear == 0 ? COMMON_YEAR : modelYear;
  }

  /** The usual length of one unit; NaN for plain steps. */
  double days() {
    return switch (unit) {
      case DAY -> 1;
      case SECOND -> 1 / DAY_SECONDS;
      case MONTH -> 365.25 / 12;
      case PERIOD -> Quantiles.median(Vectors.differences(Vectors.asDoubles(periods)));
      case STEP -> Double.NaN;
    };
  }

  /** For any unit but plain steps. */
  public Place place(double time) {
    if (unit == Unit.MONTH || unit == Unit.PERIOD) {
      int[] starts = unit == Unit.MONTH ? MONTH_STARTS : periods;
      int day = starts[Math.floorMod((long) time, starts.length)];
      return new Place(
          Math.floorDiv((long) time, starts.length), unit == Unit.MONTH ? day + MID_MONTH : day);
    }
    long days = (long) Math.floor(unit == Unit.SECOND ? time / DAY_SECONDS : time);
    if (modelYear > 0) {
      return new Place(Math.floorDiv(days, modelYear), Math.floorMod(days, modelYear));
    }
    Place place = RealYears.place(days);
    return place.day() >= LEAP_DAY && RealYears.isLeap(place.year())
        ? new Place(place.year(), place.day() - 1)
        : place;
  }

  /** For days or seconds of the real calendar. */
  boolean isLeapDay(double time) {
    Place place =
        RealYears.place((long) Math.floor(unit == Unit.SECOND ? time / DAY_SECONDS : time));
    return place.day() == LEAP_DAY && RealYears.isLeap(place.year());
  }

  /** A day's place with 29 February counted, so that a leap year's last two share one. */
  Place ordinalPlace(double day) {
    if (modelYear > 0) {
      return place(day);
    }
    Place place = RealYears.place((long) day);
    return new Place(place.year(), Math.min(place.day(), COMMON_YEAR - 1));
  }

  /** The middle of the time's day, in years; a plain step stays as it is. */
  public double inYears(double time) {
    if (unit == Unit.STEP) {
      return time;
    }
    Place place = place(time);
    return place.year() + (place.day() + 0.5) / yearLength();
  }

  /** The day on which a monthly record holds this day of a common year. */
  static int midMonth(int day) {
    int month = MONTH_STARTS.length - 1;
    while (MONTH_STARTS[month] > day) {
      month--;
    }
    return MONTH_STARTS[month] + MID_MONTH;
  }

  /** The day of the year on which a month, from 0, starts. */
  int monthStart(int month) {
    return modelYear == 360
        ? 30 * month
        : MONTH_STARTS[month] + (month > 1 ? yearLength() - COMMON_YEAR : 0);
  }

  /** A time as a user would write it, for a message. */
  String format(double time) {
    if (unit == Unit.STEP) {
      return Words.number(time, 15);
    }
    Place place = place(time);
    int month = 11;
    while (monthStart(month) > place.day()) {
      month--;
    }
    String text = String.format(Locale.ROOT, "%04d-%02d", place.year(), month + 1);
    if (unit == Unit.MONTH) {
      return text;
    }
    boolean leap = modelYear == 0 && unit != Unit.PERIOD && isLeapDay(time);
    text += String.format(Locale.ROOT, "-%02d", place.day() - monthStart(month) + (leap ? 2 : 1));
    long second = Math.floorMod((long) time, (long) DAY_SECONDS);
    return unit != Unit.SECOND
        ? text
        : text
            + String.format(
                Locale.ROOT, " %02d:%02d:%02d", second / 3600, second / 60 % 60, second % 60);
  }
}
