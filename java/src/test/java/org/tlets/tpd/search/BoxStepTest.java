package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class BoxStepTest {
  private static double[] step(double[] par, double[] gradient, double[]... hessian) {
    return new BoxStep(ParameterBox.cube(KnownTpd.identity(1), par.length, 0, 1))
        .from(par, gradient, hessian);
  }

  private static double[] of(double... values) {
    return values;
  }

  @Test
  void insideTheBoxItIsNewtonsStep() {
    assertArrayEquals(of(0.4, 0.7), step(of(0.5, 0.5), of(0, -0.5), of(2, 1), of(1, 3)), 1e-14);
  }

  @Test
  void afterMeetingABoundTheOthersMoveToTheirOptimum() {
    // With the second at 1, the first solves 2 d + 0.5 = 0.
    assertArrayEquals(of(0.25, 1), step(of(0.5, 0.5), of(0, -2), of(2, 1), of(1, 3)), 1e-14);
  }

  @Test
  void aParameterThatRestsOnABoundIsHeldWhateverItsCurvature() {
    for (double push : new double[] {0, 1}) {
      assertArrayEquals(
          of(0, 1, 0.25),
          step(of(0, 1, 0.5), of(push, -push, 1), of(-5, 0, 1), of(0, -5, 1), of(1, 1, 4)),
          1e-14);
    }
  }

  @Test
  void dampingIsTheLeastPowerOfFiveThatMakesTheHessianPositive() {
    // The diagonal gains d (|h| + steepest slope), with d = 1e-6 times a power of 5.
    double d = 1e-6 * Math.pow(5, 9);
    assertArrayEquals(
        of(0.5 - 0.1 / (-2 + d * 2.2), 0.5 + 0.2 / (3 + d * 3.2)),
        step(of(0.5, 0.5), of(0.1, -0.2), of(-2, 0), of(0, 3)),
        1e-12);
  }

  @Test
  void dampingFallsByTwoPowersFromOneStepToTheNext() {
    BoxStep step = new BoxStep(ParameterBox.cube(KnownTpd.identity(1), 1, -1e9, 1e9));
    step.from(of(0), of(0.1), new double[][] {{-2}});
    assertEquals(
        -1 / (1e-6 * Math.pow(5, 7)), step.from(of(0), of(1), new double[][] {{0}})[0], 1e-9);
  }

  @Test
  void aHessianThatIsNotFiniteGivesNoStep() {
    assertArrayEquals(of(Double.NaN), step(of(0.5), of(1), of(Double.NaN)));
  }
}
