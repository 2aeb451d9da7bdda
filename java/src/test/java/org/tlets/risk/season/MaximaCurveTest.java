package org.tlets.risk.season;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The moments and their errors are those of Hosking's L-moments for a Gumbel distribution. */
class MaximaCurveTest {
  private static final double NO_CEILING = Double.POSITIVE_INFINITY;
  private static final MaximaCurve GUMBEL = simulated(y -> 10 + 2 * y, 0);

  /** From the exact quantiles of a level that is this function of the Gumbel variate. */
  private static MaximaCurve simulated(DoubleUnaryOperator level, double shape) {
    return MaximaCurve.of(
        IntStream.range(0, 20_000)
            .mapToDouble(i -> -Math.log(-Math.log((i + 0.5) / 20_000)))
            .map(level)
            .toArray(),
        shape);
  }

  private static double gev(double variate) {
    return Math.expm1(0.2 * variate) / 0.2;
  }

  @Test
  void itIsStraightWithinTheSimulationAndOnBothSidesOfIt() {
    for (double variate : new double[] {-4, -2.4, -1, 0.1, 5, 12, 20}) {
      assertEquals(10 + 2 * variate, GUMBEL.level(-variate), 0.02 * (1 + Math.abs(variate)));
      assertEquals(-variate, GUMBEL.logRate(10 + 2 * variate), 0.01 * (1 + Math.abs(variate)));
    }
  }

  @Test
  void beyondTheSimulationItHasTheGivenShape() {
    MaximaCurve heavy = simulated(MaximaCurveTest::gev, 0.2);
    for (double variate : new double[] {3, 8, 15}) {
      assertEquals(1, heavy.level(-variate) / gev(variate), 0.02);
    }
  }

  @Test
  void bendingMakesAGumbelAGevAndMovingStretchesIt() {
    for (double variate : new double[] {-1, 0, 2, 5}) {
      assertEquals(10 + 2 * gev(variate), GUMBEL.bent(0.2).level(-variate), 0.05);
      assertEquals(3 + 6 * variate, GUMBEL.moved(10, 3, 3).level(-variate), 0.05);
    }
  }

  @Test
  void itsMomentsAndTheirErrorsAreThePublishedOnes() {
    assertEquals(10 + 2 * 0.5772, GUMBEL.mean(NO_CEILING), 0.01);
    assertEquals(2 * Math.log(2), GUMBEL.spread(NO_CEILING), 0.01);
    assertEquals(0.1699, GUMBEL.skewness(NO_CEILING), 0.005);
    assertArrayEquals(new double[] {1.850, 0.897, 0.602}, GUMBEL.errors(NO_CEILING), 0.02);
    // Under a ceiling at the mode, the mean is less by the exponential integral E1(1).
    assertEquals(10 - 2 * 0.2194, GUMBEL.mean(10), 0.01);
  }

  @Test
  void tiesStillGiveACurveThatRises() {
    MaximaCurve steps = simulated(Math::rint, 0);
    for (double variate = -3; variate < 18; variate += 0.25) {
      assertTrue(steps.level(-variate - 0.25) > steps.level(-variate));
    }
  }
}
