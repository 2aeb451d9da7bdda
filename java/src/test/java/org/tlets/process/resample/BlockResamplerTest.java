package org.tlets.process.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class BlockResamplerTest {
  private static final MarginRule SEASONAL =
      new MarginRule(MarginRule.Tail.EMPIRICAL, 0.975, 2, Double.NaN);

  /** Each value is its own time, in six seasons of ten. */
  private static final Series TIMES =
      Samples.seasons(IntStream.range(0, 60).asDoubleStream().toArray(), 10);

  @Property(seed = "1")
  void noPairCrossesABlockOrASeason(@ForAll long seed, @ForAll @IntRange(max = 5) int parts) {
    int block = parts == 0 ? 10 : 60 / parts;
    Series drawn =
        new BlockResampler(new Dataset(TIMES, SEASONAL, parts)).draw(new Draws(seed)).series();
    double[] x = drawn.values();
    assertEquals(60, x.length);
    int[] ends =
        IntStream.rangeClosed(1, 60).filter(t -> t % block == 0 || x[t - 1] % 10 == 9).toArray();
    assertArrayEquals(ends, drawn.seasonEnds());
    for (int t = 0; t < 60; t++) {
      assertEquals(t % block, x[t] % block);
      assertEquals(x[t - t % block] + t % block, x[t]);
      assertEquals(x[t] % 10, drawn.calendar().day(t));
    }
  }

  @Test
  void blocksAreDrawnEvenlyAndWithReplacement() {
    BlockResampler resampler = new BlockResampler(new Dataset(TIMES, SEASONAL, 0));
    double[] counts = new double[6];
    double distinct = 0;
    for (int seed = 0; seed < 2000; seed++) {
      double[] x = resampler.draw(new Draws(seed)).series().values();
      Arrays.stream(x).forEach(t -> counts[(int) t / 10] += 1 / 20_000.0);
      distinct += Arrays.stream(x).distinct().count() / 20_000.0;
    }
    assertArrayEquals(Vectors.filled(6, 1), counts, 0.07);
    assertEquals(6 * (1 - Math.pow(5 / 6.0, 6)), distinct, 0.07);
  }
}
