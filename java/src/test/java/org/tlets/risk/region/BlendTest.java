package org.tlets.risk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.work.Draws;

class BlendTest {
  /** Ten thousand seasons, whose chance above a level is one less that level. */
  private static final Blend BLEND =
      new Blend(IntStream.rangeClosed(1, 10_000).mapToDouble(k -> k / 1e4).toArray(), 25);

  private static double rate(double chance) {
    return -Math.log1p(-chance);
  }

  @Test
  void theTwoMeetHalfWayWithinTheirLimits() {
    assertEquals(0.02, BLEND.joint(0.98), 1e-12);
    assertEquals(Math.sqrt(rate(0.02) * rate(0.01)), rate(BLEND.chance(0.98, 0.01)), 1e-12);
    // The record expects 25 events at a rate of 1, so a standard error is 0.2.
    assertEquals(Math.exp(0.1), rate(BLEND.chance(0.01, 1 - Math.exp(-1))), 1e-12);
    assertEquals(0.1, BLEND.chance(0.999, 0.1), 1e-12);
    assertEquals(Math.sqrt(rate(0.001) * rate(0.0005)), rate(BLEND.chance(0.9995, 0.001)), 1e-12);
    // With no simulated event, a chance below the simulation's reach is left alone.
    assertEquals(1e-6, BLEND.chance(2, 1e-6), 1e-15);
  }

  @Test
  void aHigherLevelIsNeverLikelier() {
    Draws draws = new Draws(1);
    for (int trial = 0; trial < 2000; trial++) {
      double level = 1 - Math.exp(-12 * draws.uniform());
      double own = Math.exp(-12 * draws.uniform());
      assertTrue(
          BLEND.chance(level + 1e-4 * draws.index(3), own * (1 - 0.1 * draws.uniform()))
              <= BLEND.chance(level, own));
    }
  }

  @Test
  void aCurveGoesOnWithTheSlopeOfItsLastUnitAndOfItsFirstStep() {
    double[] logRates = {1, 0, -2.2, -3, -3.5};
    double[] periods = Arrays.stream(logRates).map(x -> -1 / Math.expm1(-Math.exp(x))).toArray();
    Polyline curve = Blend.curve(periods, new double[] {2, 4, 7, 8, 9.6});
    assertEquals(9.6 + 2, curve.at(-4.5), 1e-9);
    assertEquals(2 - 2 * 2, Blend.floor(curve), 1e-9);
  }

  @Test
  void noChanceAndCertaintyAreLeftAlone() {
    assertEquals(0, BLEND.chance(0.5, 0));
    assertEquals(1, BLEND.chance(0.5, 1));
  }

  @Test
  void aLevelInvertsItsChance() {
    double[] periods = DoubleStream.iterate(1.1, period -> 1.2 * period).limit(60).toArray();
    // The regional series gives half of the joint process's chance.
    Polyline own =
        Blend.curve(periods, Arrays.stream(periods).map(period -> 1 - 2 / period).toArray());
    double level = BLEND.level(50, own);
    assertEquals(0.02, BLEND.chance(level, (1 - level) / 2), 3e-4);
    assertEquals(0.98, BLEND.jointLevel(50, own), 2e-4);
    assertEquals(1 - 1 / 2000.0 + 2 / 2000.0 - 2 / 8000.0, BLEND.jointLevel(8000, own), 2e-4);
  }
}
