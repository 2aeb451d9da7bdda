package org.tlets.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.fit.TpdFamily;
import org.tlets.likelihood.Objective;
import org.tlets.margins.Dataset;
import org.tlets.model.NumericMap;
import org.tlets.model.StochasticProcess;
import org.tlets.model.TpdMap;
import org.tlets.record.Series;
import org.tlets.search.Estimate;
import org.tlets.search.ParameterBox;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/** On a family whose estimator has a known bias, slope and spread. */
class DebiasTest {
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

    @Override
    public boolean isStationary(double[] par) {
      return par[0] < 1;
    }

    @Override
    public boolean onBound(double[] par, int k) {
      return false;
    }
  }

  private static TpdFit plain(double slope, double estimate) {
    return new TpdFit(new Biased(slope), new double[] {estimate}, Optional.empty());
  }

  private static Debias debias(double slope, double estimate, int simulations) {
    return new Debias(DATA, plain(slope, estimate), simulations, new Draws(1), Workers.serial());
  }

  private static TpdFit debiased() {
    return new TpdFit(
        new Biased(SLOPE), new double[] {0.5}, Optional.of(debias(SLOPE, 0.5, 400).correction()));
  }

  /** The ridge takes the slope 1 / SLOPE some way back to 1, the more so for a shorter step. */
  private static double ridged(double step) {
    double change = SLOPE * step;
    return 1 + (step - change) * change / (change * change + 1e-4);
  }

  /** At a slope of 0.21, the rounds that a short record gets are too few. */
  @Test
  void longRecordsReachTheSolutionThroughCheapRounds() {
    Dataset longer = DATA.with(Series.of(new double[20_001]));
    Debias debias = new Debias(longer, plain(0.21, 0.48), 30, new Draws(1), Workers.serial());
    assertTrue(debias.converged());
    assertEquals((0.48 - OFFSET) / 0.21, debias.correction().par()[0], 0.03);
    Debias slow = debias(0.21, 0.48, 30);
    assertFalse(slow.converged());
    assertEquals(slow.correction().par()[0] + 0.01, debias.correction().par()[0], 0.01);
  }

  @Test
  void itInvertsTheBiasAndItsSlope() {
    Debias debias = debias(SLOPE, 0.5, 400);
    assertTrue(debias.converged());
    assertEquals((0.5 - OFFSET) / SLOPE, debias.correction().par()[0], 0.004);
    assertArrayEquals(new double[] {ridged(0.05), 0}, debias.correction().sensitivity()[0], 1e-9);
    assertArrayEquals(new double[] {0, 1}, debias.correction().sensitivity()[1], 1e-9);
  }

  @Test
  void itsErrorsGrowWithTheSlopeAndWithFewSimulations() {
    for (int simulations : new int[] {2, 400}) {
      Debias debias = debias(SLOPE, 0.5, simulations);
      double error = ridged(0.05) * SPREAD * Math.sqrt(1 + 1.0 / simulations);
      assertEquals(error, debias.tpdErrors()[0], 0.15 * error);
      assertEquals(Math.pow(debias.tpdErrors()[0], 2), debias.covariance()[0][0], 1e-12);
      assertEquals(99, debias.freedom());
    }
  }

  @Test
  void itsStepShortensNearTheEdgeOfTheModel() {
    assertEquals(ridged(0.025), debias(SLOPE, 0.725, 400).correction().sensitivity()[0][0], 1e-9);
  }

  @Test
  void itDampsStepsThatOvershoot() {
    Debias debias = debias(2.2, 0.74, 400);
    assertTrue(debias.converged());
    assertEquals(0.2, debias.correction().par()[0], 0.002);
  }

  @Test
  void itSaysWhenNoParameterGivesTheEstimate() {
    assertFalse(debias(0, 5, 4).converged());
  }

  @Test
  void itsProgressEndsAtOne() {
    Workers workers = Workers.serial();
    new Debias(DATA, plain(SLOPE, 0.5), 30, new Draws(1), workers);
    assertEquals(1, workers.progress());
  }

  @Test
  void aRefitIsCorrectedToFirstOrder() {
    Dataset higher = DATA.with(Series.of(new double[] {0.5, 0}));
    double par = debiased().process().parameters()[0];
    assertEquals(0.55, plain(SLOPE, 0.5).refit(higher, new Draws(0)).parameters()[0], 1e-12);
    assertEquals(
        par + ridged(0.05) * 0.05, debiased().refit(higher, new Draws(0)).parameters()[0], 1e-9);
  }

  @Test
  void modelReplicatesCentreOnTheirFitInAnySplit() {
    for (TpdFit fit : List.of(plain(SLOPE, 0.5), debiased())) {
      List<double[]> all = ModelBootstrap.run(DATA, fit, 0, 1000, new Draws(2), new Workers(2));
      double[] draws = all.stream().mapToDouble(par -> par[0]).toArray();
      double spread = SPREAD * fit.correction().sensitivity()[0][0];
      assertEquals(fit.process().parameters()[0], Samples.mean(draws), 0.3 * spread);
      assertEquals(spread, Samples.deviation(draws), 0.1 * spread);
      assertArrayEquals(
          all.get(7), ModelBootstrap.run(DATA, fit, 5, 3, new Draws(2), Samples.SERIAL).get(2));
    }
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
      assertArrayEquals(new double[] {0.5 + estimate - 0.2, 0}, tpds.get(r), 1e-12);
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
