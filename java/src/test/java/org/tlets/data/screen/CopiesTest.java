package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.Notice;

class CopiesTest {
  private final List<Notice> notices = new ArrayList<>();

  @Test
  void aSharedHistoryStaysInTheFirstRunAlone() {
    Random random = new Random(1);
    double[][] runs = {
      random.doubles(100).toArray(), random.doubles(100).toArray(), random.doubles(100).toArray()
    };
    System.arraycopy(runs[0], 3, runs[2], 3, 40);
    double[][] kept = Copies.without(runs, 12, Integer::toString, notices);
    for (int t = 0; t < 100; t++) {
      assertEquals(t >= 3 && t < 43 ? Double.NaN : runs[2][t], kept[2][t]);
    }
    assertArrayEquals(runs[0], kept[0]);
    assertTrue(notices.get(0).message().startsWith("Run 2 has the same values as run 0"));
    assertFalse(Double.isNaN(runs[2][5]));
  }

  @Test
  void dryDaysAndRoundedValuesAgreeByChance() {
    Random random = new Random(2);
    double[][] runs = new double[20][];
    Arrays.setAll(
        runs,
        run -> random.doubles(5000).map(u -> u < 0.95 ? 0 : Math.ceil(60 * (1 - u))).toArray());
    assertArrayEquals(runs, Copies.without(runs, 40, Integer::toString, notices));
    assertEquals(List.of(), notices);
  }
}
