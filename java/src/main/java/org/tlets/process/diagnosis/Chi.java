package org.tlets.process.diagnosis;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tlets.data.clusters.Clusters;
import org.tlets.margins.Dataset;
import org.tlets.process.resample.Simulation;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.interval.Band;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The chance that a value exceeds a quantile if the one some steps earlier does.
 *
 * @param quantile the level
 * @param lag the steps
 * @param observed the chance in the record
 * @param model the same in simulations with the record's seasons and gaps
 */
public record Chi(double quantile, int lag, double observed, Band model) {
  /** At each of these lags within each level, wherever the record can show it. */
  public static List<Chi> of(
      StochasticProcess process,
      Dataset data,
      int[] lags,
      int count,
      Draws draws,
      Workers workers) {
    Function<Clusters, double[]> all =
        clusters ->
            IntStream.range(0, Clusters.LEVELS * lags.length)
                .mapToDouble(i -> clusters.chi(i / lags.length, lags[i % lags.length]))
                .toArray();
    double[] observed = all.apply(data.ranks().clusters());
    List<Band> bands =
        Band.ofColumns(Simulation.clusters(process, data.series(), 0, count, draws, workers, all));
    return IntStream.range(0, observed.length)
        .filter(i -> !Double.isNaN(observed[i]) && data.ranks().usable(i / lags.length))
        .mapToObj(
            i ->
                new Chi(
                    Clusters.quantile(i / lags.length),
                    lags[i % lags.length],
                    observed[i],
                    bands.get(i)))
        .toList();
  }
}
