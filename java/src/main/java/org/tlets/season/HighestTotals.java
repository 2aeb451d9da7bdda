package org.tlets.season;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.climate.MarginModel;
import org.tlets.event.Histogram;
import org.tlets.event.Peaks;
import org.tlets.event.Windows;
import org.tlets.margins.Margins;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.IndexSort;
import org.tlets.numerics.Vectors;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * Simulates seasons in the data's units, without their trend, and keeps the highest total of each.
 */
public final class HighestTotals {
  /**
   * Each day's quantiles are tabulated from this logit of the share above, in so many steps of this
   * size.
   */
  private static final double RAREST = -19;

  private static final int NODES = 240;
  private static final double STEP = 0.125;

  private final StochasticProcess process;
  private final int width;

  /** Entry [step][node]; empty for a step that does not count. */
  private final double[][] quantiles;

  /** For totals of so many values in a row, in a season on these days. */
  public HighestTotals(StochasticProcess process, MarginModel margins, int[] season, int width) {
    this.process = process;
    this.width = width;
    int[] counted = IntStream.range(0, season.length).filter(i -> season[i] >= 0).toArray();
    int[] days = Arrays.copyOfRange(season, counted[0], counted[counted.length - 1] + 1);
    int[] distinct = Arrays.stream(days).filter(day -> day >= 0).distinct().sorted().toArray();
    double[] frechet = new double[distinct.length * NODES];
    Arrays.setAll(
        frechet, i -> Margins.frechetOfSurvival(1 / (1 + Math.exp(-RAREST - i % NODES * STEP))));
    double[] values =
        margins.steadyValues(
            frechet, IntStream.range(0, frechet.length).map(i -> distinct[i / NODES]).toArray());
    double[][] byDay = new double[distinct.length][];
    Arrays.setAll(byDay, k -> Arrays.copyOfRange(values, k * NODES, (k + 1) * NODES));
    quantiles =
        Arrays.stream(days)
            .mapToObj(day -> day < 0 ? new double[0] : byDay[Arrays.binarySearch(distinct, day)])
            .toArray(double[][]::new);
  }

  /**
   * In ascending order. All runs together give the process's quantiles, so a first pass finds
   * those.
   */
  public double[] simulate(int seasons, Draws draws, Workers workers) {
    int length = quantiles.length;
    int runs = (int) Math.min(seasons, 1 + (long) seasons * length / (Climate.RUN_LENGTH / 2));
    int count = (seasons + runs - 1) / runs;
    IntFunction<Peaks> run =
        r -> {
          Peaks all =
              process
                  .seasonNoise(
                      process.burnIn(),
                      length,
                      count,
                      Math.max(count, Climate.RUN_LENGTH / 16 / length),
                      draws.substream(r))
                  .peaks(process, 1);
          workers.step();
          return all;
        };
    workers.plan(2L * runs);
    // One run at a time, since each holds all of its values.
    Histogram ranks =
        IntStream.range(0, runs)
            .mapToObj(r -> run.apply(r).histogram())
            .reduce(Histogram::plus)
            .orElseThrow();
    double[] highest = new double[runs * count];
    for (int r = 0; r < runs; r++) {
      System.arraycopy(highest(run.apply(r), ranks, count), 0, highest, r * count, count);
    }
    return IndexSort.sorted(highest);
  }

  private double[] highest(Peaks all, Histogram ranks, int count) {
    int length = quantiles.length;
    double[] values = new double[count * length];
    for (int i = 0; i < all.size(); i++) {
      if (all.season(i) < count) {
        values[all.season(i) * length + all.day(i)] =
            value(quantiles[all.day(i)], ranks.shareAbove(all.value(i)));
      }
    }
    double[] totals = new double[values.length];
    double[] highest = Vectors.filled(count, Double.NEGATIVE_INFINITY);
    for (int s = 0; s < count; s++) {
      Workers.checkCancelled();
      Windows.totals(values, s * length, (s + 1) * length, width, totals);
      for (int t = s * length; t < (s + 1) * length; t++) {
        highest[s] = totals[t] > highest[s] ? totals[t] : highest[s];
      }
    }
    return highest;
  }

  private static double value(double[] table, double share) {
    if (table.length == 0) {
      return Double.NaN;
    }
    double place =
        Math.max(0, Math.min(NODES - 1, (Math.log(share / (1 - share)) - RAREST) / STEP));
    int k = Math.min(NODES - 2, (int) place);
    return table[k] + (place - k) * (table[k + 1] - table[k]);
  }
}
