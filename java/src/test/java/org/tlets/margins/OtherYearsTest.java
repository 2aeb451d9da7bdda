package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Series;

class OtherYearsTest {
  private static final int DAYS = 30;
  private static final int WINDOW = 4;

  /** The values within the window of a step's day, in all years or in the others. */
  private static double[] pool(double[] x, int step, boolean own) {
    return IntStream.range(0, x.length)
        .filter(t -> Math.abs(t % DAYS - step % DAYS) <= WINDOW && !Double.isNaN(x[t]))
        .filter(t -> own || t / DAYS != step / DAYS)
        .mapToDouble(t -> x[t])
        .toArray();
  }

  /** With seven years, only the pools at the season's ends are too small. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7, 20})
  void sharesAreCountsInTheOtherYearsOrInAllIfThoseAreFew(int years) {
    Random random = new Random(years);
    double[] x = new double[years * DAYS];
    Arrays.setAll(x, t -> random.nextDouble() < 0.1 ? Double.NaN : random.nextInt(12));
    Series series = Samples.seasons(x, DAYS);
    double[] probabilities = OtherYears.probabilities(series, WINDOW).values();
    for (int t = 0; t < x.length; t++) {
      boolean own = pool(x, t, false).length < 40;
      double[] pool = pool(x, t, own);
      double value = x[t];
      double below = Arrays.stream(pool).map(v -> (1 + Math.signum(value - v)) / 2).sum();
      assertEquals(
          own ? below / pool.length : (below + 0.5) / (pool.length + 1), probabilities[t], 1e-12);
    }
  }
}
