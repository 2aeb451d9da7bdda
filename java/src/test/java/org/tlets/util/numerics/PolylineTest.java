package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolylineTest {
  private static final Polyline LINE =
      new Polyline(new double[] {0, 1, 3}, new double[] {5, 7, 8}, 4, 0.25);

  @ParameterizedTest
  @CsvSource({"-1, 1", "0, 5", "0.25, 5.5", "1, 7", "2, 7.5", "3, 8", "7, 9"})
  void itJoinsItsPointsAndGoesOnAtItsSlopes(double x, double y) {
    assertEquals(y, LINE.at(x), 1e-12);
    assertEquals(x, LINE.inverse().at(y), 1e-12);
  }

  @Test
  void aLevelEndStaysFiniteForEver() {
    Polyline level = new Polyline(new double[] {0, 1}, new double[] {2, 3}, 0, 0);
    assertEquals(2, level.at(Double.NEGATIVE_INFINITY));
    assertEquals(3, level.at(Double.POSITIVE_INFINITY));
  }
}
