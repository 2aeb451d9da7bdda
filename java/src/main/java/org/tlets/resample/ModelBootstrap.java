package org.tlets.resample;

import java.util.List;
import java.util.function.IntFunction;
import org.tlets.margins.Dataset;
import org.tlets.numerics.Matrices;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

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
    Correction correction = fit.correction();
    IntFunction<double[]> simulated =
        s -> fit.plainTpdOfSimulation(correction.par(), data, draws.substream(s));
    double[] centre =
        Matrices.mean(
            Replicates.runMost(CENTRE_SIMULATIONS, workers, s -> simulated.apply(-1 - s)));
    return Replicates.run(
        count, workers, r -> correction.apply(fit.family(), simulated.apply(first + r), centre));
  }

  /**
   * The TPDs that the fit's estimator gives, up to a constant, for series from the model that is
   * nearest to a pooled TPD.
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
    Correction correction = fit.correction();
    double[] par = fit.family().nearest(pooled, correction.par());
    return Replicates.run(
        count,
        workers,
        r ->
            correction.goal(
                fit.family(),
                fit.plainTpdOfSimulation(par, data, draws.substream((long) first + r)),
                pooled));
  }
}
