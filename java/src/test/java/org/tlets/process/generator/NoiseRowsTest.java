package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;

class NoiseRowsTest {
  private static float[] firstRow(int count, long seed) {
    return NoiseRows.of(Shocks.NORMAL, 100, count, new Draws(seed))[0];
  }

  @Test
  void rowsAreTheirStreamsWhateverWasAskedBefore() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      Shocks shocks = random.nextBoolean() ? Shocks.GUMBEL : Shocks.NORMAL;
      int lanes = 4 + random.nextInt(2);
      int count = random.nextInt(20);
      long seed = random.nextInt(4);
      float[][] rows = NoiseRows.of(shocks, lanes, count, new Draws(seed));
      assertEquals(count, rows.length);
      Draws plain = new Draws(seed);
      for (float[] row : rows) {
        assertArrayEquals(shocks.fill(new float[lanes], plain), row);
      }
    }
  }

  @Test
  void onlyTheLatestShortStreamsAreKept() {
    int most = NoiseRows.MOST_VALUES / 100;
    float[] kept = firstRow(most, -1);
    assertSame(kept, firstRow(1, -1));
    assertNotSame(kept, firstRow(most + 1, -1));
    for (int seed = 100; seed < 130; seed++) {
      firstRow(1, seed);
    }
    assertNotSame(kept, firstRow(1, -1));
  }
}
