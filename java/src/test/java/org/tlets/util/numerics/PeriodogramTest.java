package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PeriodogramTest {
  @Test
  void matchesThePlainSums() {
    for (int size : new int[] {4, 8, 256}) {
      double[] values = new Random(size).doubles(size).toArray();
      double[] powers = new Periodogram(size).of(values);
      assertEquals(size / 2 + 1, powers.length);
      for (int k = 0; k < powers.length; k++) {
        double cos = 0;
        double sin = 0;
        for (int t = 0; t < size; t++) {
          cos += values[t] * Math.cos(2 * Math.PI * k * t / size);
          sin += values[t] * Math.sin(2 * Math.PI * k * t / size);
        }
        assertEquals(cos * cos + sin * sin, powers[k], 1e-9);
      }
    }
  }
}
