package org.tlets.api;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.tlets.api.internal.Checks;
import org.tlets.numerics.Vectors;
import org.tlets.record.Almanac;
import org.tlets.record.Axis;
import org.tlets.record.AxisSearch;
import org.tlets.record.Covariate;
import org.tlets.record.Layout;
import org.tlets.record.Observations;
import org.tlets.record.Series;
import org.tlets.record.Timescale;
import org.tlets.work.Words;

/** A record of values in time, with its seasons and any covariate. NaN is a gap. */
public final class TimeSeries {
  final Observations record;

  /** For dated values, their times and their places in the record; otherwise null. */
  private final Axis axis;

  private final Layout layout;

  private TimeSeries(Observations record, Axis axis, Layout layout) {
    Checks.require(
        Arrays.stream(record.series().values()).noneMatch(Double::isInfinite),
        "input",
        "The series has infinite values. Replace them with NaN if they are gaps.");
    this.record = record;
    this.axis = axis;
    this.layout = layout;
  }

  /**
   * Evenly spaced values, with no season of their own.
   *
   * @param values up to 50 million values
   * @return the series
   */
  public static TimeSeries of(double[] values) {
    checkLength(values.length);
    return new TimeSeries(Observations.of(Series.of(values.clone())), null, null);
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
    checkLength(values.length);
    Checks.require(
        dates.size() == values.length,
        "time",
        "There are "
            + dates.size()
            + " dates but "
            + values.length
            + " values. Give one date for each value.");
    double[] days = dates.stream().mapToDouble(date -> (double) date.toEpochDay()).toArray();
    refuseFirst(Axis.repeats(days), dates, "occurs twice. Keep one value for each date.");
    Axis axis = Checks.guarded(List.of(), () -> AxisSearch.best(days, Timescale.DAYS));
    refuseFirst(axis.off(), dates, "falls between the usual steps. Correct it or drop it.");
    return onAxis(axis, values);
  }

  /**
   * Seasons that start on the same day of the year. No dependence reaches from one to the next.
   *
   * @param seasons two or more seasons, each with its values in order
   * @return the series
   */
  public static TimeSeries ofSeasons(double[][] seasons) {
    Checks.require(
        seasons.length > 1, "input", "Give two seasons or more, or use TimeSeries.of().");
    checkLength(Arrays.stream(seasons).mapToLong(season -> season.length).sum());
    int[] ends = new int[seasons.length];
    for (int s = 0; s < ends.length; s++) {
      Checks.require(
          seasons[s].length > 0, "input", "A season is empty. Leave it out, or fill it with NaN.");
      ends[s] = (s == 0 ? 0 : ends[s - 1]) + seasons[s].length;
    }
    double[] values = Arrays.stream(seasons).flatMapToDouble(Arrays::stream).toArray();
    double[] numbers =
        IntStream.range(0, seasons.length)
            .boxed()
            .flatMapToDouble(s -> Arrays.stream(Vectors.filled(seasons[s].length, s + 1)))
            .toArray();
    Almanac almanac = new Almanac(-1, new Timescale(Timescale.Unit.STEP, 0, new int[0]), numbers);
    return new TimeSeries(Observations.ofSeasons(values, ends).with(almanac), null, null);
  }

  /**
   * The same series with a trend that follows a covariate, such as global temperature.
   *
   * @param covariate a number for each value, in the order in which the values were given; finite
   *     wherever there is no gap
   * @return a new series
   */
  public TimeSeries withCovariate(double[] covariate) {
    double[] values = record.series().values();
    int rows = layout == null ? values.length : layout.places().length;
    Checks.require(
        covariate.length == rows,
        "covariate",
        "`covariate` has length "
            + covariate.length
            + " but the series has length "
            + rows
            + ". Give one number for each value.");
    double[] laid = layout == null ? covariate : layout.lay(covariate);
    Checks.require(
        IntStream.range(0, laid.length)
            .allMatch(t -> Double.isFinite(laid[t]) || Double.isNaN(values[t])),
        "covariate",
        "`covariate` has gaps where the series has values. Fill them in, or set those values to NaN.");
    return new TimeSeries(
        record.with(Checks.guarded(List.of(), () -> Covariate.of(laid, values))), axis, layout);
  }

  /**
   * The same series with a covariate that is given by year, as global temperature is.
   *
   * @param byYear a finite number for each calendar year in which the series has a value; for
   *     undated seasons, for each season's number from 1
   * @return a new series
   */
  public TimeSeries withYearlyCovariate(Map<Integer, Double> byYear) {
    Almanac almanac = record.almanac();
    Checks.require(
        almanac.hasYears(),
        "covariate",
        "A `covariate` by year needs dates or seasons. Supply them, or use withCovariate().");
    double[] values = record.series().values();
    double[] laid = new double[values.length];
    Set<Long> lacking = new TreeSet<>();
    for (int t = 0; t < laid.length; t++) {
      Double number = byYear.get((int) almanac.year(t));
      laid[t] = number == null ? Double.NaN : number;
      if (!Double.isFinite(laid[t]) && !Double.isNaN(values[t])) {
        lacking.add(almanac.year(t));
      }
    }
    Checks.require(
        lacking.isEmpty(),
        "covariate",
        "`covariate` has no value for "
            + Words.years(lacking)
            + ". Add those years, or drop them from the series.");
    return new TimeSeries(
        record.with(Checks.guarded(List.of(), () -> Covariate.of(laid, values))), axis, layout);
  }

  /**
   * The same dated series with a trend in time, which is counted in years: 2020.5 is the middle of
   * 2020.
   *
   * @return a new series
   */
  public TimeSeries withTimeCovariate() {
    Checks.require(
        axis != null,
        "covariate",
        "A trend in time needs dates. Supply them, or use withCovariate().");
    return withCovariate(axis.inYears());
  }

  /**
   * The number of values that are not gaps.
   *
   * @return the number
   */
  public int observed() {
    return record.series().observed();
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
    return record.season().length();
  }

  /** What was read from the values and their dates, in words. */
  @Override
  public String toString() {
    return observed()
        + " values"
        + (seasonLength() == 0 ? "" : ", with " + seasons() + " whole seasons of " + seasonLength())
        + (record.covariate().exists() ? ", and a covariate" : "");
  }

  /**
   * A series with a value, and the covariate, wherever one of some sites has. They must share their
   * times.
   */
  static TimeSeries spanning(Map<String, TimeSeries> sites) {
    TimeSeries first = sites.values().iterator().next();
    double[] values = first.rows(first.record.series().values());
    double[] covariate = first.covariateRows();
    sites.forEach(
        (name, site) -> {
          Checks.require(
              first.sharesTimes(site),
              "time",
              "Site "
                  + name
                  + " has other dates or seasons than the first. Give all the same, with NaN in the gaps.");
          double[] own = site.rows(site.record.series().values());
          double[] numbers = site.covariateRows();
          boolean same = numbers.length == covariate.length;
          for (int row = 0; row < own.length; row++) {
            if (same && numbers.length > 0 && !Double.isNaN(own[row])) {
              covariate[row] = Double.isNaN(values[row]) ? numbers[row] : covariate[row];
              same =
                  Math.abs(numbers[row] - covariate[row])
                      <= 1e-9 * (site.record.covariate().most() - site.record.covariate().least());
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
    TimeSeries all =
        first.axis == null
            ? new TimeSeries(
                first.record.with(first.record.series().with(values), first.record.season()),
                null,
                null)
            : onAxis(first.axis, values);
    return covariate.length == 0 ? all : all.withCovariate(covariate);
  }

  /** A site's values on the steps of a series that spans it. */
  double[] lay(TimeSeries site) {
    double[] rows = site.rows(site.record.series().values());
    return layout == null ? rows : layout.lay(rows);
  }

  /** The step of each value that was given; -1 for a gap outside the seasons. */
  int[] places() {
    return layout == null
        ? IntStream.range(0, record.series().values().length).toArray()
        : layout.places();
  }

  private double[] rows(double[] steps) {
    return Arrays.stream(places()).mapToDouble(t -> t < 0 ? Double.NaN : steps[t]).toArray();
  }

  private double[] covariateRows() {
    Covariate own = record.covariate();
    return own.exists()
        ? Arrays.stream(rows(own.values())).map(number -> number + own.reference()).toArray()
        : own.values();
  }

  private boolean sharesTimes(TimeSeries other) {
    if (axis == null || other.axis == null) {
      return axis == null
          && other.axis == null
          && Arrays.equals(record.series().seasonEnds(), other.record.series().seasonEnds());
    }
    return axis.origin() == other.axis.origin()
        && axis.step() == other.axis.step()
        && Arrays.equals(axis.slots(), other.axis.slots());
  }

  private static TimeSeries onAxis(Axis axis, double[] values) {
    BitSet gaps = new BitSet();
    for (int row = 0; row < values.length; row++) {
      gaps.set(row, Double.isNaN(values[row]));
    }
    Layout layout = Checks.guarded(List.of(), () -> new Layout(axis, gaps));
    return new TimeSeries(layout.record(values), axis, layout);
  }

  List<Observations.Stretch> wholeSeasons() {
    Observations years = record.inYears();
    return seasonLength() == 0 ? List.of() : years.wholeSeasons(years.season());
  }

  private static void checkLength(long length) {
    Checks.require(
        length > 0, "input", "The series is empty. Supply a few hundred values or more.");
    Checks.limit((double) length, "length", "The length of the series");
  }

  private static void refuseFirst(int[] rows, List<LocalDate> dates, String fault) {
    if (rows.length > 0) {
      throw new TletsException(
          "time",
          "The date " + dates.get(rows[0]) + " (index " + rows[0] + ") " + fault,
          List.of());
    }
  }
}
