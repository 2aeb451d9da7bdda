package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.util.numerics.Vectors;

class ArmaOrderTest {
  @ParameterizedTest
  @CsvSource({
    "0, 2, false, 0 0, 300 300",
    "1, 0, false, 0, 0.9999",
    "1, 1, true, -0.9999 -1, 0 1",
    "1, 1, false, 0 -1, 0.9999 1",
    "2, 3, true, -300 -300 -3 -3 -1, 300 300 3 3 1",
    "1, 2, false, -300 -2 -1, 300 2 1"
  })
  void eachOrderHasItsBox(int p, int q, boolean negative, String lower, String upper) {
    ParameterBox box = new ArmaOrder(p, q).box(KnownTpd.LAGS, negative);
    assertArrayEquals(KnownTpd.numbers(lower), box.lower);
    assertArrayEquals(KnownTpd.numbers(upper), box.upper);
    double[] par = Vectors.filled(p + q, negative ? -0.3 : 0.3);
    assertArrayEquals(KnownTpd.of(p, par), box.map().tpd(par), 1e-7);
  }

  @Test
  void aSmallerModelIsPaddedWithZeros() {
    assertArrayEquals(
        new double[] {1, 0, 0, 2, 3, 0},
        new ArmaOrder(3, 3).embed(new ArmaOrder(1, 2), new double[] {1, 2, 3}));
  }
}
