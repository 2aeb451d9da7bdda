package org.tlets.margins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.cycles.Phases;
import org.tlets.margins.cycles.ShortCycles;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.NearZero;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * A fitted marginal distribution, and the map x = (-log p)^(-1/2) to Fréchet(2) margins. Once any
 * trend is removed, each day has the empirical distribution of its pool below a cut, and the {@link
 * Tails} above it. Any {@link ShortCycles} are then taken out.
 */
public final class FrechetTransform {
  /** No survival probability is smaller, so a value beyond a fitted endpoint stays finite. */
  private static final double LEAST_SURVIVAL = 1e-16;

  private final int window;
  private final Calendar calendar;
  private final DailyValues data;
  private final Tails tails;
  private final double[] own;
  private final Series flat;
  private ShortCycles cycles;

  /** Fits the rule, whose tail is not {@code FRECHET}. */
  public FrechetTransform(Series series, MarginRule rule) {
    this(series, rule, Trend.fit(series, rule));
  }

  FrechetTransform(Series series, MarginRule rule, Trend trend) {
    window = rule.window();

    calendar = rule.seasonal() ? series.calendar() : Calendar.NONE;
    flat = trend.remove(series);
    own = flat.values();
    data = new DailyValues(own, calendar);
    tails = Tails.fit(new Thresholds(flat, data.tops(), rule), trend, rule);
  }

  /** The series on Fréchet margins, by any rule. */
  public static Series transform(Series series, MarginRule rule) {
    return transform(series, rule, RankScores.NONE);
  }

  /** One of many series with the same days and gaps, which share their scores. */
  public static Series transform(Series series, MarginRule rule, RankScores scores) {
    return rule.tail() == MarginRule.Tail.FRECHET
        ? series
        : series.with(new FrechetTransform(series, rule).frechet(scores));
  }

  public Tails tails() {
    return tails;
  }

  /** The fitted values on Fréchet margins. */
  public double[] frechet() {
    return frechet(RankScores.NONE);
  }

  private double[] frechet(RankScores scores) {
    return cycles().ofRecord().remove(byDay(data.ranks(own, window), scores));
  }

  /** They are fitted when first needed. */
  public synchronized ShortCycles cycles() {
    if (cycles == null) {
      cycles = flat.calendar().hasCycles() ? ShortCycles.fit(flat, untied()) : ShortCycles.NONE;
    }
    return cycles;
  }

  /**
   * As {@link #byDay}, with each tie spread over its ranks. Otherwise the dry hours of the driest
   * month would be the highest of the dry hours, and so pass for high values.
   */
  private double[] untied() {
    int[] order = IndexSort.of(own);
    double[] places = Vectors.filled(own.length, Double.NaN);
    Draws draws = new Draws(0);
    for (int i = 0, first = 0; i < order.length; i++) {
      first = own[order[i]] == own[order[first]] ? first : i;
      int other = order[first + draws.index(i - first + 1)];
      places[order[i]] = places[other];
      places[other] = i;
    }
    return byDay(new DailyValues(places, calendar).ranks(places, window), RankScores.NONE);
  }

  /** The fitted values by their days' margins alone, from their ranks, which it overwrites. */
  private double[] byDay(double[] result, RankScores scores) {
    Thresholds thresholds = tails.thresholds;
    double[][] known = new double[calendar.length()][];
    Arrays.setAll(known, day -> scores.inPool((int) thresholds.sizes[day]));
    double[] tops = new double[known.length];
    Arrays.setAll(tops, day -> inBody(1, day));
    for (int t = 0; t < result.length; t++) {
      if (t % 65536 == 0) {
        Workers.checkCancelled();
      }
      int day = calendar.day(t);
      int rank = (int) result[t];

      if (thresholds.inTail(own[t], day)) {
        result[t] = frechetOfSurvival(tails.survival(own[t], day));
      } else {
        boolean plain =
            rank < known[day].length && rank == result[t] && known[day][rank] < tops[day];
        result[t] = plain ? known[day][rank] : inBody(result[t] / (thresholds.sizes[day] + 1), day);
      }
    }
    return result;
  }

  /**
   * Values without a trend, on the given days, to Fréchet margins. Stationary margins ignore the
   * days. Short cycles are taken out only if the values lie on the record's own steps.
   */
  public double[] toFrechet(double[] values, int[] days) {
    DailyValues asked = new DailyValues(values, calendar.with(days));
    double[] result = Vectors.filled(values.length, Double.NaN);
    Thresholds thresholds = tails.thresholds;
    data.forEachPool(
        window,
        (pool, day) -> {
          for (int i = asked.starts[day]; i < asked.starts[day + 1]; i++) {
            thresholds.require(day);
            double x = asked.sorted[i];
            if (i > asked.starts[day] && x == asked.sorted[i - 1]) {
              result[asked.origin[i]] = result[asked.origin[i - 1]];
            } else if (thresholds.inTail(x, day)) {
              result[asked.origin[i]] = frechetOfSurvival(tails.survival(x, day));
            } else {
              result[asked.origin[i]] = inBody(pool.probability(x), day);
            }
          }
        });
    return cycles().like(values, days).remove(result);
  }

  private double inBody(double probability, int day) {
    return RankScores.score(Math.min(probability, 1 - tails.thresholds.masses[day]));
  }

  /** The inverse of {@link #toFrechet}. */
  public double[] fromFrechet(double[] values, int[] days) {
    Phases phases = cycles().like(values, days);
    boolean unplaced = cycles().ofRecord().exist() && !phases.exist();
    return quantiles(unplaced ? recognised(values, days) : phases.restore(values), days);
  }

  /**
   * Gives the cycles back to any of the record's own Fréchet values, so that a part of them, in any
   * order, converts back.
   */
  private double[] recognised(double[] values, int[] days) {
    double[] plain = byDay(data.ranks(own, window), RankScores.NONE);
    double[] known = cycles().ofRecord().remove(plain);
    Map<Dated, Double> back = new HashMap<>();
    for (int t = 0; t < known.length; t++) {
      back.put(new Dated(known[t], calendar.day(t)), plain[t]);
    }
    Calendar asked = calendar.with(days);
    double[] found = new double[values.length];
    Arrays.setAll(found, i -> back.getOrDefault(new Dated(values[i], asked.day(i)), values[i]));
    return found;
  }

  private record Dated(double value, int day) {}

  /** The values that have these Fréchet values among all of their day's, whatever the phase. */
  public double[] quantiles(double[] values, int[] days) {
    DailyValues asked = new DailyValues(values, calendar.with(days));
    double[] result = Vectors.filled(values.length, Double.NaN);
    Thresholds thresholds = tails.thresholds;
    data.forEachPool(
        window,
        (pool, day) -> {
          for (int i = asked.starts[day]; i < asked.starts[day + 1]; i++) {
            thresholds.require(day);
            double rate = 1 / (asked.sorted[i] * asked.sorted[i]);
            double survival = -Math.expm1(-rate);
            result[asked.origin[i]] =
                survival < thresholds.masses[day]
                    ? tails.value(survival, day)
                    : Math.min(pool.value(Math.exp(-rate)), thresholds.cuts[day]);
          }
        });
    return result;
  }

  /** The Fréchet(2) value that is exceeded with this probability. */
  public static double frechetOfSurvival(double survival) {
    return 1 / Math.sqrt(-NearZero.log1p(-Math.max(survival, LEAST_SURVIVAL)));
  }
}
