package org.tlets.data.clusters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;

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

  @Test
  void countsOfObservedValuesAndChiAreThePlainOnes() {
    byte[] g = grades(7);
    Clusters clusters = new Clusters(g, IntStream.rangeClosed(1, 7).map(s -> s * SEASON).toArray());
    double observed = above(g, 0, g.length, -1);
    assertEquals(observed, clusters.observed());
    for (int lag : new int[] {1, 5, 70}) {
      double pairs = starts(lag + 1).filter(t -> g[t] >= 0 && g[t + lag] >= 0).count();
      double both = starts(lag + 1).filter(t -> g[t] > 2 && g[t + lag] > 2).count();
      assertEquals(pairs, clusters.pairs(lag));
      assertEquals(
          both / pairs / (above(g, 0, g.length, 2) / observed), clusters.chi(2, lag), 1e-14);
      assertEquals(
          (double) starts(lag + 1).filter(t -> above(g, t, lag + 1, -1) > lag).count(),
          clusters.openings(lag)[lag - 1]);
    }
  }

  @Test
  void lagsReachFourMeanSeasonsAndAtMost180() {
    Clusters uneven = new Clusters(new byte[30], IntStream.rangeClosed(21, 30).toArray());
    assertEquals(21 - 12, uneven.pairs(12));
    assertEquals(0, uneven.pairs(13));
    assertEquals(Double.NaN, uneven.chi(0, 13));
    assertEquals(20, new Clusters(new byte[200], new int[] {200}).pairs(180));
  }

  @Test
  void aStretchNeedsNineTenthsOfItsValues() {
    byte[] g = {1, 1, 0, 0, 0, 0, 0, 0, 0, -1, -1, 0, 0, 0};
    assertArrayEquals(
        new int[] {0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0},
        new Clusters(g, new int[] {14}).stretches(10)[0]);
  }
}
