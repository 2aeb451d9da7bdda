package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tlets.data.Calendar;

class PoolCountsTest {
  @Property(seed = "1", tries = 200)
  void countsTheValuesWithinReach(
      @ForAll @IntRange(min = 1, max = 40) int days,
      @ForAll @IntRange(max = 25) int window,
      @ForAll boolean wraps,
      @ForAll boolean wide) {
    Calendar calendar = new Calendar(new int[0], days, wraps);
    int reach = calendar.reach(window);
    PoolCounts counts = new PoolCounts(calendar, reach, wide ? 1_000_000 : 100);
    int[] added = new Random(days).ints(100, 0, days).toArray();
    for (int day : added) {
      counts.add(day);
    }
    for (int day = 0; day < days; day++) {
      int near = 0;
      for (int other : added) {
        int apart = Math.abs(other - day);
        near += (wraps ? Math.min(apart, days - apart) : apart) <= reach ? 1 : 0;
      }
      assertEquals(near, counts.count(day));
    }
  }

  @Test
  void largePoolsDoNotSpillIntoTheNextDay() {
    PoolCounts counts = new PoolCounts(new Calendar(new int[0], 2, false), 0, 65_536);
    for (int i = 0; i < 65_536; i++) {
      counts.add(0);
    }
    assertEquals(65_536, counts.count(0));
    assertEquals(0, counts.count(1));
  }
}
