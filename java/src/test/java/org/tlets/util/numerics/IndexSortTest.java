package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSortTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 48, 49, 1500, 270_000})
  void theOrderIsThatOfAStableSortWithoutGaps(int size) {
    Random random = new Random(size);
    List<DoubleUnaryOperator> kinds =
        List.of(
            u -> u - 0.5,
            u -> u < 0.2 ? Double.NaN : Math.floor(8 * u) - 4,
            u -> Math.signum(u - 0.5) * Math.exp(1400 * random.nextDouble() - 700),
            // Values that differ only in their last bits, among others far away.
            u -> u < 0.1 ? -1e9 * u : Math.ceil(3 * u) + 1e-13 * random.nextDouble(),
            u -> u < 0.1 ? Double.NEGATIVE_INFINITY : u > 0.9 ? Double.POSITIVE_INFINITY : u,
            u -> (u - 0.5) * Double.MAX_VALUE * 2,
            u -> Math.floor(5 * u) * Double.MIN_VALUE,
            u -> 7);
    for (DoubleUnaryOperator kind : kinds) {
      double[] x = random.doubles(size).map(kind).toArray();
      assertArrayEquals(
          IntStream.range(0, size)
              .filter(i -> !Double.isNaN(x[i]))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> x[i]))
              .mapToInt(i -> i)
              .toArray(),
          IndexSort.of(x));
      assertArrayEquals(
          Arrays.stream(x).filter(v -> !Double.isNaN(v)).sorted().toArray(), IndexSort.sorted(x));
    }
  }

  @Test
  void zerosOfEitherSignAreOneTie() {
    double[] zeros =
        IntStream.range(0, 200).mapToDouble(i -> i == 0 ? 1 : i % 2 == 0 ? 0.0 : -0.0).toArray();
    assertArrayEquals(
        IntStream.rangeClosed(1, 200).map(i -> i % 200).toArray(), IndexSort.of(zeros));
  }
}
