package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickTest {
  private static void assertWithin(double ulps, double expected, double actual) {
    assertEquals(expected, actual, ulps * Math.ulp(expected));
  }

  @Test
  void eachFunctionHasNearlyAllOfStrictMathsDigits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100_000; trial++) {
      double x = (2 * random.nextDouble() - 1) * 705 * Math.pow(10, -random.nextInt(12));
      double power = StrictMath.exp(x);
      assertWithin(2, power, Quick.exp(x));
      assertWithin(3, StrictMath.log(power), Quick.log(power));
      assertWithin(100, -StrictMath.expm1(-Math.abs(x)), Quick.chanceOfAny(Math.abs(x)));
      double p = Math.abs(x) / 705;
      assertWithin(8, StrictMath.atan2(Math.sqrt(p), Math.sqrt(1 - p)), Quick.arcsineOfRoot(p));
    }
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        0,
        -1,
        720,
        -720,
        1e-320,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
      })
  void theEndsOfTheRangeAreMaths(double x) {
    assertEquals(Math.exp(x), Quick.exp(x), x == -1 ? 1e-16 : 0);
    assertEquals(Math.log(x), Quick.log(x), x == 720 ? 1e-15 : 0);
  }

  @Test
  void theLandmarksAreExact() {
    assertEquals(0, Quick.log(1));
    assertEquals(1, Quick.chanceOfAny(Double.POSITIVE_INFINITY));
    assertEquals(0, Quick.arcsineOfRoot(0));
    assertWithin(4, Math.PI / 2, Quick.arcsineOfRoot(1));
  }
}
