package org.tlets.search;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.partial;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.tlets.Samples;
import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaFitter;
import org.tlets.likelihood.Objective;
import org.tlets.model.Arma;
import org.tlets.model.MaMap;
import org.tlets.model.TpdMap;

class ArmaSearchTest {
  private static final int LAGS = 8;
  private static final double[] NO_START = {};

  @Property(seed = "1", tries = 40)
  void firstOrderFitBeatsAGrid(
      @ForAll long seed,
      @ForAll boolean euclidean,
      @ForAll @DoubleRange(min = -0.9, max = 0.95) double phi,
      @ForAll @DoubleRange(min = -0.9, max = 0.9) double theta) {
    Analysis analysis = Samples.analysis(phi, theta, euclidean, LAGS, seed);
    Estimate fit = new ArmaFitter(analysis).fit(new ArmaOrder(1, 1), NO_START);
    assertTrue(fit.converged());
    for (int i = -49; i <= 49; i++) {
      for (int j = -25; j <= 25; j++) {
        double[] tpd = Arma.of(1, new double[] {i / 50.0, j / 25.0}).tpd(LAGS);
        assertTrue(fit.loss() <= analysis.likelihood().tabulated().at(tpd).loss() + 1e-3);
      }
    }
  }

  @Property(seed = "2", tries = 60)
  void largerMovingAveragesFitNoWorse(
      @ForAll long seed, @ForAll @DoubleRange(min = -0.9, max = 0.95) double phi) {
    Analysis analysis = Samples.analysis(phi, 0.1, false, LAGS, seed);
    ArmaFitter fitter = new ArmaFitter(analysis);
    double last = 0;
    for (int q = 1; q <= LAGS; q++) {
      Estimate fit = fitter.fit(new ArmaOrder(0, q), NO_START);
      assertTrue(fit.converged() && fit.loss() <= last);
      last = fit.loss();
    }
  }

  @Property(seed = "3", tries = 30)
  void hessianInTheParametersMatchesFiniteDifferences(@ForAll long seed) {
    Objective objective = Samples.analysis(0.5, 0, false, 3, seed).likelihood().exact();
    TpdMap map = new MaMap(3);
    double[] par = {0.6, 0.3, 0.2};
    double[][] hessian = Newton.hessian(map.expand(par), objective.at(map.tpd(par)));
    for (int k = 0; k < par.length; k++) {
      for (int l = 0; l < par.length; l++) {
        int inner = l;
        double expected =
            partial(p -> partial(r -> objective.at(map.tpd(r)).loss(), p, inner), par, k);
        assertClose(expected / 100, hessian[k][l] / 100, 1e-4);
      }
    }
  }
}
