package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class VectorsTest {
  @Test
  void fillsPicksAndSums() {
    assertArrayEquals(new double[] {2.5, 2.5}, Vectors.filled(2, 2.5));
    assertArrayEquals(
        new double[] {7, 5, 7}, Vectors.pick(new double[] {5, 6, 7}, new int[] {2, 0, 2}));
    assertEquals(4.5, Vectors.sum(new double[] {1, -2, 5.5}));
  }
}
