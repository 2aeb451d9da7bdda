package org.tlets.tpd.bias;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.slope;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.tpd.likelihood.Objective;

class TpdScaleTest {
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 1e-3, 0.2, 0.7, 0.999})
  void itHasAnInverse(double tpd) {
    assertEquals(tpd, TpdScale.tpds(TpdScale.of(new double[] {tpd}))[0], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.2, 0.7, 0.95})
  void itsSlopeIsOneOverTheErrorAndItsSquaresHaveTheirDerivatives(double tpd) {
    double error = 2 * (1 - tpd) * Math.sqrt((tpd + 0.1) / 1.1);
    assertEquals(1 / error, slope(TpdScale::of, tpd, 1e-4), 1e-6);
    Objective squares = TpdScale.squares(new double[] {0.4}, new double[] {3});
    Objective.Point point = squares.at(new double[] {tpd});
    assertEquals(0, squares.at(new double[1]).loss(), 1e-15);
    assertEquals(
        slope(s -> squares.at(new double[] {s}).loss(), tpd, 1e-4), point.slopes()[0], 1e-5);
    assertEquals(
        slope(s -> squares.at(new double[] {s}).slopes()[0], tpd, 1e-5),
        point.curvatures()[0],
        1e-3);
  }
}
