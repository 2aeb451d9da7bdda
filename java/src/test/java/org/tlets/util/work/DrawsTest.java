package org.tlets.util.work;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class DrawsTest {
  private static final int COUNT = 20_000;

  /** Kolmogorov's test, which a true distribution fails 1 time in 1,000. */
  private static void assertFollows(DoubleUnaryOperator cdf, DoubleSupplier draw) {
    double[] sorted = DoubleStream.generate(draw).limit(COUNT).sorted().toArray();
    for (int i = 0; i < COUNT; i++) {
      assertEquals((i + 0.5) / COUNT, cdf.applyAsDouble(sorted[i]), 1.95 / Math.sqrt(COUNT));
    }
  }

  @Test
  void aUniformIsTheMiddleOfTheCellThatSplitMixPicks() {
    // SplitMix64's first output from the seed 0 is 0xE220A8397B1DCDAF.
    assertEquals(0x0.E220A8397B1DC8p0, new Draws(0).uniform());
  }

  @Test
  void eachSamplerHasItsDistribution() {
    assertFollows(x -> x, new Draws(1)::uniform);
    assertFollows(x -> 1 - Math.exp(-x), new Draws(2)::exponential);
    assertFollows(x -> Erf.erfc(-x / Math.sqrt(2)) / 2, new Draws(3)::normal);
  }

  @Test
  void everyIndexIsEquallyLikely() {
    Draws draws = new Draws(4);
    double[] shares = new double[5];
    for (int i = 0; i < COUNT; i++) {
      shares[draws.index(5)] += 1.0 / COUNT;
    }
    assertArrayEquals(new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, shares, 0.01);
  }

  @Test
  void aSubstreamDoesNotDependOnWhatWasDrawnBefore() {
    Draws used = new Draws(5);
    used.normal();
    used.substream(3).normal();
    assertEquals(new Draws(5).substream(3).uniform(), used.substream(3).uniform());
  }

  @Test
  void theSubstreamsOfNeighbouringSeedsAllDiffer() {
    double[] firsts =
        IntStream.range(0, COUNT)
            .mapToDouble(i -> new Draws(i / 200).substream(i % 200 - 1).uniform())
            .toArray();
    assertEquals(COUNT, Arrays.stream(firsts).distinct().count());
    assertFollows(x -> x, Arrays.stream(firsts).iterator()::nextDouble);
  }
}
