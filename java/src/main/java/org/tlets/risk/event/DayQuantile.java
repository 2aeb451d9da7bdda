package org.tlets.risk.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.Almanac;
import org.tlets.data.Calendar;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Words;
import org.tlets.util.work.Workers;

/**
 * A level that follows the year, after Hobday and others as heatwaveR has it: each day's quantile
 * of the baseline's values near it, smoothed.
 *
 * @param probability the quantile's
 * @param years the baseline; empty for all of the record
 * @param window the days on each side that a day pools
 * @param smooth the width of the running mean, an odd number of days
 * @param source the record that holds the baseline, if that is another
 */
public record DayQuantile(
    double probability, Set<Long> years, int window, int smooth, Optional<Observations> source) {
  /** With its baseline in the record that it is asked of. */
  public DayQuantile(double probability, Set<Long> years, int window, int smooth) {
    this(probability, years, window, smooth, Optional.empty());
  }

  /** With its baseline in this record, whichever it is asked of. */
  public DayQuantile from(Observations record) {
    return new DayQuantile(probability, years, window, smooth, Optional.of(record));
  }

  /** The level at each step that has a value, in the sign of the record's series. */
  public double[] levels(Observations record) {
    Series series = record.series();
    Almanac almanac = record.almanac();
    Observations own = source.orElse(record);
    Calendar year = year(own);
    if (year.length() != year(record).length()
        || own.almanac().hasMonths() != almanac.hasMonths()) {
      throw new InputException(
          "time",
          "day_quantile() takes its level from the first fit, whose calendar or season is not the second's. Fit both to the same, or give the level as a number.");
    }
    double[] byDay = smoothed(quantiles(baseline(own, year.length()), year), year);
    double[] levels = Vectors.filled(series.values().length, Double.NaN);
    for (int t = 0; t < levels.length; t++) {
      if (!Double.isNaN(series.values()[t])) {
        levels[t] = series.signed(byDay[almanac.dayOfLongYear(t, series.calendar().day(t))]);
        if (Double.isNaN(levels[t])) {
          throw new InputException(
              "time",
              "The `years` of day_quantile() have no value at some times of the year that the record has. Give more years, or a wider `window`.");
        }
      }
    }
    return levels;
  }

  private static Calendar year(Observations record) {
    Almanac almanac = record.almanac();
    if (!almanac.hasYears() || record.series().calendar().length() == 1) {
      throw new InputException(
          "time",
          "day_quantile() needs dates or seasons. Supply `time`, or give the level as a number.");
    }
    return almanac.hasMonths()
        ? new Calendar(new int[0], almanac.longYear(), true)
        : record.series().calendar();
  }

  /**
   * The baseline's values on each day. A common year's 29 February is the mean of its neighbours.
   */
  private List<List<Double>> baseline(Observations record, int length) {
    Series series = record.series();
    Almanac almanac = record.almanac();
    List<List<Double>> byDay = Stream.<List<Double>>generate(ArrayList::new).limit(length).toList();
    Set<Long> lacking = new TreeSet<>(years);
    int before = -1;
    for (int t = 0; t < series.values().length; t++) {
      int day = -1;
      if (!Double.isNaN(series.values()[t])
          && (years.isEmpty() || years.contains(almanac.year(t)))) {
        lacking.remove(almanac.year(t));
        day = almanac.dayOfLongYear(t, series.calendar().day(t));
        byDay.get(day).add(series.signed(series.values()[t]));
        if (before >= 0
            && before == almanac.leapDay() - 1
            && day == before + 2
            && record.stepDays() == 1) {
          byDay.get(day - 1).add(series.signed(series.values()[t - 1] + series.values()[t]) / 2);
        }
      }
      before = day;
    }
    if (2 * lacking.size() > years.size()) {
      throw new InputException(
          "time",
          "The record lacks most of the `years` of day_quantile(): %s. Give years that it has.",
          Words.years(lacking));
    }
    return byDay;
  }

  private double[] quantiles(List<List<Double>> byDay, Calendar year) {
    int reach = year.reach(window);
    double[] quantiles = new double[byDay.size()];
    for (int day = 0; day < quantiles.length; day++) {
      Workers.checkCancelled();
      double[] pool =
          IntStream.rangeClosed(day - reach, day + reach)
              .map(year::resolve)
              .filter(other -> other >= 0)
              .boxed()
              .flatMap(other -> byDay.get(other).stream())
              .mapToDouble(value -> value)
              .toArray();
      quantiles[day] = pool.length == 0 ? Double.NaN : Quantiles.of(pool, probability)[0];
    }
    return quantiles;
  }

  /** Days with no values near them, as outside a season, are left out of the mean. */
  private double[] smoothed(double[] quantiles, Calendar year) {
    double[] sums =
        year.sums(Arrays.stream(quantiles).map(q -> Double.isNaN(q) ? 0 : q).toArray(), smooth / 2);
    double[] counts =
        year.sums(Arrays.stream(quantiles).map(q -> Double.isNaN(q) ? 0 : 1).toArray(), smooth / 2);
    Arrays.setAll(sums, day -> Windows.tidy(sums[day] / counts[day]));
    return sums;
  }

  /** This level, if its settings lie in their ranges. */
  public DayQuantile checked() {
    Rules.probability(probability(), "p");
    Rules.count(window(), "window", 0, "window");
    Rules.require(
        smooth() % 2 == 1 && smooth() <= 365,
        "input",
        "`smooth` must be an odd number of days from 1 to 365, so that each day is its middle; not "
            + smooth()
            + ".");
    return this;
  }
}
