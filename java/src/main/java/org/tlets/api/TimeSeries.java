package org.tlets.api;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tlets.data.Covariate;
import org.tlets.data.DatedTiming;
import org.tlets.data.GivenCovariate;
import org.tlets.data.LaidRows;
import org.tlets.data.Observations;
import org.tlets.data.RegularTiming;
import org.tlets.data.Runs;
import org.tlets.data.SeasonTiming;
import org.tlets.data.Timescale;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.study.YearlyRecord;
import org.tlets.util.work.Notice;

/** A record of values in time, with its seasons and any covariate. NaN is a gap. */
public final class TimeSeries {
  final LaidRows rows;

  /** The covariates as they were given; none if the trend follows time. */
  private final List<GivenCovariate> given;

  /** A model's runs, of which the rows are the first's; otherwise none. */
  private final List<TimeSeries> runs;

  private TimeSeries(Supplier<LaidRows> source) {
    this(source, List.of(), List.of());
  }

  private TimeSeries(Supplier<LaidRows> source, List<GivenCovariate> given, List<TimeSeries> runs) {
    this.given = given;
    this.runs = runs;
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
   * One value a year, for {@link Tlets#fitYearly}.
   *
   * @param byYear up to 200,000 values; a year that is absent is a gap
   * @return the series, in the order of its years
   */
  public static TimeSeries ofYears(Map<Integer, Double> byYear) {
    checkLength(Checks.given(byYear, "byYear").size());
    GivenCovariate own = table(Covariate.UNNAMED, byYear);
    return new TimeSeries(() -> YearlyRecord.timing(own.years()).lay(own.numbers(), true));
  }

  /**
   * Runs of one climate model, to be fitted as one. A run that copies another adds nothing.
   *
   * @param runs up to 1,000 series with the same dates or years. Give each its covariates first;
   *     they may differ in their values
   * @return the series, whose values are each run's in turn
   */
  public static TimeSeries ofRuns(List<TimeSeries> runs) {
    Checks.require(!Checks.given(runs, "runs").isEmpty(), "input", "Give one run or more.");
    TimeSeries first = runs.get(0);
    Checks.require(
        runs.stream()
            .allMatch(
                run ->
                    run.runs.isEmpty()
                        && first.sharesTimes(run)
                        && run.given.size() == first.given.size()
                        && run.followsTime() == first.followsTime()),
        "time",
        "The runs differ in their dates or their kinds of covariate. Give all the same, with NaN in the gaps.");
    return new TimeSeries(() -> first.rows, first.given, List.copyOf(runs));
  }

  /**
   * The same series with a trend that follows a covariate, such as global temperature.
   *
   * @param covariate a number for each value, in the order in which the values were given; finite
   *     wherever there is no gap
   * @return a new series
   */
  public TimeSeries withCovariate(double[] covariate) {
    return with(
        List.of(
            GivenCovariate.byRow(Covariate.UNNAMED, Checks.given(covariate, "covariate").clone())));
  }

  /**
   * The same series with one more covariate, beside any that it has been given. It may have 8.
   *
   * @param name what messages call it
   * @param covariate as for {@link #withCovariate(double[])}
   * @return a new series
   */
  public TimeSeries withCovariate(String name, double[] covariate) {
    return and(
        GivenCovariate.byRow(
            Checks.given(name, "name"), Checks.given(covariate, "covariate").clone()));
  }

  /**
   * The same series with a covariate that is given by year, as global temperature is.
   *
   * @param byYear a finite number for each calendar year; for undated seasons, for each season's
   *     number from 1. A fit cuts the series to those years, with a warning
   * @return a new series
   */
  public TimeSeries withYearlyCovariate(Map<Integer, Double> byYear) {
    return with(List.of(table(Covariate.UNNAMED, byYear)));
  }

  /**
   * The same series with one more covariate by year, beside any that it has been given.
   *
   * @param name what messages call it
   * @param byYear as for {@link #withYearlyCovariate(Map)}
   * @return a new series
   */
  public TimeSeries withYearlyCovariate(String name, Map<Integer, Double> byYear) {
    return and(table(Checks.given(name, "name"), byYear));
  }

  /**
   * A year's own covariates, for {@link Query#withClimates}.
   *
   * @param year one that all of them were given for, by year
   * @return a value for each, in their order
   */
  public double[] climateOf(int year) {
    double[] climate = given.stream().mapToDouble(one -> one.at(new double[] {year})[0]).toArray();
    Checks.require(
        climate.length > 0 && Arrays.stream(climate).allMatch(Double::isFinite),
        "covariate",
        "The covariates have no value for " + year + ". Give them by year, with that one.");
    return climate;
  }

  private static GivenCovariate table(String name, Map<Integer, Double> byYear) {
    Map<Integer, Double> own = new TreeMap<>(Checks.given(byYear, "byYear"));
    return new GivenCovariate(
        name,
        own.values().stream().mapToDouble(value -> value).toArray(),
        own.keySet().stream().mapToDouble(year -> year).toArray());
  }

  private TimeSeries and(GivenCovariate covariate) {
    return with(Stream.concat(given.stream(), Stream.of(covariate)).toList());
  }

  private TimeSeries with(List<GivenCovariate> covariates) {
    requireOneRun();
    return new TimeSeries(() -> rows.withCovariates(covariates), covariates, List.of());
  }

  void requireOneRun() {
    Checks.require(
        runs.isEmpty(),
        "input",
        "These are runs. Give each its covariates before they are joined; and fit them as one series, not as a site.");
  }

  boolean followsTime() {
    return covariate().isTime();
  }

  Runs asRuns() {
    List<TimeSeries> all = runs.isEmpty() ? List.of(this) : runs;
    return new Runs(
        rows.timing(),
        all.stream().map(TimeSeries::values).toArray(double[][]::new),
        all.stream().map(run -> run.given).toList(),
        run -> Integer.toString(run + 1));
  }

  /** Ready to be fitted. Warnings go to the notices. */
  Prepared prepared(Settings settings, boolean generator, List<Notice> notices) {
    return runs.isEmpty()
        ? Prepared.of(settings, rows, generator, notices)
        : Prepared.of(
            settings,
            asRuns(),
            own -> followsTime() ? own.withTimeCovariate() : own,
            generator,
            notices);
  }

  /**
   * The same series with a trend in time that is never shrunk: a line, a bend or a step. Time is
   * counted in years: 2020.5 is the middle of 2020. Undated seasons count from 1.
   *
   * @return a new series
   */
  public TimeSeries withTimeCovariate() {
    requireOneRun();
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

  /** The values in the order in which they were given. */
  double[] values() {
    return rows.rows(rows.record().series().values(), 0);
  }

  private Covariate covariate() {
    return rows.record().covariates().first();
  }

  boolean sharesTimes(TimeSeries other) {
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
