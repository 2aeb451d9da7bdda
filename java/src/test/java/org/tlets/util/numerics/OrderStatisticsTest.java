package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
  @Test
  void anyRanksInAnyOrderAreThoseOfASortAndPartTheSample() {
    Random random = new Random(1);
    List<DoubleUnaryOperator> kinds =
        List.of(
            u -> u,
            u -> Math.floor(4 * u),
            u -> 7,
            u -> u < 0.3 ? Double.NEGATIVE_INFINITY : u > 0.7 ? Double.POSITIVE_INFINITY : u);
    for (int trial = 0; trial < 400; trial++) {
      double[] work = random.doubles(1 + random.nextInt(300)).map(kinds.get(trial % 4)).toArray();
      double[] sorted = Arrays.stream(work).sorted().toArray();
      OrderStatistics selection = new OrderStatistics(work);
      for (int rank : random.ints(8, 0, work.length).toArray()) {
        assertEquals(sorted[rank], selection.applyAsDouble(rank));
        assertTrue(
            IntStream.range(0, work.length)
                .allMatch(i -> i < rank ? work[i] <= sorted[rank] : work[i] >= sorted[rank]));
      }
      assertArrayEquals(sorted, Arrays.stream(work).sorted().toArray());
    }
  }
}
