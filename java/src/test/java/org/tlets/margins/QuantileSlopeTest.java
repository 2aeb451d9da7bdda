package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.interval.Spread;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;

/** The slopes are from R's quantreg::rq(tau = 0.9), with a factor for each ten days if seasonal. */
class QuantileSlopeTest {
  static final double SEASONAL_SLOPE = 0.709428193;

  /** Without the times whose remainder by 7 is 3. */
  static final double THINNED_SLOPE = 0.805704735;

  /** 40 seasons of 30 days. The noise comes from the golden ratio, so R can make it too. */
  static Series series() {
    double[] covariate = IntStream.range(0, 1200).mapToDouble(t -> t / 30 / 40.0).toArray();
    double[] x = new double[1200];
    Arrays.setAll(
        x, t -> -Math.log((t + 1) * 0.6180339887498949 % 1) + 0.7 * covariate[t] + t % 30 / 10.0);
    Series layout = Samples.seasons(x, 30);
    return new Series(x, layout.seasonEnds(), layout.calendar(), covariate);
  }

  static MarginRule rule(Trend.Kind kind, int window) {
    return new MarginRule(MarginRule.Tail.GPD, 0.9, window, Double.NaN, kind, false);
  }

  private static double slope(Series series, Trend.Kind kind, int window) {
    return Trend.fit(series, rule(kind, window)).slope();
  }

  @Test
  void aShiftIsQuantregsSlope() {
    assertEquals(0.713886600, slope(series(), Trend.Kind.SHIFT, -1), 1e-7);
    assertEquals(SEASONAL_SLOPE, slope(series(), Trend.Kind.SHIFT, 5), 1e-7);
  }

  @Test
  void aScaleIsQuantregsSlopeOfTheLogs() {
    assertEquals(0.158166042, slope(series(), Trend.Kind.SCALE, 5), 1e-7);
  }

  @Test
  void gapsAreLeftOut() {
    Series series = series();
    Arrays.setAll(series.values(), t -> t % 7 == 3 ? Double.NaN : series.values()[t]);
    assertEquals(THINNED_SLOPE, slope(series, Trend.Kind.SHIFT, 5), 1e-7);
  }

  @Test
  void theAnswerDoesNotDependOnTheGuessOrTheUnits() {
    Series series = series();
    for (double guess : new double[] {-500, 0.7, 500}) {
      assertEquals(
          SEASONAL_SLOPE,
          new QuantileSlope(series, rule(Trend.Kind.SHIFT, 5)).solve(guess, 1e-8),
          1e-7);
    }
    for (double unit : new double[] {1e-150, 1e150}) {
      Series scaled = series.with(Arrays.stream(series.values()).map(v -> v * unit).toArray());
      assertEquals(SEASONAL_SLOPE, slope(scaled, Trend.Kind.SHIFT, 5) / unit, 1e-7);
    }
  }

  @Test
  void aScaleIsFoundAmongFewWetDays() {
    // Three wet days a season, whose amounts change exactly as exp(-0.4 c).
    Series series = series();
    Arrays.setAll(
        series.values(),
        t -> t % 30 < 27 ? 0 : (t % 30 - 26) * Math.exp(-0.4 * series.covariate()[t]));
    assertEquals(-0.4, slope(series, Trend.Kind.SCALE, -1), 1e-7);
  }

  @Test
  void aConstantCovariateOrSeriesIsRefused() {
    Series series = series();
    assertThrows(
        InputException.class, () -> slope(series.with(new double[1200]), Trend.Kind.SHIFT, 5));
    Arrays.fill(series.covariate(), 2);
    assertEquals(
        "covariate",
        assertThrows(InputException.class, () -> slope(series, Trend.Kind.SHIFT, 5)).kind());
  }

  @Test
  void theBlocksShowTheSlopesErrorWhereWholeSeasonsAreDry() {
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SCALE, false);
    int[] ends = IntStream.rangeClosed(1, 30).map(s -> 60 * s).toArray();
    double[] covariate =
        IntStream.range(0, 1800).mapToDouble(t -> Math.pow(t / 60 / 29.0, 3)).toArray();
    double[] slopes = new double[600];
    double variance = 0;
    Draws draws = new Draws(1);
    for (int run = 0; run < slopes.length; run++) {
      double[] wet = IntStream.range(0, 30).mapToDouble(s -> 0.2 + 0.6 * draws.uniform()).toArray();
      double[] x =
          IntStream.range(0, 1800)
              .mapToDouble(t -> draws.uniform() < wet[t / 60] ? draws.exponential() : 0)
              .toArray();
      MonthlySlopes own =
          MonthlySlopes.of(new Series(x, ends, Calendar.NONE, covariate), rule, ends);
      slopes[run] = own.slopes()[0];
      variance += own.errors()[0] * own.errors()[0] / slopes.length;
    }
    assertEquals(1.04, Math.sqrt(variance / Spread.variance(slopes)), 0.09);
  }
}
