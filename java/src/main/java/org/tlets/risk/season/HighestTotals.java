package org.tlets.risk.season;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.cycles.Phases;
import org.tlets.margins.model.MarginModel;
import org.tlets.risk.event.Histogram;
import org.tlets.risk.event.Peaks;
import org.tlets.risk.event.Windows;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Simulates seasons in the data's units, without their trend, and keeps the highest total of each.
 */
public final class HighestTotals {
  /**
   * Each day's quantiles are tabulated from this logit of the share above, in so many steps of this
   * size.
   */
  static final double RAREST = -19;

  static final int NODES = 240;
  static final double STEP = 0.125;

  /** A thread takes this many seasons at a time, which share their lines of the cache. */
  private static final int BATCH = 32;

  final StochasticProcess process;
  final int width;

  /** Entry [step][node]; empty for a step that does not count. */
  final double[][] quantiles;

  /** The simulated seasons take these in turn. */
  final List<Phases> phases;

  /** For totals of so many values in a row, in a season on these days. */
  public HighestTotals(StochasticProcess process, MarginModel margins, int[] season, int width) {
    this.process = process;
    this.width = width;
    int[] counted = IntStream.range(0, season.length).filter(i -> season[i] >= 0).toArray();
    int[] days = Arrays.copyOfRange(season, counted[0], counted[counted.length - 1] + 1);
    phases = margins.cycles().ofSeasons(days);
    int[] distinct = Arrays.stream(days).filter(day -> day >= 0).distinct().sorted().toArray();
    double[] frechet = new double[distinct.length * NODES];
    Arrays.setAll(
        frechet,
        i -> FrechetTransform.frechetOfSurvival(1 / (1 + Math.exp(-RAREST - i % NODES * STEP))));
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
    int runs = (int) Math.min(seasons, 1 + (long) seasons * length / (Scenario.RUN_LENGTH / 2));
    int count = (seasons + runs - 1) / runs;
    SeasonRuns room = new SeasonRuns();
    IntFunction<SeasonRuns> run =
        r -> {
          int most = Math.max(count, Scenario.RUN_LENGTH / 16 / length);
          workers.step();
          return process
              .seasonNoise(process.burnIn(), length, count, most, draws.substream(r))
              .run(process, room);
        };
    workers.plan(2L * runs);
    // One run at a time, since each holds all of its values.
    Histogram ranks =
        IntStream.range(0, runs)
            .mapToObj(r -> new Peaks(run.apply(r), 1).histogram())
            .reduce(Histogram::plus)
            .orElseThrow();
    double[] highest = new double[runs * count];
    for (int r = 0; r < runs; r++) {
      SeasonRuns all = run.apply(r);
      int first = r * count;
      workers.forEach(
          (count + BATCH - 1) / BATCH,
          batch -> {
            for (int s = batch * BATCH; s < Math.min(count, (batch + 1) * BATCH); s++) {
              highest[first + s] = highest(all, s, ranks);
            }
          });
    }
    return IndexSort.sorted(highest);
  }

  private double highest(SeasonRuns all, int season, Histogram ranks) {
    double[] values = new double[quantiles.length];
    Phases own = phases.get(season % phases.size());
    for (int day = 0; day < values.length; day++) {
      double share = ranks.shareAbove(all.value(season, day));
      values[day] = value(quantiles[day], own.inDay(day, Math.log(share / (1 - share))));
    }
    double[] totals = new double[values.length];
    Windows.totals(values, 0, values.length, width, totals);
    double highest = Double.NEGATIVE_INFINITY;
    for (double total : totals) {
      highest = total > highest ? total : highest;
    }
    return highest;
  }

  private static double value(double[] table, double logit) {
    if (table.length == 0) {
      return Double.NaN;
    }
    double place = Math.max(0, Math.min(NODES - 1, (logit - RAREST) / STEP));
    int k = Math.min(NODES - 2, (int) place);
    return table[k] + (place - k) * (table[k + 1] - table[k]);
  }
}
