package org.tlets.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.assertClose;

import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.tlets.work.Draws;

class ShocksTest {
  @Test
  void aShockIsTheQuantileOfItsUniform() {
    float[] gumbel = Shocks.GUMBEL.row(30_000, new Draws(1));
    float[] normal = Shocks.NORMAL.row(30_000, new Draws(1));
    Draws draws = new Draws(1);
    for (int i = 0; i < gumbel.length; i++) {
      double u = draws.uniform();
      assertEquals(-Math.log(-Math.log(u)), gumbel[i], 5e-4);
      double density = Math.exp(-normal[i] * normal[i] / 2) / Math.sqrt(2 * Math.PI);
      assertEquals(u, Erf.erfc(-normal[i] / Math.sqrt(2)) / 2, 5e-4 * density);
    }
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
