package org.tlets.process.resample;

import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.util.MathArrays;
import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.TpdFamily;
import org.tlets.tpd.inference.TpdFit;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/**
 * Replicates of a fit's parameters from its own simulations. Each carries the estimator's bias once
 * more, so all are moved back to centre on the fit. Replicate r depends only on the seed and r.
 */
public final class ModelBootstrap {
  /** The simulations that locate the centre of the replicates. */
  private static final int CENTRE_SIMULATIONS = 100;

  private ModelBootstrap() {}

  /** Replicates from number first on, without those that could not be fitted. */
  public static List<double[]> run(
      Dataset data, TpdFit fit, int first, int count, Draws draws, Workers workers) {
    workers.plan((long) count + CENTRE_SIMULATIONS);
    IntFunction<double[]> simulated =
        s -> fit.statistic(simulate(fit.process(), data, draws.substream(s)));
    double[] centre =
        Matrices.mean(
            Replicates.runMost(CENTRE_SIMULATIONS, workers, s -> simulated.apply(-1 - s)));
    return Replicates.run(
        count, workers, r -> fit.moved(MathArrays.ebeSubtract(simulated.apply(first + r), centre)));
  }

  /**
   * The TPDs that the fit's estimator gives for series from the model that is nearest to a pooled
   * TPD.
   */
  public static List<double[]> ofPooled(
      Dataset data,
      TpdFit fit,
      double[] pooled,
      int first,
      int count,
      Draws draws,
      Workers workers) {
    workers.plan(count);
    TpdFamily family = fit.family();
    StochasticProcess process = family.process(family.nearest(pooled, fit.par()));
    return Replicates.run(
        count,
        workers,
        r -> family.tpd(fit.parOf(simulate(process, data, draws.substream((long) first + r)))));
  }

  /** A series that is laid out and treated as the data were. */
  private static Dataset simulate(StochasticProcess process, Dataset data, Draws draws) {
    return data.withSimulated(Simulation.inSeasons(process, data.series(), draws));
  }
}
