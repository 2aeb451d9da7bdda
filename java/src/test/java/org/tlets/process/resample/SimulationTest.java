package org.tlets.process.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.model.MarginModel;
import org.tlets.tpd.model.Arma;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class SimulationTest {
  private static final Arma PROCESS = Arma.of(1, new double[] {0.9});

  @Test
  void gapsStayAndSeasonsAreIndependent() {
    double[] layout = new double[8000];
    layout[5] = Double.NaN;
    double[] x = Simulation.inSeasons(PROCESS, Samples.seasons(layout, 4), new Draws(1)).values();
    assertArrayEquals(
        new int[] {5}, IntStream.range(0, 8000).filter(t -> Double.isNaN(x[t])).toArray());
    double median = Quantiles.of(x, 0.5)[0];
    IntToDoubleFunction agreement =
        day ->
            IntStream.range(0, 1999)
                    .filter(s -> x[4 * s + day] > median == x[4 * s + day + 1] > median)
                    .count()
                / 1999.0;
    assertTrue(agreement.applyAsDouble(2) > 0.8);
    assertEquals(0.5, agreement.applyAsDouble(3), 0.04);
  }

  @Test
  void eachDayGetsItsOwnMargins() {
    double[] values = Samples.gaussian(4000, 0, 1);
    Arrays.setAll(values, t -> values[t] + 100 * (t % 2));
    MarginRule daily = new MarginRule(MarginRule.Tail.GPD, 0.9, 0, Double.NaN);
    Workers workers = new Workers(2);
    Dataset data = new Dataset(Samples.seasons(values, 2), daily, 0);
    double[] x =
        Simulation.likeData(
            PROCESS,
            data.series(),
            MarginModel.of(Observations.ofSeasons(values, data.series().seasonEnds()), daily, 0),
            3,
            new Draws(1),
            workers);
    assertEquals(12_000, x.length);
    assertTrue(IntStream.range(0, x.length).allMatch(t -> Math.abs(x[t] - 100 * (t % 2)) < 10));
    assertNotEquals(x[0], x[4000]);
    assertEquals(1, workers.progress());
  }

  @Test
  void eachSimulationsClustersAreThoseOfItsOwnStream() {
    Workers workers = Workers.serial();
    List<Double> found =
        Simulation.clusters(
            PROCESS,
            Series.of(new double[500]),
            0,
            3,
            new Draws(1),
            workers,
            c -> c.pairsAbove(0, 1));
    assertEquals(1, workers.progress());
    for (int s = 0; s < 3; s++) {
      double[] x = PROCESS.simulate(500, new Draws(1).substream(s).substream(0));
      double level = Arrays.stream(x).sorted().toArray()[399];
      assertEquals(
          (double) IntStream.range(1, 500).filter(t -> x[t - 1] > level && x[t] > level).count(),
          found.get(s));
    }
  }

  @Test
  void eachSeasonIsItsOwnSimulation() {
    Arma process = Arma.of(1, new double[] {0.95});
    double[] x =
        Simulation.inSeasons(process, Samples.seasons(new double[120], 60), new Draws(1)).values();
    for (int start : new int[] {0, 60}) {
      assertArrayEquals(
          process.simulate(60, new Draws(1).substream(start)),
          Arrays.copyOfRange(x, start, start + 60));
    }
  }
}
