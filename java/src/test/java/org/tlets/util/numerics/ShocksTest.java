package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.Draws;

class ShocksTest {
  @Test
  void aShockIsTheQuantileOfItsUniform() {
    Draws draws = new Draws(1);
    Draws ofGumbel = new Draws(1);
    Draws ofNormal = new Draws(1);
    for (int i = 0; i < 30_000; i++) {
      double u = draws.uniform();
      assertEquals(-Math.log(-Math.log(u)), Shocks.GUMBEL.next(ofGumbel), 5e-4);
      double normal = Shocks.NORMAL.next(ofNormal);
      double density = Math.exp(-normal * normal / 2) / Math.sqrt(2 * Math.PI);
      assertEquals(u, Erf.erfc(-normal / Math.sqrt(2)) / 2, 5e-4 * density);
    }
  }

  @Test
  void aRowHasIndependentShocksOfTheRightLawOutToItsEnds() {
    float[] row = Shocks.GUMBEL.fill(new float[3_000_002], new Draws(1));
    double[] u = new double[row.length];
    Arrays.setAll(u, i -> Math.exp(-Math.exp(-row[i])));
    for (double p : new double[] {2e-5, 1e-3, 0.004, 0.1, 0.5, 0.9, 0.996, 0.999, 1 - 2e-5}) {
      double error = Math.sqrt(u.length * p * (1 - p));
      assertEquals(u.length * p, Arrays.stream(u).filter(v -> v < p).count(), 4 * error);
    }
    for (int lag : new int[] {1, 2, 3}) {
      double both =
          IntStream.range(lag, u.length).filter(i -> Math.min(u[i], u[i - lag]) > 0.9).count();
      assertEquals(u.length * 0.01, both, 4 * Math.sqrt(u.length * 0.012));
    }
    assertTrue(Arrays.stream(u).distinct().count() > 1_000_000);
  }

  @Test
  void bendingOrdinaryValuesKeepsFourDigits() {
    for (float x = -3; x < 3; x += 0.35f) {
      assertEquals(x, Shocks.bend(x, 0), 1e-6);
      assertClose(Math.expm1(x), Shocks.bend(x, 1), 1e-4);
      assertClose(Math.expm1(-0.8 * x) / -0.8, Shocks.bend(x, -0.8f), 1e-4);
    }
  }
}
