package org.tlets.process.resample;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.tlets.data.Series;
import org.tlets.data.clusters.Clusters;
import org.tlets.data.clusters.Ranks;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.model.MarginModel;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/** Series simulated from any process. */
public final class Simulation {
  /** The length of the run from which a process's own marginal distribution is estimated. */
  private static final int PILOT_LENGTH = 1_000_000;

  private Simulation() {}

  /** The process on its own scale, with the seasons and gaps of a series; seasons independent. */
  public static Series inSeasons(StochasticProcess process, Series layout, Draws draws) {
    double[] values = new double[layout.values().length];
    int burnIn = process.burnIn();
    int[] ends = layout.seasonEnds();
    for (int s = 0, start = 0; s < ends.length; start = ends[s++]) {
      double[] season =
          process.filter(process.noise(burnIn, ends[s] - start, draws.substream(start)));
      for (int t = start; t < ends[s]; t++) {
        values[t] = Double.isNaN(layout.values()[t]) ? Double.NaN : season[burnIn + t - start];
      }
    }
    return layout.with(values);
  }

  /**
   * What a summary makes of the clusters of each such series, from one number to just before
   * another.
   */
  public static <T> List<T> clusters(
      StochasticProcess process,
      Series layout,
      int from,
      int to,
      Draws draws,
      Workers workers,
      Function<Clusters, T> summary) {
    workers.plan(to - (long) from);
    return Replicates.run(
        to - from,
        workers,
        s -> {
          Series series = inSeasons(process, layout, draws.substream(from + (long) s));
          return summary.apply(Ranks.clustersOf(series));
        });
  }

  /**
   * Series, one after another, in the units, seasons and gaps of a record. They reach those units
   * through the process's own marginal distribution, not their own ranks, so that some have more
   * extremes than others.
   */
  public static double[] likeData(
      StochasticProcess process,
      Series layout,
      MarginModel margins,
      int count,
      Draws draws,
      Workers workers) {
    Series pilot = Series.of(process.sample(PILOT_LENGTH, draws.substream(-1)));
    FrechetTransform own = new FrechetTransform(pilot, process.marginRule());
    int length = layout.values().length;
    double[] all = new double[count * length];
    int[] days = new int[all.length];
    Arrays.setAll(days, i -> layout.calendar().day(i % length));
    workers.plan(count);
    workers.forEach(
        count,
        s -> {
          System.arraycopy(
              inSeasons(process, layout, draws.substream(s)).values(), 0, all, s * length, length);
          workers.step();
        });
    return margins.inOwnUnits(own.toFrechet(all, days), days);
  }
}
