package org.tlets.risk.season;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmoothRisesTest {
  private static final double[] VARIATES =
      IntStream.range(0, 28).mapToDouble(k -> -1 + k * 0.25).toArray();

  @Test
  void aParetoTailIsKeptAndItsNoiseIsNot() {
    double[] exact = Arrays.stream(VARIATES).map(y -> 3 * Math.exp(-0.2 * y)).toArray();
    assertArrayEquals(exact, SmoothRises.of(VARIATES, exact), 1e-8);
    double[] noisy = exact.clone();
    Arrays.setAll(noisy, k -> exact[k] * (k % 2 == 0 ? 1.3 : 0.7));
    double[] smooth = SmoothRises.of(VARIATES, noisy);
    assertEquals(noisy[4], smooth[4]);
    for (int k = 12; k < 26; k++) {
      assertEquals(1, smooth[k] / exact[k], 0.05);
    }
  }

  @Test
  void tiesAloneAreLeftAsTheyAre() {
    double[] none = new double[VARIATES.length];
    assertArrayEquals(none, SmoothRises.of(VARIATES, none));
  }
}
