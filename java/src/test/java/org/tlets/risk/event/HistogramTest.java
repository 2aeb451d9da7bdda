package org.tlets.risk.event;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.util.numerics.Quantiles;

class HistogramTest {
  private static Histogram of(double[] values) {
    return PeaksTest.of(values, 0, 1, 1).histogram();
  }

  @Test
  void manySharesAtOnceGetTheLevelsThatEachWouldAlone() {
    Histogram histogram = of(Samples.gaussian(2000, 0, 3));
    double[] shares = {0, 2e-4, 3e-4, 0.01, 0.01, 0.4999, 0.5, 0.97, 1};
    assertArrayEquals(
        Arrays.stream(shares).map(histogram::levelExceeded).toArray(),
        histogram.levelsExceeded(shares));
  }

  @Test
  void twoRunsTogetherHaveTheQuantilesOfAllTheirValues() {
    double[] low = Samples.gaussian(3000, 0, 1);
    double[] high = Arrays.stream(Samples.gaussian(5000, 0, 2)).map(z -> 3 + z / 4).toArray();
    double[] all = DoubleStream.concat(Arrays.stream(low), Arrays.stream(high)).toArray();
    for (Histogram both : List.of(of(low).plus(of(high)), of(high).plus(of(low)))) {
      for (double share : new double[] {0.01, 0.3, 0.7, 0.9}) {
        double level = both.levelExceeded(share);
        assertEquals(Quantiles.of(all, 1 - share)[0], level, 0.005);
        assertEquals(share, both.shareAbove(level), 1e-6);
      }
    }
  }
}
