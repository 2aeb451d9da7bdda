package org.tlets.process.resample;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Tails;
import org.tlets.margins.Trend;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class MarginBootstrapTest {
  private static final int COUNT = 30;

  /** R's qt(0.975, 19). */
  private static final double T_19 = 2.0930240544083092;

  private final Dataset data = trending();
  private final Workers workers = new Workers(2);
  private final MarginBootstrap bootstrap = new MarginBootstrap(data, COUNT, new Draws(4), workers);

  private static Dataset trending() {
    double[] time = IntStream.range(0, 2000).mapToDouble(t -> t / 2000.0 - 1).toArray();
    double[] values = Samples.gaussian(2000, 0.3, 1);
    Arrays.setAll(values, t -> values[t] + 2 * time[t]);
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.9, -1, Double.NaN, Trend.Kind.SHIFT, false);
    return new Dataset(new Series(values, new int[] {2000}, Calendar.NONE, time), rule, 20);
  }

  private double[] replicates(ToDoubleFunction<Tails> coefficient) {
    return IntStream.range(0, COUNT)
        .mapToObj(r -> new BlockResampler(data).draw(new Draws(4).substream(r)).tails())
        .mapToDouble(coefficient)
        .toArray();
  }

  private double reach(ToDoubleFunction<Tails> coefficient) {
    return T_19 * Samples.deviation(replicates(coefficient)) * Math.sqrt(20 / 19.0);
  }

  @Test
  void theCovarianceIsThatOfTheRefitsInflatedForTwentyBlocks() {
    double[][] columns = {
      replicates(t -> t.gpd().scale()),
      replicates(t -> t.gpd().shape()),
      replicates(t -> t.trend().slope())
    };
    for (int k = 0; k < 3; k++) {
      for (int l = 0; l < 3; l++) {
        double sum = 0;
        for (int r = 0; r < COUNT; r++) {
          sum +=
              (columns[k][r] - Samples.mean(columns[k]))
                  * (columns[l][r] - Samples.mean(columns[l]));
        }
        assertEquals(sum / (COUNT - 1) * 20 / 19, bootstrap.covariance()[k][l], 1e-12);
      }
    }
    assertEquals(COUNT, bootstrap.fitted());
    assertEquals(1, workers.progress());
  }

  @Test
  void theIntervalsAreStudentsForTheLogScaleTheShapeAndTheSlope() {
    List<ToDoubleFunction<Tails>> coefficients =
        List.of(t -> Math.log(t.gpd().scale()), t -> t.gpd().shape(), t -> t.trend().slope());
    List<Bounds> intervals = bootstrap.intervals(0.95);
    assertEquals(3, intervals.size());
    for (int k = 0; k < 3; k++) {
      double estimate = coefficients.get(k).applyAsDouble(data.tails());
      double reach = reach(coefficients.get(k));
      DoubleUnaryOperator back = k == 0 ? Math::exp : x -> x;
      assertEquals(back.applyAsDouble(estimate - reach), intervals.get(k).lower(), 1e-9);
      assertEquals(back.applyAsDouble(estimate + reach), intervals.get(k).upper(), 1e-9);
    }
    assertTrue(intervals.get(2).lower() < 2 && 2 < intervals.get(2).upper());
  }
}
