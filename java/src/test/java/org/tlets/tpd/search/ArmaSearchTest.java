package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.partial;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ArmaFitter;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.MaMap;
import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.Vectors;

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

  @ParameterizedTest
  @CsvSource({
    "0.6, 0.6",
    "2, 0.5",
    "0.7 0.3, 0.7 0.3",
    "0 0.5, 0 0.5",
    "1 4, 0.25 0.25",
    "0.5 0 0.4, 0.5 0 0.4"
  })
  void aMovingAverageComesBackAsItsSmallestTwin(String model, String twin) {
    double[] par = KnownTpd.numbers(model);
    ArmaOrder order = new ArmaOrder(0, par.length);
    ArmaSearch search = new ArmaSearch(KnownTpd.squares(KnownTpd.of(0, par)));
    for (Estimate fit :
        List.of(
            search.fit(order),
            search.fit(order, par),
            search.refit(order, par),
            search.refit(order, Vectors.filled(par.length, 1)))) {
      assertArrayEquals(KnownTpd.numbers(twin), fit.par(), 1e-5);
    }
  }

  @Test
  void aRefitLeavesTheFlatRegionAndCrossesTheKink() {
    ArmaSearch flat = new ArmaSearch(KnownTpd.squares(KnownTpd.of(1, 0.9, -0.7)));
    assertArrayEquals(
        new double[] {0.9, -0.7},
        flat.refit(new ArmaOrder(1, 1), new double[] {0.3, -0.8}).par(),
        1e-6);
    ArmaSearch kink = new ArmaSearch(KnownTpd.squares(KnownTpd.of(1, -0.6)));
    assertEquals(-0.6, kink.refit(new ArmaOrder(1, 0), new double[] {0.5}).par()[0], 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.7, 0.7})
  void aRefitOnTheLikelihoodEndsAtItsPeak(double phi) {
    Analysis analysis = Samples.analysis(phi, 0, false, KnownTpd.LAGS, 1);
    double found =
        new ArmaSearch(analysis.proxy())
            .refit(new ArmaOrder(1, 0), new double[] {phi / 2})
            .par()[0];
    assertEquals(phi, found, 0.1);
    assertEquals(
        0, partial(par -> analysis.nll(KnownTpd.of(1, par)), new double[] {found}, 0), 1e-3);
  }

  @Test
  void aLargeModelMeetsTheTpdOfASmallOneInsideIt() {
    double[] tpd = KnownTpd.of(1, 0.6, 0.3);
    ArmaSearch search = new ArmaSearch(KnownTpd.squares(tpd));
    for (ArmaOrder order : List.of(new ArmaOrder(2, 2), new ArmaOrder(6, 1), new ArmaOrder(1, 6))) {
      assertArrayEquals(tpd, KnownTpd.of(order.p(), search.fit(order).par()), 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noMixedModelFitsWorseThanOneInsideIt(int seed) {
    double[] tpd = new Random(seed).doubles(KnownTpd.LAGS).map(u -> 0.4 * u * u * u).toArray();
    ArmaSearch search = new ArmaSearch(StagedObjective.squares(tpd, Vectors.filled(tpd.length, 1)));
    Estimate fit = search.fit(new ArmaOrder(2, 1));
    assertEquals(KnownTpd.distance(tpd, fit.tpd()), fit.loss(), 1e-12);
    assertTrue(fit.loss() <= search.fit(new ArmaOrder(1, 1)).loss());
    assertTrue(fit.loss() <= search.fit(new ArmaOrder(2, 0)).loss());
  }
}
