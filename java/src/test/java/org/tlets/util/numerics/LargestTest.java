package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class LargestTest {
  /** Checks that the result is a top part of the values, with whole ties, and gives its size. */
  private static int top(double[] x, int wanted) {
    double[] top =
        Largest.atLeast(x, (int) Arrays.stream(x).filter(v -> !Double.isNaN(v)).count(), wanted);
    assertTrue(top.length >= wanted);
    assertArrayEquals(Arrays.stream(x).filter(v -> v >= top[0]).sorted().toArray(), top);
    return top.length;
  }

  @Test
  void itTakesLittleMoreThanIsWanted() {
    double[] x = Samples.gaussian(10_000, 0, 1);
    Arrays.setAll(x, t -> t % 5 == 0 ? Double.NaN : Math.round(20 * x[t]));
    assertTrue(top(x, 1) < 400);
    assertTrue(top(x, 800) < 2000);
    assertEquals(8000, top(x, 8000));
  }

  @Test
  void probesThatMeetOnlyHighValuesDoNotMisleadIt() {
    double[] x = new double[2560];
    Arrays.setAll(x, t -> t % 10 == 0 ? 5000 + t : t);
    assertTrue(top(x, 100) <= 256);
    assertEquals(2560, top(x, 300));
    assertEquals(3, top(new double[] {3, 1, 2}, 1));
  }
}
