package org.tlets.resample;

import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.tlets.fit.FittedProcess;
import org.tlets.fit.TpdFamily;
import org.tlets.margins.Dataset;
import org.tlets.model.StochasticProcess;
import org.tlets.record.Series;
import org.tlets.search.Estimate;
import org.tlets.work.Draws;

/** A fit through the TPD, plain or debiased, that can be repeated on other data. */
public final class TpdFit implements FittedProcess {
  private final TpdFamily family;
  private final double[] plain;
  private final Optional<Correction> correction;

  /** For the plain estimate. With a correction, the fit and its refits are the debiased ones. */
  public TpdFit(TpdFamily family, double[] plain, Optional<Correction> correction) {
    this.family = family;
    this.plain = plain;
    this.correction = correction;
  }

  public TpdFamily family() {
    return family;
  }

  @Override
  public StochasticProcess process() {
    return family.process(correction.map(Correction::par).orElse(plain));
  }

  @Override
  public boolean keepsPaperMargins() {
    return true;
  }

  @Override
  public StochasticProcess refit(Dataset other, Draws draws) {
    Estimate estimate = family.estimate(other, plain);
    return family.process(
        correction
            .map(c -> c.apply(family, estimate.tpd(), family.tpd(plain)))
            .orElse(estimate.par()));
  }

  /** The TPD that the fit's estimator gives other data; if it is debiased, to first order. */
  double[] tpdOf(Dataset other) {
    return correction().goal(family, family.estimate(other, plain).tpd(), family.tpd(plain));
  }

  double[] plain() {
    return plain;
  }

  /** The fit's correction; for a plain fit, one that changes nothing. */
  Correction correction() {
    return correction.orElseGet(
        () -> {
          int lags = family.tpd(plain).length;
          return new Correction(plain, MatrixUtils.createRealIdentityMatrix(lags).getData());
        });
  }

  /** The plain TPD of a series from these parameters, laid out and treated as the data were. */
  double[] plainTpdOfSimulation(double[] par, Dataset data, Draws draws) {
    return plainTpdOfSimulation(par, data, new LaidNoise(data.series(), draws, false));
  }

  double[] plainTpdOfSimulation(double[] par, Dataset data, LaidNoise noise) {
    Series simulated = noise.simulate(family.process(par));
    return family.estimate(data.withSimulated(simulated), plain).tpd();
  }
}
