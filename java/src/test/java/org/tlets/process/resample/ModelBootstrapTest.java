package org.tlets.process.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.TpdFamily;
import org.tlets.tpd.inference.PlainFit;
import org.tlets.tpd.inference.TpdFit;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.NumericMap;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.tpd.model.TpdMap;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.ParameterBox;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** On a family whose estimator has a known bias, slope and spread. */
class ModelBootstrapTest {
  private static final double SLOPE = 0.5;
  private static final double OFFSET = 0.3;
  private static final double SPREAD = 0.01;
  private static final Dataset DATA = new Dataset(Series.of(new double[2]), Samples.FRECHET, 0);

  /** A series is its parameter and one normal draw, from which the estimate is made. */
  private record Message(double par) implements StochasticProcess {
    @Override
    public double[] parameters() {
      return new double[] {par};
    }

    @Override
    public int burnIn() {
      return 0;
    }

    @Override
    public double[][] noise(int burnIn, int length, Draws draws) {
      return new double[][] {Arrays.copyOf(new double[] {draws.normal()}, length)};
    }

    @Override
    public double[] filter(double[][] noise) {
      return Arrays.copyOf(new double[] {par, noise[0][0]}, noise[0].length);
    }
  }

  /** MA-like: the TPD is (par, 0), and its plain estimate OFFSET + slope par + SPREAD z. */
  private record Biased(double slope) implements TpdFamily {
    @Override
    public StochasticProcess process(double[] par) {
      return new Message(par[0]);
    }

    @Override
    public double[] tpd(double[] par) {
      return new double[] {par[0], 0};
    }

    @Override
    public Estimate estimate(Dataset data, double[] near) {
      double[] x = data.series().values();
      double[] plain = {OFFSET + slope * x[0] + SPREAD * x[1]};
      Objective any = Objective.squares(new double[2], new double[] {1, 1});
      TpdMap map = new NumericMap(points -> points.stream().map(this::tpd).toList(), plain, plain);
      return Estimate.at(any, ParameterBox.cube(map, 1, 0, 1), plain, true);
    }

    @Override
    public double[] nearest(double[] goal, double[] near) {
      return new double[] {goal[0]};
    }
  }

  private static TpdFit plain(double slope, double estimate) {
    return new PlainFit(new Biased(slope), new double[] {estimate});
  }

  @Test
  void aPlainRefitKeepsTheBias() {
    Dataset higher = DATA.with(Series.of(new double[] {0.5, 0}));
    assertEquals(0.55, plain(SLOPE, 0.5).refit(higher, new Draws(0)).parameters()[0], 1e-12);
  }

  @Test
  void modelReplicatesCentreOnTheirFitInAnySplit() {
    TpdFit fit = plain(SLOPE, 0.5);
    List<double[]> all = ModelBootstrap.run(DATA, fit, 0, 1000, new Draws(2), new Workers(2));
    double[] draws = all.stream().mapToDouble(par -> par[0]).toArray();
    assertEquals(fit.process().parameters()[0], Samples.mean(draws), 0.3 * SPREAD);
    assertEquals(SPREAD, Samples.deviation(draws), 0.1 * SPREAD);
    assertArrayEquals(
        all.get(7), ModelBootstrap.run(DATA, fit, 5, 3, new Draws(2), Samples.SERIAL).get(2));
  }

  @Test
  void pooledReplicatesComeFromTheModelNearestThePooledTpd() {
    Workers workers = Workers.serial();
    List<double[]> tpds =
        ModelBootstrap.ofPooled(
            DATA, plain(SLOPE, 0.5), new double[] {0.2, 0}, 5, 3, new Draws(2), workers);
    assertEquals(1, workers.progress());
    for (int r = 0; r < 3; r++) {
      double estimate =
          OFFSET + SLOPE * 0.2 + SPREAD * new Draws(2).substream(5 + r).substream(0).normal();
      assertArrayEquals(new double[] {estimate, 0}, tpds.get(r), 1e-12);
    }
  }

  @Test
  void aModelReplicateIsItsEstimateLessTheMeanOfAHundredOthers() {
    IntToDoubleFunction noise = s -> SPREAD * new Draws(2).substream(s).substream(0).normal();
    double centre = IntStream.range(-100, 0).mapToDouble(noise).average().orElseThrow();
    Workers workers = Workers.serial();
    double found =
        ModelBootstrap.run(DATA, plain(SLOPE, 0.5), 5, 1, new Draws(2), workers).get(0)[0];
    assertEquals(0.5 + noise.applyAsDouble(5) - centre, found, 1e-12);
    assertEquals(1, workers.progress());
  }
}
