package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.data.clusters.Clusters;
import org.tlets.margins.Dataset;
import org.tlets.process.diagnosis.ClusterChecks;
import org.tlets.risk.event.Peaks;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.fit.ProcessContract;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;

class GeneratorProcessTest extends ProcessContract {
  private static final double[] POINT = {-0.3, 0.3, 0, -0.3, 0, -0.2, -0.8};

  @Override
  protected FittedProcess fit() {
    return new MatchedGenerator(POINT, Generator.at(POINT));
  }

  @Override
  protected Dataset data() {
    return ranked(Generator.at(POINT).simulate(8000, new Draws(1)));
  }

  private static Dataset ranked(double[] values) {
    return new Dataset(Series.of(values), Samples.RANKS, 0);
  }

  private static Clusters clustersOf(StochasticProcess process) {
    return ranked(process.simulate(400_000, new Draws(9))).ranks().clusters();
  }

  @Test
  void bendingIsTheGevTransform() {
    for (float shape : new float[] {-0.8f, -0.1f, 0.5f, 1}) {
      for (float x = -2.5f; x < 10; x += 0.7f) {
        double exact = Math.expm1((double) shape * x) / shape;
        assertEquals(exact, Shocks.bend(x, shape), 0.01 * Math.abs(exact));
      }
    }
  }

  @Test
  void shocksHaveTheirDistributions() {
    double[] gumbel = new double[200_000];
    double[] normal = new double[gumbel.length];
    Draws draws = new Draws(1);
    Arrays.setAll(gumbel, i -> Shocks.GUMBEL.next(draws));
    Arrays.setAll(normal, i -> Shocks.NORMAL.next(draws));
    assertEquals(0.5772, Samples.mean(gumbel), 0.01);
    assertEquals(Math.PI / Math.sqrt(6), Samples.deviation(gumbel), 0.01);
    assertArrayEquals(new double[] {-1.96, 0, 3.09}, Quantiles.of(normal, 0.025, 0.5, 0.999), 0.06);
  }

  @Test
  void withFrechetNoiseAloneItClustersAsThePapersModel() {
    Clusters own = clustersOf(new Generator(0.7, -0.2, 0.5, 10, 0, 0, 0));
    Clusters paper = clustersOf(Arma.of(1, new double[] {0.7, -0.2}));
    for (int lag = 1; lag <= 4; lag++) {
      assertEquals(paper.chi(4, lag), own.chi(4, lag), 0.025);
    }
  }

  @Test
  void theEmulatorGivesWhatALongSimulationDoes() {
    Draws draws = new Draws(77);
    for (int trial = 0; trial < 4; trial++) {
      double[] point = new double[Generator.PARAMETERS];
      Arrays.setAll(point, k -> 1.2 * draws.uniform() - 0.8);
      double[] simulated = new Targets(clustersOf(Generator.at(point))).values;
      double[] emulated = Emulator.targets(point);
      double squares = 0;
      for (int i = 0; i < simulated.length; i++) {
        squares += Math.pow(simulated[i] - emulated[i], 2) / simulated.length;
      }
      assertEquals(0, Math.sqrt(squares), 0.025);
    }
  }

  @Test
  void theEmulatorsDerivativesAreItsSlopes() {
    double[][] at = Emulator.expand(POINT);
    for (int k = 0; k < POINT.length; k++) {
      double[] moved = POINT.clone();
      moved[k] += 1e-6;
      double[] beside = Emulator.targets(moved);
      for (int i = 0; i < beside.length; i++) {
        assertEquals((beside[i] - at[0][i]) / 1e-6, at[1 + k][i], 1e-3);
      }
    }
  }

  @Test
  void aFitToAGaussianSeriesFadesAsItDoes() {
    MatchedGenerator fit = MatchedGenerator.of(ranked(Samples.gaussian(60_000, 0.7, 1)));
    Clusters fitted = clustersOf(fit.process());
    // The bivariate normal's chi at a correlation of 0.7, by numerical integration.
    assertEquals(0.468, fitted.chi(1, 1), 0.03);
    assertEquals(0.267, fitted.chi(4, 1), 0.04);
    assertTrue(fit.converged() && fit.misfit() < 1.5);
  }

  @Test
  void seasonsSideBySideAreSeasonsInARow() {
    Generator generator = Generator.at(new double[] {-0.3, 0.3, 0, 0, 0.2, 0.3, -0.2});
    int seasons = 20_000;
    Peaks peaks =
        new Peaks(
            generator
                .seasonNoise(generator.burnIn(), 40, seasons, seasons, new Draws(1))
                .run(generator, new SeasonRuns()),
            0.05);
    double level = peaks.histogram().levelExceeded(0.05);
    int[] lanes = new int[2 * seasons];
    for (int i = 0; i < peaks.size(); i++) {
      lanes[peaks.season(i)] += peaks.value(i) > level ? 1 : 0;
    }
    int[] rows = new int[seasons];
    Arrays.setAll(
        rows,
        s ->
            (int)
                Arrays.stream(generator.simulate(40, new Draws(s))).filter(v -> v > level).count());
    for (int least : new int[] {1, 4, 12}) {
      assertEquals(
          Arrays.stream(rows).filter(count -> count >= least).count() / (double) seasons,
          Arrays.stream(lanes).filter(count -> count >= least).count() / (double) seasons,
          0.012);
    }
  }

  @Test
  void aVerdictPassesTheTruthAndFailsAnotherProcess() {
    assertFalse(
        ClusterChecks.of(fit().process(), data(), Samples.SERIAL).stream()
            .anyMatch(ClusterChecks.Check::fails));
    ClusterChecks.Check spells =
        ClusterChecks.of(Arma.of(1, new double[] {0.97}), data(), Samples.SERIAL).get(0);
    assertTrue(spells.fails() && spells.observed() > spells.expected());
  }

  @Test
  void unusableRecordsAreRefused() {
    double[] tied = new double[2000];
    tied[5] = 1;
    for (Dataset data :
        List.of(
            ranked(Samples.gaussian(399, 0, 1)),
            ranked(tied),
            new Dataset(Samples.seasons(Samples.gaussian(2000, 0, 1), 1), Samples.RANKS, 0))) {
      assertThrows(InputException.class, () -> MatchedGenerator.of(data));
    }
  }
}
