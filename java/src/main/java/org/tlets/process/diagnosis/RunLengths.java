package org.tlets.process.diagnosis;

import java.util.List;
import org.tlets.data.Series;
import org.tlets.process.resample.Simulation;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/** Spells of consecutive values above a series' own high quantile. */
public final class RunLengths {
  private RunLengths() {}

  /** Entry k counts the runs longer than k. A gap or a season's end breaks a run. */
  public static double[] count(Series series, double quantile, int longest) {
    double[] values = series.values();
    double level = Quantiles.of(values, quantile)[0];
    double[] counts = new double[longest];
    int start = 0;
    for (int end : series.seasonEnds()) {
      int run = 0;
      for (int t = start; t < end; t++) {
        run = values[t] > level ? run + 1 : 0;
        if (run > 0 && run <= longest) {
          counts[run - 1]++;
        }
      }
      start = end;
    }
    return counts;
  }

  /** The same counts for series simulated in the seasons and gaps of the data. */
  public static List<double[]> simulate(
      StochasticProcess process,
      Series data,
      double quantile,
      int longest,
      int count,
      Draws draws,
      Workers workers) {
    workers.plan(count);
    return Replicates.run(
        count,
        workers,
        s -> count(Simulation.inSeasons(process, data, draws.substream(s)), quantile, longest));
  }
}
