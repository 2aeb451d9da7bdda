package org.tlets.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Side;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure.Statistic;
import org.tlets.risk.event.Measured;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Words;

/**
 * What makes a season extreme: a {@link Measure} that is strictly beyond a level. It knows no
 * model.
 */
public final class Event {
  private final Definition definition;

  private Event(Definition definition) {
    this.definition = definition;
  }

  /** What an event measures, whatever its level. Return levels are levels of this. */
  public static final class Measure {
    final org.tlets.risk.event.Measure rule;

    Measure(org.tlets.risk.event.Measure rule) {
      this.rule = rule;
    }

    private static Measure of(int days, Statistic statistic, boolean consecutive) {
      return new Measure(
          new org.tlets.risk.event.Measure(
              Checks.count(days, "days", 1), statistic, consecutive, Set.of()));
    }

    /**
     * Each of so many values, anywhere in the season.
     *
     * @param days the number of values, 1 or more
     * @return the measure
     */
    public static Measure atLeast(int days) {
      return of(days, Statistic.EACH, false);
    }

    /**
     * Each of so many values in a row. A gap breaks the row.
     *
     * @param days the number of values, 1 or more
     * @return the measure
     */
    public static Measure inARow(int days) {
      return of(days, Statistic.EACH, true);
    }

    /**
     * The mean of so many values in a row, all in one season and none a gap.
     *
     * @param days the number of values, 1 or more
     * @return the measure
     */
    public static Measure mean(int days) {
      return of(days, Statistic.MEAN, true);
    }

    /**
     * The total of so many values in a row, all in one season and none a gap.
     *
     * @param days the number of values, 1 or more
     * @return the measure
     */
    public static Measure total(int days) {
      return of(days, Statistic.TOTAL, true);
    }

    /**
     * This event where only some months count, for a dated series. December to February is one
     * winter.
     *
     * @param months one or more, from 1 to 12
     * @return a new measure
     */
    public Measure inMonths(int... months) {
      Checks.require(
          Checks.given(months, "months").length > 0
              && Arrays.stream(months).allMatch(month -> month >= 1 && month <= 12),
          "input",
          "`months` must be whole numbers from 1 to 12, such as 6:8.");
      return new Measure(
          new org.tlets.risk.event.Measure(
              rule.days(),
              rule.statistic(),
              rule.consecutive(),
              Set.copyOf(Arrays.stream(months).boxed().toList()),
              rule.sites()));
    }

    /**
     * This event for a {@link SitesFit}, where a step counts if at least so many sites pass their
     * level. For a mean or a total, each site has its own over the same steps.
     *
     * @param sites the number of sites, 1 or more
     * @return a new measure
     */
    public Measure atSites(int sites) {
      return new Measure(rule.withSites(Checks.count(sites, "sites", 1)));
    }

    /**
     * This event for the average of a {@link SitesFit}'s sites.
     *
     * @return a new measure
     */
    public Measure ofSiteMean() {
      return new Measure(rule.withSites(org.tlets.risk.event.Measure.MEAN_OF_SITES));
    }

    /**
     * The event that sites are above levels of their own.
     *
     * @param levels one for each site, in the fit's order
     * @return the event, for a fit to the upper side
     */
    public Event aboveEach(double... levels) {
      return ofSites(levels, false);
    }

    /**
     * The event that sites are below levels of their own.
     *
     * @param levels one for each site, in the fit's order
     * @return the event, for a fit to the lower side
     */
    public Event belowEach(double... levels) {
      return ofSites(levels, true);
    }

    /**
     * The event that variables are beyond levels of their own, each on its side. Without {@link
     * #atSites}, all that have a level must pass it.
     *
     * @param above one for each variable in the fit's order, or NaN
     * @param below likewise; a variable has at most one of the two
     * @return the event
     */
    public Event beyondEach(double[] above, double[] below) {
      Checks.require(
          Checks.given(above, "above").length == Checks.given(below, "below").length
              && IntStream.range(0, above.length)
                  .allMatch(k -> Double.isNaN(above[k]) || Double.isNaN(below[k])),
          "input",
          "`above` and `below` need an entry for each variable, of which one or both are NaN.");
      List<Definition.Level> levels =
          IntStream.range(0, above.length)
              .mapToObj(
                  k ->
                      !Double.isNaN(above[k])
                          ? new Definition.Level(Side.UPPER, Checks.finite(above[k], "above"))
                          : Double.isNaN(below[k])
                              ? Definition.Level.FREE
                              : new Definition.Level(Side.LOWER, Checks.finite(below[k], "below")))
              .toList();
      Checks.require(
          levels.size() > 1 && !levels.stream().allMatch(Definition.Level::isFree),
          "input",
          "Give two variables or more, and a level for at least one.");
      return new Event(new Definition(rule, levels, Optional.empty()));
    }

    private Event ofSites(double[] levels, boolean below) {
      Checks.given(levels, "levels");
      Checks.require(
          rule.sites() > 0 && levels.length > 0,
          "input",
          "A level for each site needs a number of sites: call atSites() first.");
      Arrays.stream(levels).forEach(level -> Checks.finite(level, below ? "below" : "above"));
      return new Event(Definition.ofSites(rule, levels, below ? Side.LOWER : Side.UPPER));
    }

    /**
     * The event that it is above a level.
     *
     * @param level in the data's units
     * @return the event, for a fit to the upper side
     */
    public Event above(double level) {
      return new Event(
          new Definition(rule, Checks.finite(level, "above"), Optional.empty(), Side.UPPER));
    }

    /**
     * The event that it is below a level.
     *
     * @param level in the data's units
     * @return the event, for a fit to the lower side
     */
    public Event below(double level) {
      return new Event(
          new Definition(rule, Checks.finite(level, "below"), Optional.empty(), Side.LOWER));
    }

    /**
     * The event that it is above a level that follows the year.
     *
     * @param level the level, whose own mean or total meets that of the values
     * @return the event, for a fit to the upper side
     */
    public Event above(DayQuantile level) {
      return new Event(
          new Definition(
              rule, Double.NaN, Optional.of(Checks.given(level, "level").rule), Side.UPPER));
    }

    /**
     * The event that it is below a level that follows the year.
     *
     * @param level the level, whose own mean or total meets that of the values
     * @return the event, for a fit to the lower side
     */
    public Event below(DayQuantile level) {
      return new Event(
          new Definition(
              rule, Double.NaN, Optional.of(Checks.given(level, "level").rule), Side.LOWER));
    }

    /** The measure in words. */
    @Override
    public String toString() {
      return what() + when();
    }

    private String what() {
      String values = Words.count(rule.days(), "value");
      return rule.width() > 1
          ? "a " + rule.statistic().name().toLowerCase(Locale.ROOT) + " of " + values + " in a row"
          : "at least " + values + (rule.consecutive() && rule.days() > 1 ? " in a row" : "");
    }

    private String when() {
      String where =
          rule.sites() > 0
              ? " at " + Words.count(rule.sites(), "site") + " or more"
              : rule.sites() < 0 ? " in the sites' mean" : "";
      return where + (rule.months().isEmpty() ? "" : " in months " + new TreeSet<>(rule.months()));
    }
  }

  /**
   * A level that follows the year, as for marine heatwaves: each day's quantile in a baseline of
   * the record.
   */
  public static final class DayQuantile {
    final org.tlets.risk.event.DayQuantile rule;

    private DayQuantile(double probability, Set<Long> years, int window, int smooth) {
      rule =
          Checks.guarded(
              () ->
                  new org.tlets.risk.event.DayQuantile(probability, years, window, smooth)
                      .checked());
    }

    /**
     * From all of the record's years, with the values within 5 days, smoothed over 31.
     *
     * @param probability between 0 and 1
     * @return the level
     */
    public static DayQuantile of(double probability) {
      return new DayQuantile(
          probability,
          Set.of(),
          (int) Defaults.number("dayWindow"),
          (int) Defaults.number("daySmooth"));
    }

    /**
     * Sets the baseline. The record must have at least half of its years.
     *
     * @param first the first calendar year
     * @param last the last, which is not earlier
     * @return a new level
     */
    public DayQuantile withYears(int first, int last) {
      Checks.require(first <= last, "input", "The first of the `years` must not follow the last.");
      Checks.limit((double) last - first, "years", "The span of `years`");
      return new DayQuantile(
          rule.probability(),
          Set.copyOf(LongStream.rangeClosed(first, last).boxed().toList()),
          rule.window(),
          rule.smooth());
    }

    /**
     * Sets how days are pooled and smoothed.
     *
     * @param window the days on each side that a day pools, from 0 to 183
     * @param smooth the width of the running mean: an odd number of days, and 1 for none
     * @return a new level
     */
    public DayQuantile withWindow(int window, int smooth) {
      return new DayQuantile(rule.probability(), rule.years(), window, smooth);
    }
  }

  /**
   * At least so many values above a level, anywhere in the season.
   *
   * @param days the number of values, 1 or more
   * @param above the level, in the data's units
   * @return the event
   */
  public static Event atLeast(int days, double above) {
    return Measure.atLeast(days).above(above);
  }

  /**
   * At least so many values in a row above a level. A gap breaks the row.
   *
   * @param days the number of values, 1 or more
   * @param above the level, in the data's units
   * @return the event
   */
  public static Event inARow(int days, double above) {
    return Measure.inARow(days).above(above);
  }

  /**
   * Counts the event in a record, as it was observed.
   *
   * @param series a series that has seasons or dates
   * @return how many of its whole seasons have the event. They start as a fit's to the event's side
   *     would.
   */
  public int countIn(TimeSeries series) {
    Checks.require(
        definition.measure().sites() == 0 && definition.levels().size() == 1,
        "input",
        "An event of several sites cannot be counted in one series. Read seen() of its risk.");
    Checks.require(
        Checks.given(series, "series").seasonLength() > 0,
        "input",
        "The series has no seasons to count in. Supply dates for a year or more, or use TimeSeries.ofSeasons().");
    Observations record =
        (definition.of(0).side() == Side.LOWER
                ? Amounts.lowerSide(series.rows.record())
                : series.rows.record())
            .inYears();
    org.tlets.risk.event.Measure measure = definition.measure();
    if (measure.days()
        > (measure.consecutive() ? record.season().longestRun() : record.season().length())) {
      return 0;
    }
    return Checks.guarded(
        List.of(),
        () ->
            new Measured(record, measure, definition.moving(), Optional.empty(), false)
                .count(definition.level()));
  }

  /** The event in words. */
  @Override
  public String toString() {
    Measure measure = new Measure(definition.measure());
    String level =
        definition
            .moving()
            .map(own -> "the day's " + Words.number(own.probability(), 7) + " quantile")
            .orElseGet(
                () ->
                    definition.differsBySite()
                        ? "the site's level"
                        : Words.number(definition.level(), 7));
    boolean mixed = definition.levels().stream().map(Definition.Level::side).distinct().count() > 1;
    return measure.what()
        + (mixed ? " beyond " : definition.of(0).side() == Side.LOWER ? " below " : " above ")
        + level
        + measure.when();
  }

  static Definition definitionOf(Event event) {
    return Checks.given(event, "event").definition;
  }
}
