package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.model.MarginModel;
import org.tlets.process.diagnosis.RunLengths;
import org.tlets.process.resample.Simulation;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

/** What every process must do. A family's test extends this, and gives a fit and its data. */
public abstract class ProcessContract {
  /** A fit of a dependent process. */
  protected abstract FittedProcess fit();

  /** Data like those that the fit came from. */
  protected abstract Dataset data();

  @Test
  void oneSeedGivesOneFiniteSeries() {
    double[] series = fit().process().simulate(500, new Draws(1));
    assertEquals(500, series.length);
    assertTrue(Arrays.stream(series).allMatch(Double::isFinite));
    assertArrayEquals(series, fit().process().simulate(500, new Draws(1)));
    assertFalse(Arrays.equals(series, fit().process().simulate(500, new Draws(2))));
  }

  @Test
  void filteringLeavesTheNoiseAsItWas() {
    StochasticProcess process = fit().process();
    double[][] noise = process.noise(30, 100, new Draws(1));
    assertEquals(130, process.filter(noise).length);
    assertArrayEquals(process.noise(30, 100, new Draws(1)), noise);
  }

  @Test
  void aLongerBurnInChangesNothing() {
    StochasticProcess process = fit().process();
    int longer = 2 * process.burnIn() + 50;
    double[] values = process.filter(process.noise(longer, 200, new Draws(1)));
    assertArrayEquals(
        process.simulate(200, new Draws(1)),
        Arrays.copyOfRange(values, longer, longer + 200),
        1e-2);
  }

  @Test
  void aSimulationIsStationaryFromItsFirstValue() {
    StochasticProcess process = fit().process();
    double level = Quantiles.of(process.simulate(200_000, new Draws(0)), 0.8)[0];
    long above =
        IntStream.range(1, 1001).filter(s -> process.simulate(1, new Draws(s))[0] > level).count();
    assertEquals(200, above, 50);
  }

  @Test
  void itsMarginRuleDescribesItsTail() {
    Dataset frechet = new Dataset(Series.of(new double[20_000]), Samples.FRECHET, 0);
    double[] values =
        Simulation.likeData(
            fit().process(),
            frechet.series(),
            MarginModel.of(Observations.of(frechet.series()), Samples.FRECHET, 0),
            10,
            new Draws(1),
            Samples.SERIAL);
    double share = Arrays.stream(values).filter(z -> z > 10).count() / (double) values.length;
    assertEquals(-Math.expm1(-0.01), share, 0.002);
  }

  @Test
  void aRefitIsRepeatableAndTakesTheSameNoise() {
    StochasticProcess process = fit().process();
    StochasticProcess refit = fit().refit(data(), new Draws(1));
    assertArrayEquals(refit.parameters(), fit().refit(data(), new Draws(1)).parameters());
    assertEquals(process.parameters().length, refit.parameters().length);
    assertArrayEquals(
        refit.filter(refit.noise(20, 50, new Draws(2))),
        refit.filter(process.noise(20, 50, new Draws(2))));
  }

  @Test
  void aRefitFollowsItsData() {
    Dataset ranked = new Dataset(data().series(), Samples.RANKS, 0);
    double[] independent = Samples.gaussian(data().series().values().length, 0, 1);
    double weak =
        spellsOfTwo(fit().refit(ranked.with(data().series().with(independent)), new Draws(1)));
    assertTrue(spellsOfTwo(fit().refit(ranked, new Draws(1))) > 1.5 * weak);
  }

  private static double spellsOfTwo(StochasticProcess process) {
    double[] counts = RunLengths.count(Series.of(process.simulate(50_000, new Draws(3))), 0.95, 2);
    return counts[1] / counts[0];
  }
}
