package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.MarginRule;
import org.tlets.margins.cycles.ShortCycles;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.work.Workers;

/**
 * Each day's distribution of values without their trend. The days' own margins say when in the
 * season a level is passed, and the {@link SeasonTotals} how often. A rising map from true levels
 * to the days' own makes the two agree.
 */
final class DailyChances {
  /**
   * The map has knots where these multiples of the tail's share pass. Above the first, the days
   * keep their proportions: further out, their own tails would crowd all chance into the noisiest
   * day.
   */
  private static final double[] KNOTS = {0.25, 0.5, 1, 2, 4};

  private static final double MOST_SHARE = 0.9;

  /** A knot is sought to this share of the tail's scale. */
  private static final double TOLERANCE = 1e-3;

  private final YearlyCycle cycle;
  private final FrechetTransform own;
  private final SeasonTotals totals;

  /** From true levels to the days' own, and the top knot on each side. */
  private final Polyline map;

  private final double top;
  private final double ownTop;

  /** For margins without a tail, the level above which the days keep their proportions. */
  private final double ranked;

  /** The share of the season's values above the top knot. */
  final double topShare;

  /** From a series without a trend, for a season on these days. */
  DailyChances(Series flat, MarginRule rule, SeasonTotals totals, int[] days) {
    cycle = new YearlyCycle(flat, rule.window());
    own = new FrechetTransform(cycle.remove(flat), rule.forFlat());
    this.totals = totals;
    topShare = KNOTS[0] * totals.rate;
    ranked =
        totals.tail == null
            ? totals.level(MarginPosterior.BEST, topShare)
            : Double.POSITIVE_INFINITY;
    List<double[]> knots =
        totals.tail == null || (own.tails().cuts().length == 1 && totals.tail.isPlain())
            ? List.of()
            : knots(days);
    int size = knots.size();
    top = size == 0 ? Double.POSITIVE_INFINITY : knots.get(size - 1)[0];
    ownTop = size == 0 ? Double.POSITIVE_INFINITY : knots.get(size - 1)[1];
    double[][] rows = size == 0 ? new double[1][2] : knots.toArray(new double[0][]);
    map = new Polyline(Matrices.column(rows, 0), Matrices.column(rows, 1), 1, 1);
  }

  double chanceAbove(double level, int day) {
    if (level < totals.pooled.lowest()) {
      return 1;
    }
    if (level > ranked) {
      // A day's own ranks never reach a chance of 0, and would give a winter's day a summer's
      // record.
      return ownChance(ranked, day)
          * totals.share(MarginPosterior.BEST, level)
          / totals.share(MarginPosterior.BEST, ranked);
    }
    return level > top
        ? ownChance(ownTop, day) * totals.share(MarginPosterior.BEST, level) / topShare
        : ownChance(map.at(level), day);
  }

  /** The record's values on Fréchet margins. */
  double[] frechet() {
    return own.frechet();
  }

  ShortCycles cycles() {
    return own.cycles();
  }

  /** The values on these days that have these Fréchet values. */
  double[] values(double[] frechet, int[] days) {
    double[] values = own.quantiles(frechet, days);
    Polyline back = map.inverse();
    for (int t = 0; t < values.length; t++) {
      values[t] = cycle.restore(values[t], days[t]);
      if (values[t] > ownTop) {
        double chance = -Math.expm1(-1 / (frechet[t] * frechet[t]));
        double beyond = Math.min(1, chance / ownChance(ownTop, days[t]));
        values[t] = totals.level(MarginPosterior.BEST, topShare * beyond);
      } else if (values[t] > totals.pooled.lowest() && Double.isFinite(top)) {
        values[t] = Math.max(totals.pooled.lowest(), back.at(values[t]));
      }
    }
    return values;
  }

  /** In rising order. The lowest leaves its level as it is, and so all ordinary values. */
  private List<double[]> knots(int[] days) {
    double[] weights = new double[own.tails().cuts().length];
    int length = new Season(days).length();
    Arrays.stream(days).filter(day -> day >= 0).forEach(day -> weights[day] += 1.0 / length);
    List<double[]> knots = new ArrayList<>();
    for (double multiple : KNOTS) {
      double share = Math.min(MOST_SHARE, multiple * totals.rate);
      double level = totals.level(MarginPosterior.BEST, share);
      double[] knot = {level, ownLevel(share, level, weights)};
      boolean lower = knots.isEmpty() || (knot[0] < knots.get(0)[0] && knot[1] < knots.get(0)[1]);
      if (!lower || !Double.isFinite(knot[1]) || level <= totals.pooled.lowest()) {
        break;
      }
      knots.add(0, knot);
    }
    if (!knots.isEmpty() && knots.get(0)[0] != knots.get(0)[1]) {
      double[] least = knots.get(0);
      double same = Math.min(least[0], least[1]) - Math.abs(least[0] - least[1]);
      knots.add(0, new double[] {same, same});
    }
    return knots;
  }

  private double ownChance(double level, int day) {
    return own.tails().chanceAbove(cycle.remove(level, day), day);
  }

  /** The level that the days' own margins give a share, sought from the true one; or NaN. */
  private double ownLevel(double share, double start, double[] weights) {
    UnivariateFunction excess =
        level -> {
          Workers.checkCancelled();
          double sum = 0;
          for (int day = 0; day < weights.length; day++) {
            sum += weights[day] == 0 ? 0 : weights[day] * ownChance(level, day);
          }
          return sum / share - 1;
        };
    double scale = totals.tail.best.scale();
    double sign = excess.value(start) > 0 ? 1 : -1;
    double from = start;
    for (double step = sign * scale / 4; Math.abs(step) < 1e9 * scale; step *= 2) {
      double to = from + step;
      if (excess.value(to) * sign <= 0) {
        return new BrentSolver(1e-14, TOLERANCE * scale, 0)
            .solve(1000, excess, Math.min(from, to), Math.max(from, to));
      }
      from = to;
    }
    return Double.NaN;
  }
}
