package org.tlets.clusters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.record.Series;

/** The bit sets against plain loops, on seeded series with gaps and seasons. */
class ClustersTest {
  private static final int SEASON = 150;

  private static byte[] grades(long seed) {
    Random random = new Random(seed);
    byte[] grades = new byte[7 * SEASON];
    for (int t = 1; t < grades.length; t++) {
      grades[t] = random.nextInt(3) > 0 ? grades[t - 1] : (byte) random.nextInt(6);
    }
    random.ints(15, 0, grades.length).forEach(t -> grades[t] = -1);
    return grades;
  }

  /** The starts of stretches of this width that lie in one season. */
  private static IntStream starts(int width) {
    return IntStream.range(0, 7 * SEASON).filter(t -> t % SEASON + width <= SEASON);
  }

  private static long above(byte[] grades, int from, int width, int level) {
    return IntStream.range(from, from + width).filter(t -> grades[t] > level).count();
  }

  @Test
  void pairsSpellsAndStretchesAreThePlainCounts() {
    for (int level = 0; level < Clusters.LEVELS; level++) {
      byte[] g = grades(level);
      int l = level;
      Clusters clusters =
          new Clusters(g, IntStream.rangeClosed(1, 7).map(s -> s * SEASON).toArray());
      for (int lag : new int[] {1, 63, 64, 65, 149, 170}) {
        assertEquals(
            (double) starts(lag + 1).filter(t -> g[t] > l && g[t + lag] > l).count(),
            clusters.pairsAbove(level, lag));
      }
      assertEquals(
          (double)
              starts(4).filter(t -> g[t] >= 0 && g[t] <= l && above(g, t + 1, 3, l) == 3).count(),
          clusters.spells(level, 3)[2]);
      int[] busy = new int[17];
      starts(16)
          .filter(t -> t % SEASON % Clusters.STRIDE == 0 && above(g, t, 16, -1) >= 15)
          .forEach(t -> busy[(int) above(g, t, 16, l)]++);
      assertArrayEquals(busy, clusters.stretches(16)[level]);
    }
  }

  @Test
  void ranksGiveEachLevelItsShareUnlessTiesHideIt() {
    double[] values = Samples.gaussian(10_000, 0.5, 1);
    Clusters clusters = Ranks.of(Series.of(values), Double.NEGATIVE_INFINITY).clusters();
    for (int level = 0; level < Clusters.LEVELS; level++) {
      assertEquals(1 - Clusters.quantile(level), clusters.share(level), 3e-4);
    }
    Ranks dry = Ranks.of(Series.of(Arrays.stream(values).map(v -> Math.max(v, 1.5)).toArray()), 0);
    assertFalse(dry.usable(1));
    assertTrue(dry.usable(2));
  }
}
