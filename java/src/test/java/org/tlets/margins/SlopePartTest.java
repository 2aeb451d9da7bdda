package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlopePartTest {
  @Test
  void anyWalkOfSlopesGivesWhatSortingDoesAmongManyTies() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      int size = 20 + random.nextInt(900);
      double[] y = random.ints(size, 0, 12).asDoubleStream().toArray();
      double[] c = random.ints(size, -3, 4).asDoubleStream().toArray();
      double count = size * (0.02 + 0.48 * random.nextDouble());
      SlopePart part = new SlopePart(y, c, count);
      for (int step = 0; step < 12; step++) {
        double slope = (random.nextInt(9) - 4) / 4.0;
        double[] rest = IntStream.range(0, size).mapToDouble(i -> y[i] - slope * c[i]).toArray();
        double cut = Arrays.stream(rest).sorted().toArray()[size - (int) Math.ceil(count)];
        double[] above =
            IntStream.range(0, size).filter(i -> rest[i] > cut).mapToDouble(i -> c[i]).toArray();
        double tied =
            IntStream.range(0, size)
                .filter(i -> rest[i] == cut)
                .mapToDouble(i -> c[i])
                .average()
                .orElseThrow();
        assertEquals(cut, part.intercept(slope), 0);
        assertEquals(
            Arrays.stream(above).sum() + (count - above.length) * tied, part.balance(slope), 1e-9);
      }
    }
  }
}
