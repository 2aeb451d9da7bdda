package org.tlets.risk.event;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Words;

/**
 * A record as one kind of event sees it: in the months that count, against a level that may follow
 * the year, and added up over so many steps. Its extremes are always its high values, so every
 * event becomes an {@link EventRule} on its series.
 */
public final class Measured {
  /** A level of 0 divides as this share of the mean level does. */
  private static final double LEAST_DIVISOR = 1e-3;

  private final Measure measure;
  private final boolean moves;
  private final boolean divides;
  private final Observations single;
  private final Observations record;
  private final Season steps;
  private final Season season;
  private final boolean whole;
  private final boolean yearly;

  /** Whether the values stand for several sites, each against a level of its own. */
  private final boolean ownLevels;

  /**
   * From a record in its years.
   *
   * @param length the steps of a season that is not the record's own; otherwise empty
   * @param divides whether values are set against a moving level by their ratio, which a scale
   *     trend keeps, and not by their difference
   */
  public Measured(
      Observations all,
      Measure measure,
      Optional<DayQuantile> moving,
      Optional<Season> length,
      boolean divides) {
    this.measure = measure;
    moves = moving.isPresent();
    ownLevels = false;
    yearly = length.isEmpty() && !Double.isNaN(all.stepDays());
    if (length.isPresent() && !measure.months().isEmpty()) {
      throw new InputException(
          "input", "`months` and `season_length` both set the season. Drop `season_length`.");
    }
    Observations signed = facing(all);
    Observations kept = measure.months().isEmpty() ? signed : Months.keep(signed, measure.months());
    whole = kept.season().length() == signed.season().length();
    steps = length.orElse(kept.season());
    new EventRule(measure.days(), measure.consecutive()).requireRoomIn(steps);
    if (!whole && measure.days() > 1 && all.series().together() > 0) {
      Months.requireUncut(kept);
    }
    double[] values = kept.series().values();
    double[] levels = moving.map(level -> level.levels(signed)).orElse(new double[0]);
    this.divides = divides && leastDivisor(levels) > 0;
    if (moves && signed.isLower()) {
      requirePassable(kept.series(), levels);
    }
    single =
        moves
            ? kept.with(
                kept.series().with(against(values, levels, 1, signed.isLower())), kept.season())
            : kept;
    season = Windows.starts(steps, measure.width());
    if (measure.width() == 1) {
      record = single;
    } else {
      List<Observations.Stretch> stretches = kept.wholeSeasons(steps, 0);
      double[] totals = totals(values, stretches);
      record =
          kept.with(
              kept.series()
                  .with(
                      moves
                          ? against(
                              totals, totals(levels, stretches), measure.width(), signed.isLower())
                          : totals),
              length.isPresent() ? kept.season() : season);
    }
  }

  private Measured(
      Measured like,
      boolean moves,
      boolean ownLevels,
      boolean divides,
      Observations single,
      Observations record) {
    this.divides = divides;
    measure = like.measure;
    this.moves = moves;
    this.ownLevels = ownLevels;
    this.single = single;
    this.record = record;

    yearly = like.yearly;
    season = like.season;
    steps = measure.width() == 1 ? like.season : like.steps;
    whole = true;
  }

  /**
   * The same event on other values, which are already cut, added up and set against any moving
   * level.
   *
   * @param ownLevels whether they stand for several sites, each against a level of its own
   */
  public Measured with(double[] singles, double[] values, boolean ownLevels) {
    return new Measured(
        this,
        moves,
        ownLevels,
        divides,
        single.with(single.series().with(singles), single.season()),
        record.with(record.series().with(values), record.season()));
  }

  /** The same event on a scale of distances from each variable's own level, which is 0 there. */
  public Measured asDistances() {
    return new Measured(this, true, true, false, single, record);
  }

  /** Whether the values stand for several sites, each against a level of its own. */
  public boolean hasOwnLevels() {
    return ownLevels;
  }

  /** A record in its years, with its extremes as its high values even if it is dry. */
  public static Observations facing(Observations record) {
    return record.dry() ? record.with(record.series().negate(), record.season()).inYears() : record;
  }

  public Measure measure() {
    return measure;
  }

  /** The values that the event is counted on. */
  public Observations record() {
    return record;
  }

  /** The values before they are added up. */
  public Observations single() {
    return single;
  }

  /** The steps on which the event's values can stand. */
  public Season season() {
    return season;
  }

  /** The steps that count, before they are added up. */
  public Season steps() {
    return steps;
  }

  /** Other single values on the same steps, as the event sees them. */
  public double[] addUp(double[] values) {
    return measure.width() == 1 ? values : totals(values, single.wholeSeasons(steps, 0));
  }

  /** Whether values are set against a level that follows the year by their ratio. */
  public boolean isRatio() {
    return moves && divides;
  }

  /** Whether the level follows the year. */
  public boolean moves() {
    return moves;
  }

  /** Whether its seasons are those of a calendar, which has one to a year. */
  public boolean isYearly() {
    return yearly;
  }

  /** What to call one of its seasons. */
  public String seasonName() {
    return yearly ? "year" : "season";
  }

  /** Whether all of the record's months count. */
  public boolean isWhole() {
    return whole;
  }

  /**
   * The user's level on this record's scale. One that moves has a single place on it, whatever is
   * given.
   */
  public double level(double asked) {
    if (moves) {
      return divides ? record.series().signed(measure.width()) : 0;
    }
    return record.series().signed(divisor() == 1 ? asked : Windows.tidy(asked * divisor()));
  }

  /**
   * The inverse of {@link #level}; for a level that moves, the distance from it or the ratio to it.
   */
  public double shown(double level) {
    return record.series().signed(level) / (isRatio() ? measure.width() : divisor());
  }

  /** The inverse of {@link #shown}. */
  public double unshown(double shown) {
    return record.series().signed(shown * (isRatio() ? measure.width() : divisor()));
  }

  /** A level of this record's scale in words, such as "above 30". */
  public String describe(double level) {
    return (record.isLower() ? "below " : "above ")
        + (moves || ownLevels ? "its level" : Words.number(shown(level), 4));
  }

  /** How many of the record's whole seasons have the event beyond the user's level. */
  public int count(double asked) {
    double[] values = record.series().values();
    return (int)
        record.wholeSeasons(season).stream()
            .filter(one -> measure.event().occurs(values, one, level(asked)))
            .count();
  }

  private int divisor() {
    return measure.statistic() == Measure.Statistic.MEAN ? measure.days() : 1;
  }

  /** No total reaches from one season into the next. */
  private double[] totals(double[] values, List<Observations.Stretch> stretches) {
    double[] totals = Vectors.filled(values.length, Double.NaN);
    stretches.forEach(one -> Windows.totals(values, one.from(), one.to(), measure.width(), totals));
    double size =
        Arrays.stream(values).map(Math::abs).filter(Double::isFinite).average().orElse(0)
            * measure.width();
    Arrays.setAll(totals, t -> Windows.tidy(totals[t], Math.max(size, Math.abs(totals[t]))));
    return totals;
  }

  /** What divides in place of those of some moving levels that are nearer to 0. */
  public static double leastDivisor(double[] levels) {
    return LEAST_DIVISOR
        * Arrays.stream(levels).map(Math::abs).filter(Double::isFinite).average().orElse(0);
  }

  /** A ratio of totals is put on the scale of a total of ratios. */
  private double[] against(double[] values, double[] levels, int width, boolean lower) {
    double least = leastDivisor(levels);
    double[] own = new double[values.length];
    Arrays.setAll(
        own,
        t -> divides ? width * ratio(values[t], levels[t], least, lower) : values[t] - levels[t]);
    return own;
  }

  /** A value over its level, both facing the extremes. No amount is below a level of 0. */
  private static double ratio(double value, double level, double least, boolean lower) {
    return lower && Math.abs(level) < least
        ? (value - level) / least - 1
        : value / Math.max(least, Math.abs(level));
  }

  /** Refuses a low level of amounts that is 0 on all days. */
  private static void requirePassable(Series facing, double[] levels) {
    if (Amounts.are(facing)
        && IntStream.range(0, levels.length)
            .noneMatch(t -> !Double.isNaN(facing.values()[t]) && levels[t] < 0)) {
      throw new InputException(
          "input",
          "That day_quantile() is 0 on every day that counts, and an amount cannot be below 0. For dry days, give a small level, such as `below = 1` for rain in mm.");
    }
  }

  /** The highest level of each of the record's whole seasons in some values, in ascending order. */
  public double[] maxima(double[] values) {
    return IndexSort.sorted(
        record().wholeSeasons(season()).stream()
            .mapToDouble(one -> measure().event().highest(values, one))
            .toArray());
  }
}
