package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.tlets.data.Calendar;
import org.tlets.data.Climate;
import org.tlets.data.Cycles;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.Gpd;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.cycles.ShortCycles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/**
 * Margins that are right where the season's extremes fall. Rounding is undone, and a {@link
 * SeasonalTrend} removed. The {@link SeasonTotals} then say how often a season passes each level,
 * and the {@link DailyChances} on which days.
 */
public final class SeasonalMargins implements MarginModel {
  /** This many independent excesses do not crowd into half of the year by chance. */
  private static final double MANY_EXCESSES = 25;

  private static final int HALF_MONTH = 15;

  final SeasonTotals totals;

  private final Series recorded;
  private final Series flat;
  private final Season season;
  private final int[] blockEnds;
  private final Resolution resolution;
  private final SeasonalTrend trend;
  private final DailyChances daily;
  private final PeakSeason peak;
  private final Dataset clustering;

  /** Whether the record has a clear yearly cycle, and the margins none. */
  private final boolean missesCycle;

  /** Fits a rule, whose tail is not {@code FRECHET}, to a record in these blocks. */
  public SeasonalMargins(Observations record, MarginRule rule, int[] blockEnds) {
    this(record, rule, blockEnds, Optional.empty());
  }

  /**
   * Fits the margins, with a trend that may be known from the whole of a record of which this is a
   * part.
   */
  public SeasonalMargins(
      Observations record, MarginRule rule, int[] blockEnds, Optional<SeasonalTrend> known) {
    this.blockEnds = blockEnds;
    recorded = Cycles.keptIn(record, rule.seasonal());
    resolution = new Resolution(recorded, rule.resolution());
    Series exact = resolution.unrounded();
    trend = known.orElseGet(() -> new SeasonalTrend(exact, rule, blockEnds));
    flat = trend.remove(exact);
    season = rule.seasonal() ? record.season() : Season.NONE;
    totals = new SeasonTotals(flat, recorded, season, rule, blockEnds);
    daily =
        new DailyChances(flat, rule, totals, season.length() > 0 ? season.days() : observedDays());
    peak = PeakSeason.of(flat, totals.pooled);
    Series dated = record.series().with(flat.values());
    missesCycle =
        !rule.seasonal()
            && dated.calendar().wraps()
            && totals.tail != null
            && totals.tail.independent >= MANY_EXCESSES
            && 2L * PeakSeason.of(dated, totals.pooled).length() < covered(dated);
    double[] telling = daily.cycles().ofRecord().whereVarying(daily.frechet(), recorded.values());
    clustering = peak.cut(flat.with(telling), blockEnds);
  }

  /** The trend that these margins would have, without the work of the rest. */
  public static SeasonalTrend trendOf(Observations record, MarginRule rule, int[] blockEnds) {
    return new SeasonalTrend(
        new Resolution(record.forMargins(rule.seasonal()), rule.resolution()).unrounded(),
        rule,
        blockEnds);
  }

  /**
   * A GPD, with the excesses that it was fitted to.
   *
   * @param gpd the best fit
   * @param excesses in ascending order
   * @param independent how many independent values they are worth
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  public record Tail(Gpd gpd, double[] excesses, double independent) {}

  /** The tail that answers use, for a rule that has one. */
  public Tail tail() {
    return totals.tail.summary();
  }

  /** The tail that they would use above another quantile, with its shape estimated. */
  public Tail tailAbove(double quantile) {
    return new PooledTail(
            new Pooled(flat, season, quantile, blockEnds),
            flat.values(),
            recorded,
            Double.NaN,
            blockEnds)
        .summary();
  }

  /**
   * The level that each day of the season passes with this chance, at the record's end; NaN for a
   * day with no values.
   */
  public double[] dailyLevels(double chance) {
    int[] days = observedDays();
    double[] steady =
        steadyValues(Vectors.filled(days.length, FrechetTransform.frechetOfSurvival(chance)), days);
    double[] levels = Vectors.filled(trend.days(), Double.NaN);
    for (int i = 0; i < days.length; i++) {
      levels[days[i]] = flat.signed(restore(steady[i], days[i], Climate.REFERENCE));
    }
    return levels;
  }

  public SeasonalTrend trend() {
    return trend;
  }

  /** Whether the ties among the high values are rounding's, and so were spread. */
  public boolean explainsTies() {
    return resolution.explainsTies();
  }

  /** The number of values in a second population that the tail follows; 0 if it has one. */
  public int upperPopulation() {
    return totals.tail != null && totals.tail.upper ? totals.tail.size() : 0;
  }

  public PeakSeason peakSeason() {
    return peak;
  }

  @Override
  public double[] chancesAbove(double level, int[] days, Climate at) {
    double[] byDay = Vectors.filled(trend.days(), -1);
    IntFunction<Trend> moves = trend.byDay(at);
    double[] chances = new double[days.length];
    for (int i = 0; i < days.length; i++) {
      if (days[i] >= 0) {
        int day = byDay.length == 1 ? 0 : days[i];
        if (byDay[day] < 0) {
          byDay[day] = daily.chanceAbove(moves.apply(day).remove(level, 1), day);
        }
        chances[i] = byDay[day];
      }
    }
    return chances;
  }

  @Override
  public double endpoint(int[] days, Climate at) {
    return totals.tail == null
        ? Double.POSITIVE_INFINITY
        : posterior(0, days, at).level(MarginPosterior.BEST, 0);
  }

  @Override
  public double[] profile(double share, int[] days, Climate at) {
    double level = totals.level(MarginPosterior.BEST, Math.max(share, daily.topShare));
    Trend move = trend.count() == 0 ? Trend.NONE : trend.mean(at, days, flatProfile(level, days));
    return chancesAbove(move.restore(level, 1), days, at);
  }

  /**
   * The slope is the mean of the days', weighted by their chances. A slope that differs by season
   * moves those too, so the weights are the mean of the ones at either end of the way.
   */
  @Override
  public MarginPosterior posterior(double share, int[] days, Climate at) {
    if (trend.count() == 0) {
      return steadyPosterior(share);
    }
    double[] weights = summingToOne(profile(share, days, at), days);
    double[] steady =
        flatProfile(totals.level(MarginPosterior.BEST, Math.max(share, daily.topShare)), days);
    Arrays.setAll(weights, i -> (weights[i] + steady[i]) / 2);
    return totals.posterior(share, trend.byDraw(at, days, weights));
  }

  @Override
  public Series steady() {
    return flat;
  }

  @Override
  public MarginPosterior steadyPosterior(double share) {
    return totals.posterior(share, draw -> Trend.NONE);
  }

  @Override
  public double[] steadyValues(double[] frechet, int[] days) {
    return daily.values(frechet, trend.days() == 1 ? new int[days.length] : days);
  }

  @Override
  public double restore(double steady, int day, Climate at) {
    return trend.byDay(at).apply(day).restore(steady, 1);
  }

  @Override
  public double[] frechet() {
    return daily.frechet();
  }

  @Override
  public ShortCycles cycles() {
    return daily.cycles();
  }

  @Override
  public Resolution resolution() {
    return resolution;
  }

  @Override
  public Dataset clustering() {
    return clustering;
  }

  @Override
  public Series at(Climate climate) {
    if (recorded.covariate().length == 0) {
      return recorded;
    }
    double[] values = trend.remove(recorded).values().clone();
    IntFunction<Trend> moves = trend.byDay(climate);
    Arrays.setAll(values, t -> moves.apply(recorded.calendar().day(t)).restore(values[t], 1));
    return recorded.with(values);
  }

  @Override
  public double[] inOwnUnits(double[] frechet, int[] days) {
    return asRecorded(daily.values(cycles().ofRecord().restore(frechet), days), days);
  }

  @Override
  public double[] asRecorded(double[] steady, int[] days) {
    double[] values = trend.restore(steady, recorded, days);
    resolution.round(values);
    return values;
  }

  @Override
  public List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>(resolution.screen());
    if (totals.tail != null) {
      warnings.addAll(totals.tail.warnings());
    }
    if (missesCycle) {
      warnings.add(
          new Notice(
              "cycle",
              "The record has a clear yearly cycle, which the fit takes for clustering: nearly all of its extremes fall in under half of the year. Refit the record with the default `window`."));
    }
    return warnings;
  }

  /** The days' mean slope and its error, each day counting by its chance of reaching the tail. */
  public double[] slopeOfExtremes(int covariate) {
    int[] days = observedDays();
    return trend.slope(covariate, days, flatProfile(totals.pooled.threshold, days));
  }

  /** Each day's part in the chance of passing a level without the trend. */
  private double[] flatProfile(double level, int[] days) {
    double[] chances = new double[days.length];
    for (int i = 0; i < days.length; i++) {
      boolean same = i > 0 && days[i - 1] >= 0 && (days[i] == days[i - 1] || trend.days() == 1);
      chances[i] = days[i] < 0 ? 0 : same ? chances[i - 1] : daily.chanceAbove(level, days[i]);
    }
    return summingToOne(chances, days);
  }

  private static double[] summingToOne(double[] chances, int[] days) {
    double total = Vectors.sum(chances);
    return total > 0
        ? Arrays.stream(chances).map(chance -> chance / total).toArray()
        : summingToOne(Arrays.stream(days).mapToDouble(day -> day < 0 ? 0 : 1).toArray(), days);
  }

  /** The days of the year that lie near one with a value. */
  private static long covered(Series dated) {
    double[] seen = new double[dated.calendar().length()];
    for (int t = 0; t < dated.values().length; t++) {
      seen[dated.calendar().day(t)] += Double.isNaN(dated.values()[t]) ? 0 : 1;
    }
    return Arrays.stream(dated.calendar().sums(seen, HALF_MONTH)).filter(sum -> sum > 0).count();
  }

  /** Stands for the season of a record that has none. */
  private int[] observedDays() {
    Calendar calendar = recorded.calendar();
    boolean[] seen = new boolean[calendar.length()];
    int[] days = new int[seen.length];
    int count = 0;
    for (int i = 0; i < totals.pooled.order.length && count < days.length; i++) {
      int day = calendar.day(totals.pooled.order[i]);
      if (!seen[day]) {
        seen[day] = true;
        days[count++] = day;
      }
    }
    return Arrays.copyOf(days, count);
  }
}
