package org.tlets.tpd.pairs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NormsTest {
  private static Norms of(double[] norms, double least) {
    Norms kept = new Norms(128, least);
    for (int t = 0; t < norms.length; t++) {
      kept.expect(1);
      kept.offer(t, norms[t] * norms[t]);
    }
    return kept;
  }

  @Test
  void orderStatisticsComeInAnyOrderAndAtAnyScale() {
    Random random = new Random(1);
    double[] norms = random.doubles(400, -4, 8).map(Math::exp).toArray();
    double[] sorted = Arrays.stream(norms).sorted().toArray();
    Norms all = of(norms, -1);
    Norms high = of(norms, sorted[299] * sorted[299]);
    for (int k : IntStream.concat(IntStream.range(0, 400), random.ints(100, 0, 400)).toArray()) {
      assertEquals(sorted[k], all.orderStatistic(k));
      assertEquals(sorted[300 + k / 4], high.orderStatistic(300 + k / 4));
    }
    assertEquals(400, high.total());
    assertTrue(high.reach(0.757));
    assertFalse(high.reach(0.753));
  }

  @Test
  void aCutIsStrictToTheLastBit() {
    Random random = new Random(2);
    for (double square : random.doubles(200, 0.1, 50).toArray()) {
      Norms one = new Norms(128, -1);
      one.expect(1);
      one.offer(7, square);
      assertArrayEquals(new int[0], one.timesAbove(Math.sqrt(square)));
      assertArrayEquals(new int[] {7}, one.timesAbove(Math.nextDown(Math.sqrt(square))));
    }
  }

  @Test
  void oddCutsKeepAllOrNothing() {
    Norms norms = of(new double[] {0, 2}, -1);
    assertArrayEquals(new int[] {0, 1}, norms.timesAbove(-3));
    assertArrayEquals(new int[] {1}, norms.timesAbove(1e-9));
    assertArrayEquals(new int[0], norms.timesAbove(Double.POSITIVE_INFINITY));
    assertArrayEquals(new int[0], norms.timesAbove(Double.NaN));
    assertEquals(Double.NaN, of(new double[0], -1).quantile(0.5));
  }
}
