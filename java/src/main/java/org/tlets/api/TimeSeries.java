package org.tlets.api;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.tlets.data.Covariate;
import org.tlets.data.DatedTiming;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.RegularTiming;
import org.tlets.data.SeasonTiming;
import org.tlets.data.Timescale;

/** A record of values in time, with its seasons and any covariate. NaN is a gap. */
public final class TimeSeries {
  final LaidRows rows;

  private TimeSeries(Supplier<LaidRows> source) {
    rows = Checks.guarded(source);
    Checks.require(
        Arrays.stream(rows.record().series().values()).noneMatch(Double::isInfinite),
        "input",
        "The series has infinite values. Replace them with NaN if they are gaps.");
  }

  /**
   * Evenly spaced values, with no season of their own.
   *
   * @param values up to 50 million values
   * @return the series
   */
  public static TimeSeries of(double[] values) {
    checkLength(Checks.given(values, "values").length);
    return new TimeSeries(() -> RegularTiming.UNDATED.lay(values.clone(), false));
  }

  /**
   * Dated values, in any order. They may be daily, weekly, monthly or the like, and a date that is
   * absent is a gap. If some part of the year is never observed, the rest is the season, even
   * across the new year. Otherwise a season is a whole year.
   *
   * @param dates a different date for each value
   * @param values up to 50 million values
   * @return the series
   */
  public static TimeSeries of(List<LocalDate> dates, double[] values) {
    checkLength(Checks.given(values, "values").length);
    Checks.require(
        Checks.given(dates, "dates").size() == values.length,
        "time",
        "There are "
            + dates.size()
            + " dates but "
            + values.length
            + " values. Give one date for each value.");
    double[] days = dates.stream().mapToDouble(date -> (double) date.toEpochDay()).toArray();
    return new TimeSeries(() -> new DatedTiming(days, Timescale.DAYS).lay(values, false));
  }

  /**
   * Seasons that start on the same day of the year. No dependence reaches from one to the next.
   *
   * @param seasons two or more seasons, each with its values in order
   * @return the series
   */
  public static TimeSeries ofSeasons(double[][] seasons) {
    Checks.require(
        Checks.given(seasons, "seasons").length > 1,
        "input",
        "Give two seasons or more, or use TimeSeries.of().");
    checkLength(Arrays.stream(seasons).mapToLong(season -> season.length).sum());
    int[] sizes = Arrays.stream(seasons).mapToInt(season -> season.length).toArray();
    Checks.require(
        Arrays.stream(sizes).allMatch(size -> size > 0),
        "input",
        "A season is empty. Leave it out, or fill it with NaN.");
    double[] values = Arrays.stream(seasons).flatMapToDouble(Arrays::stream).toArray();
    return new TimeSeries(() -> new SeasonTiming(sizes, new double[0]).lay(values, false));
  }

  /**
   * The same series with a trend that follows a covariate, such as global temperature.
   *
   * @param covariate a number for each value, in the order in which the values were given; finite
   *     wherever there is no gap
   * @return a new series
   */
  public TimeSeries withCovariate(double[] covariate) {
    return new TimeSeries(() -> rows.withCovariate(Checks.given(covariate, "covariate")));
  }

  /**
   * The same series with a covariate that is given by year, as global temperature is.
   *
   * @param byYear a finite number for each calendar year in which the series has a value; for
   *     undated seasons, for each season's number from 1
   * @return a new series
   */
  public TimeSeries withYearlyCovariate(Map<Integer, Double> byYear) {
    double[] years =
        Checks.given(byYear, "byYear").keySet().stream().mapToDouble(year -> year).toArray();
    double[] numbers = byYear.keySet().stream().mapToDouble(byYear::get).toArray();
    return new TimeSeries(() -> rows.withYearlyCovariate(years, numbers));
  }

  /**
   * The same series with a trend in time that is never shrunk: a line, a bend or a step. Time is
   * counted in years: 2020.5 is the middle of 2020. Undated seasons count from 1.
   *
   * @return a new series
   */
  public TimeSeries withTimeCovariate() {
    return new TimeSeries(rows::withTimeCovariate);
  }

  /**
   * The number of values that are not gaps.
   *
   * @return the number
   */
  public int observed() {
    return rows.record().series().observed();
  }

  /**
   * The number of seasons that have at least 80% of their values. A whole year starts with its
   * quietest month.
   *
   * @return the number; 0 for a series that has no season of its own
   */
  public int seasons() {
    return wholeSeasons().size();
  }

  /**
   * The steps of a season that are usually observed, which are all that a question counts.
   *
   * @return their number; 0 for a series that has no season of its own
   */
  public int seasonLength() {
    return rows.record().season().length();
  }

  /** What was read from the values and their dates, in words. */
  @Override
  public String toString() {
    return observed()
        + " values"
        + (seasonLength() == 0 ? "" : ", with " + seasons() + " whole seasons of " + seasonLength())
        + (covariate().exists() ? ", and a covariate" : "");
  }

  /**
   * A series with a value, and the covariate, wherever one of some sites has. They must share their
   * times.
   */
  static TimeSeries spanning(Map<String, TimeSeries> sites) {
    TimeSeries first = sites.values().iterator().next();
    double[] values = first.values();
    double[] covariate = first.covariateRows();
    sites.forEach(
        (name, site) -> {
          Checks.require(
              first.sharesTimes(site),
              "time",
              "Site "
                  + name
                  + " has other dates or seasons than the first. Give all the same, with NaN in the gaps.");
          double[] own = site.values();
          double[] numbers = site.covariateRows();
          boolean same = numbers.length == covariate.length;
          for (int row = 0; row < own.length; row++) {
            if (same && numbers.length > 0 && !Double.isNaN(own[row])) {
              covariate[row] = Double.isNaN(values[row]) ? numbers[row] : covariate[row];
              same =
                  Math.abs(numbers[row] - covariate[row])
                      <= 1e-9 * (site.covariate().most() - site.covariate().least());
            }
            values[row] = Double.isNaN(values[row]) ? own[row] : values[row];
          }
          Checks.require(
              same,
              "covariate",
              "Site "
                  + name
                  + " has another covariate than the others. Give all the same, or none.");
        });
    TimeSeries all = new TimeSeries(() -> first.rows.timing().lay(values, false));
    if (first.covariate().isTime()) {
      return all.withTimeCovariate();
    }
    return covariate.length == 0 ? all : all.withCovariate(covariate);
  }

  /** The values in the order in which they were given. */
  double[] values() {
    return rows.rows(rows.record().series().values(), 0);
  }

  private Covariate covariate() {
    return rows.record().covariates().only();
  }

  private double[] covariateRows() {
    Covariate own = covariate();
    return own.exists()
        ? Arrays.stream(rows.rows(own.values(), 0))
            .map(number -> number + own.reference())
            .toArray()
        : own.values();
  }

  private boolean sharesTimes(TimeSeries other) {
    int count = rows.places().length;
    return count == other.rows.places().length
        && Arrays.equals(rows.timing().times(count), other.rows.timing().times(count));
  }

  /** Rows as a fit has laid them, which setting codes aside may have cut into seasons. */
  static TimeSeries laidAs(LaidRows rows) {
    return new TimeSeries(() -> rows);
  }

  List<Observations.Stretch> wholeSeasons() {
    Observations years = rows.record().inYears();
    return seasonLength() == 0 ? List.of() : years.wholeSeasons(years.season());
  }

  private static void checkLength(long length) {
    Checks.require(
        length > 0, "input", "The series is empty. Supply a few hundred values or more.");
    Checks.limit((double) length, "length", "The length of the series");
  }
}
