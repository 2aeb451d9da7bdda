package org.tlets.data.clusters;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.work.Draws;

class ConditionalRateTest {
  /** The unit Fréchet distribution's 0.95 quantile. */
  private static final double LEVEL = -1 / Math.log(0.95);

  /**
   * The greatest of a new shock and a share of the value so many steps before; its index is 1 - a.
   */
  private static double[] maxAr(int length, double a, int lag, double missing, long seed) {
    Random random = new Random(seed);
    double[] x = new double[length];
    for (int t = 0; t < length; t++) {
      x[t] = Math.max(t < lag ? 0 : a * x[t - lag], (1 - a) / -Math.log(random.nextDouble()));
    }
    return Arrays.stream(x).map(v -> random.nextDouble() < missing ? Double.NaN : v).toArray();
  }

  private static ConditionalRate of(Series series, int k) {
    double[] rates = new double[series.calendar().length()];
    Arrays.fill(rates, 1);
    return new ConditionalRate(series, series.blockEnds(20), LEVEL, rates, k);
  }

  @Test
  void withoutGapsItIsAPlainCount() {
    double[] x = maxAr(3000, 0.5, 1, 0, 1);
    x[0] = 2 * LEVEL;
    int[] quiet =
        IntStream.range(3, x.length)
            .filter(t -> Math.max(x[t - 1], Math.max(x[t - 2], x[t - 3])) <= LEVEL)
            .toArray();
    double h = Arrays.stream(quiet).filter(t -> x[t] > LEVEL).count() / (double) quiet.length;
    long above = Arrays.stream(x).filter(v -> v > LEVEL).count();
    double expected = Math.log(1 - h) / Math.log(1 - above / 3000.0);
    ConditionalRate index = of(Series.of(x), 3);
    // The first step's age is unknown, so it counts in part.
    assertEquals(expected, index.estimate(), expected / (h * quiet.length));
    assertEquals(above, index.exceedances());
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 0", "0.1, 1, 0", "0.5, 1, 0.3", "0.8, 1, 0.1", "0.5, 6, 0", "0.5, 3, 0.2"})
  void itFindsTheIndexAcrossGapsAndSeasons(double a, int lag, double missing) {
    double[] x = maxAr(300_000, a, lag, missing, 1);
    for (Series series : new Series[] {Series.of(x), Samples.seasons(x, 100)}) {
      ConditionalRate index = of(series, -1);
      assertEquals(1 - a, index.estimate(), 0.015);
      assertTrue(index.k() >= lag, "K = " + index.k());
    }
  }

  @Test
  void itsReplicatesVaryAsItsEstimatesDoAmongManyGaps() {
    double[] estimates = new double[150];
    double[] errors = new double[estimates.length];
    for (int seed = 0; seed < estimates.length; seed++) {
      ConditionalRate index = of(Series.of(maxAr(8000, 0.2, 1, 0.5, seed)), 1);
      Draws draws = new Draws(seed);
      estimates[seed] = index.estimate();
      errors[seed] =
          Samples.deviation(
              DoubleStream.generate(() -> index.replicate(draws)).limit(50).toArray());
    }
    assertEquals(1, Samples.mean(errors) / Samples.deviation(estimates), 0.15);
  }

  @Test
  void aRateThatFollowsTheSeasonIsNoClustering() {
    double[] x = maxAr(200_000, 0, 1, 0, 1);
    double[] rates = IntStream.range(0, 100).mapToDouble(day -> day < 20 ? 4 : 0.1).toArray();
    Arrays.setAll(x, t -> x[t] * rates[t % 100]);
    Series series = Samples.seasons(x, 100);
    assertTrue(of(series, 2).estimate() < 0.85);
    assertEquals(
        1, new ConditionalRate(series, series.blockEnds(20), LEVEL, rates, 2).estimate(), 0.02);
  }
}
