package org.tlets.risk.season;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class CalibrationTest {
  private static double gev(double chance, double shape) {
    return Math.expm1(-shape * Math.log(-Math.log(chance))) / shape;
  }

  /** Even quantiles of a GEV, in an order that has no memory. */
  private static double[] sample(int size, double place, double scale, double shape) {
    return IntStream.range(0, size)
        .map(i -> i % 2 == 0 ? i / 2 : size - 1 - i / 2)
        .mapToDouble(i -> place + scale * gev((i + 0.5) / size, shape))
        .toArray();
  }

  private static MaximaCurve curve(double shape) {
    return MaximaCurve.of(IndexSort.sorted(sample(20_000, 0, 1, shape)), shape);
  }

  private static double rate(double period) {
    return Math.log(-Math.log1p(-1 / period));
  }

  private static double[] levels(Calibration calibration, double period) {
    return IntStream.range(0, PosteriorDraws.DRAWS)
        .mapToDouble(j -> calibration.draw(j, 0).level(rate(period)))
        .toArray();
  }

  @Test
  void aCurveGivesItsDistributionFarBeyondTheSimulation() {
    for (double shape : new double[] {-0.25, 0.2}) {
      for (double period : new double[] {1.001, 2, 100, 1e5}) {
        double wanted = gev(1 - 1 / period, shape);
        assertEquals(wanted, curve(shape).level(rate(period)), 0.02 + 0.01 * Math.abs(wanted));
        assertEquals(rate(period), curve(shape).logRate(curve(shape).level(rate(period))), 1e-9);
      }
    }
    assertEquals(gev(0.99, 0.2), curve(-0.1).bent(0.3).level(rate(100)), 0.02);
    assertEquals(7, MaximaCurve.of(Vectors.filled(1000, 7), 0).level(rate(100)), 1e-6);
  }

  /** Hosking's figures for the Gumbel distribution. */
  @Test
  void theMomentsAreTheGumbelsOwn() {
    MaximaCurve gumbel = curve(1e-6);
    assertEquals(0.5772, gumbel.mean(99), 0.003);
    assertEquals(Math.log(2), gumbel.spread(99), 0.003);
    assertEquals(0.1699, gumbel.skewness(99), 0.005);
    assertArrayEquals(
        new double[] {Math.PI / Math.sqrt(6) / Math.log(2), Math.sqrt(0.8046), 0.6025},
        gumbel.errors(99),
        0.04);
  }

  @Test
  void aLongRecordOverrulesTheModelAndSaysSo() {
    Calibration far = new Calibration(curve(-0.2), sample(2000, 3, 2, 0.05), 2000);
    for (double period : new double[] {2, 50}) {
      assertEquals(
          3 + 2 * gev(1 - 1 / period, 0.05),
          Quantiles.median(levels(far, period)),
          0.02 * period / 5 + 0.05);
    }
    assertTrue(far.misses());
    assertTrue(new Calibration(curve(-0.2), sample(50, 1, 1, -0.2), 50).misses());
    assertTrue(new Calibration(curve(-0.2), sample(50, 0, 1.8, -0.2), 50).misses());
    assertFalse(new Calibration(curve(-0.2), sample(50, 0.3, 1.2, -0.2), 50).misses());
    assertFalse(new Calibration(curve(-0.2), sample(5000, 0.2, 1.2, -0.2), 5000).misses());
  }

  @Test
  void thirtySeasonsMoveTheCurveAndShareItsSpread() {
    Calibration near = new Calibration(curve(-0.2), sample(30, 0, 1.2, -0.2), 30);
    double model = gev(0.9, -0.2) - gev(0.5, -0.2);
    assertEquals(
        1.1,
        (Quantiles.median(levels(near, 10)) - Quantiles.median(levels(near, 2))) / model,
        0.05);
    Calibration none = new Calibration(curve(-0.2), new double[0], 30);
    assertEquals(gev(0.9, -0.2), Quantiles.median(levels(none, 10)), 0.03);
    assertFalse(none.misses());
  }

  @Test
  void theDrawsHoldTheTruthAsOftenAsTheySay() {
    Draws draws = new Draws(1);
    MaximaCurve model = curve(0.05);
    int held = 0;
    for (int run = 0; run < 100; run++) {
      double[] maxima =
          DoubleStream.generate(() -> 0.3 + 1.1 * gev(draws.uniform(), 0.05)).limit(40).toArray();
      Bounds bounds = Bounds.central(levels(new Calibration(model, maxima, 40), 5), 0.8);
      double truth = 0.3 + 1.1 * gev(0.8, 0.05);
      held += bounds.lower() < truth && truth < bounds.upper() ? 1 : 0;
    }
    assertEquals(83, held, 9);
  }

  @Test
  void yearsThatRunTogetherWidenTheUncertainty() {
    double[] mixed = sample(60, 0, 1, 0.01);
    double apart = Spread.variance(levels(new Calibration(curve(0.01), mixed, 60), 2));
    double together =
        Spread.variance(levels(new Calibration(curve(0.01), IndexSort.sorted(mixed), 60), 2));
    assertEquals(1.3 / 60, apart, 0.008);
    assertTrue(together > 3 * apart);
  }
}
