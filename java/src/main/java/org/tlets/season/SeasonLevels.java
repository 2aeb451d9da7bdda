package org.tlets.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.tlets.event.Event;
import org.tlets.margins.Exceedance;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Vectors;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Replicates;
import org.tlets.work.Draws;
import org.tlets.work.InputException;
import org.tlets.work.Workers;

/**
 * The levels at which a season has an event once in so many years.
 *
 * <p>The process says how the event's rate depends on the expected number of values above the
 * level, and the margins turn that number into a level. The first step is smooth on a log scale, so
 * it is simulated on a grid, and extended beyond what the simulation can see.
 */
public final class SeasonLevels {
  /** Each level of the grid is passed this much less often than the one before. */
  private static final double RATIO = 0.65;

  /** A point of the grid counts if this many seasons have the event, and as many lack it. */
  private static final int LEAST_HITS = 10;

  private static final int PILOT_SEASONS = 400;

  /** Replicates simulate this share of the fit's seasons. */
  private static final double REPLICATE_SHARE = 0.2;

  private final Event event;
  private final int[] days;
  private final double covariate;

  /** The log of each period's rate, -log(1 - 1 / period). */
  private final double[] logRates;

  /** For seasons whose values fall on these days. */
  public SeasonLevels(Event event, int[] days, double covariate, double[] periods) {
    this.event = event;
    this.days = days;
    this.covariate = covariate;
    logRates = Arrays.stream(periods).map(period -> logRate(1 / period)).toArray();
  }

  /** A level for each period: first the fit's, and then each replicate's that could be fitted. */
  public List<double[]> estimate(Bootstrap bootstrap, Effort effort, Draws draws, Workers workers) {
    workers.plan(2L * effort.replicates());
    Exceedance margins = bootstrap.original().data().exceedance();
    StochasticProcess process = bootstrap.original().process();
    double[][] grid = grid(margins, process, effort.seasons(), draws, workers);
    List<Climate> climates = new ArrayList<>(List.of(new Climate(process, grid)));
    long[] own = Climate.count(climates, event, effort.seasons(), false, draws, workers)[0];
    double[] fitted = logExpected(grid, own, effort.seasons());
    List<Refit> refits =
        Replicates.runMost(effort.replicates(), workers, r -> new Refit(r, bootstrap.process(r)));
    refits.forEach(refit -> climates.add(new Climate(refit.process(), grid)));
    int fewer =
        (int) Math.min(effort.seasons(), Math.max(1000, REPLICATE_SHARE * effort.seasons()));
    long[][] hits = Climate.count(climates, event, fewer, false, draws, workers);
    // The fit met the replicates' noise too, which shows by how much that noise errs.
    double[] error = MathArrays.ebeSubtract(logExpected(grid, hits[0], fewer), fitted);
    List<double[]> levels = new ArrayList<>(List.of(levels(margins, fitted)));
    levels.addAll(
        Replicates.runMost(
            refits.size(),
            workers,
            i -> {
              int number = refits.get(i).number();
              return levels(
                  bootstrap.resample(number).drawExceedance(draws.substream(-1 - number)),
                  MathArrays.ebeSubtract(logExpected(grid, hits[i + 1], fewer), error));
            }));
    return levels;
  }

  private record Refit(int number, StochasticProcess process) {}

  /** Each day's chances, from a level at which the event is commoner than any period asks. */
  private double[][] grid(
      Exceedance margins, StochasticProcess process, int seasons, Draws draws, Workers workers) {
    double commonest = Math.max(0, Arrays.stream(logRates).max().orElseThrow());
    double most = 0.95 * Arrays.stream(days).filter(day -> day >= 0).count();
    double expected = Math.min(most, event.least());
    for (; expected < most; expected = Math.min(most, expected / RATIO)) {
      Climate pilot = new Climate(process, new double[][] {chances(margins, expected)});
      long hits = Climate.count(List.of(pilot), event, PILOT_SEASONS, false, draws, workers)[0][0];
      if (logRate(hits / (double) PILOT_SEASONS) > commonest) {
        break;
      }
    }
    double rarest = Math.min(0.05, Math.exp(Arrays.stream(logRates).min().orElseThrow()));
    double least = event.least() * Math.max(rarest / 2, LEAST_HITS / (double) seasons);
    List<double[]> grid = new ArrayList<>();
    for (; expected > least * RATIO || grid.isEmpty(); expected *= RATIO) {
      grid.add(chances(margins, expected));
    }
    return grid.toArray(new double[0][]);
  }

  /** Ties can make the margins jump past the expected number, so the chances are scaled to it. */
  private double[] chances(Exceedance margins, double expected) {
    double[] chances =
        margins.chancesAbove(margins.levelPassed(expected, days, covariate), days, covariate);
    double excess = Vectors.sum(chances) / expected;
    return Arrays.stream(chances)
        .map(chance -> excess > 0 ? Math.min(1, chance / excess) : 0)
        .toArray();
  }

  /** For each period, the log of the expected number of values above its level. */
  private double[] logExpected(double[][] grid, long[] hits, int seasons) {
    double[] x = new double[hits.length];
    double[] y = new double[hits.length];
    int size = 0;
    for (int k = hits.length - 1; k >= 0; k--) {
      x[size] = logRate(hits[k] / (double) seasons);
      y[size] = Math.log(Vectors.sum(grid[k]));
      boolean counts = Math.min(hits[k], seasons - hits[k]) >= LEAST_HITS;
      size += counts && (size == 0 || x[size] > x[size - 1]) ? 1 : 0;
    }
    if (size < 2) {
      throw new InputException(
          "input",
          "Too few simulated seasons have such a spell at any level. Raise `nsim`, or lower `days`.");
    }
    int count = size;
    return Arrays.stream(logRates).map(rate -> interpolate(x, y, count, rate)).toArray();
  }

  /**
   * Below the grid the rate falls at least in proportion, as it does once clusters stop shrinking.
   */
  private static double interpolate(double[] x, double[] y, int size, double at) {
    if (at < x[0]) {
      int far = Math.min(4, size - 1);
      return y[0] + (at - x[0]) * Math.min(1, (y[far] - y[0]) / (x[far] - x[0]));
    }
    int k = 1;
    while (k < size - 1 && x[k] < at) {
      k++;
    }
    return y[k] + (at - x[k]) * (y[k] - y[k - 1]) / (x[k] - x[k - 1]);
  }

  private double[] levels(Exceedance margins, double[] logExpected) {
    return Arrays.stream(logExpected)
        .map(log -> margins.levelPassed(Math.exp(log), days, covariate))
        .toArray();
  }

  private static double logRate(double probability) {
    return Math.log(-Math.log1p(-probability));
  }
}
