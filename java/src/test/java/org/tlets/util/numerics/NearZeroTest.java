package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NearZeroTest {
  @Test
  void bothAreWithinAFewUnitsInTheLastPlaceAtAnySize() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50_000; trial++) {
      double x = random.nextGaussian() * Math.pow(10, random.nextInt(24) - 22);
      assertEquals(Math.expm1(x), NearZero.expm1(x), 4 * Math.ulp(Math.expm1(x)));
      assertEquals(Math.log1p(x), NearZero.log1p(x), x < -1 ? 0 : 4 * Math.ulp(Math.log1p(x)));
    }
  }

  @Test
  void theirEndsAreJavas() {
    for (double x :
        new double[] {
          0, -1, -2, 800, 1e300, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN
        }) {
      assertEquals(Math.log1p(x), NearZero.log1p(x), 1e-12);
      assertEquals(Math.expm1(x), NearZero.expm1(x), 1e-12);
    }
  }
}
