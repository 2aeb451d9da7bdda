package org.tlets.resample;

import java.util.List;
import java.util.Optional;
import org.tlets.series.Series;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * Replicates of a fit's parameters, with the margins refitted each time. Replicate r depends only
 * on the seed and r, so any split over threads or machines gives the same result.
 */
public final class Bootstrap {
  /** The simulations that locate the centre of a model's replicates. */
  private static final int CENTRE_SIMULATIONS = 100;

  private final Experiment experiment;
  private final Optional<Correction> correction;
  private final Draws draws;

  /** With a correction, the replicates are of the debiased fit. */
  public Bootstrap(Experiment experiment, Optional<Correction> correction, Draws draws) {
    this.experiment = experiment;
    this.correction = correction;
    this.draws = draws;
  }

  /** The parameters of the fit itself. */
  double[] par() {
    return correction.map(Correction::par).orElse(experiment.estimate);
  }

  /** Replicates from resampled blocks; null for one that could not be fitted. */
  public List<double[]> blocks(int first, int count, Workers workers) {
    workers.plan(count);
    return Experiment.replicate(count, workers, r -> refit(resample(first + r)));
  }

  /**
   * Replicates from the fitted model; null for one that could not be fitted. Each carries the
   * estimator's bias once more, so all are moved back to centre on the fit.
   */
  public List<double[]> model(int first, int count, Workers workers) {
    workers.plan((long) count + CENTRE_SIMULATIONS);
    double[] centre =
        Experiment.meanTpd(
            Experiment.replicate(
                CENTRE_SIMULATIONS,
                workers,
                s -> experiment.refitSimulated(par(), draws.substream(-1L - s))));
    Correction shift = correction.orElseGet(this::identity);
    return Experiment.replicate(
        count,
        workers,
        r -> {
          double[] plain =
              experiment.refitSimulated(par(), draws.substream((long) first + r)).tpd();
          return shift.apply(experiment, plain, centre);
        });
  }

  Series resample(int replicate) {
    return experiment.resample(draws.substream(replicate));
  }

  double[] refit(Series resampled) {
    var plain = experiment.refit(resampled);
    return correction
        .map(c -> c.apply(experiment, plain.tpd(), experiment.tpd(experiment.estimate)))
        .orElse(plain.par());
  }

  private Correction identity() {
    double[][] gain = new double[experiment.lags()][experiment.lags()];
    for (int h = 0; h < gain.length; h++) {
      gain[h][h] = 1;
    }
    return new Correction(experiment.estimate, gain);
  }
}
