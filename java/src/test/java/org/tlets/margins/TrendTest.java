package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;

class TrendTest {
  @Test
  void aShiftAddsAndAScaleMultiplies() {
    Trend shift = new Trend(Trend.Kind.SHIFT, 0.5);
    Trend scale = new Trend(Trend.Kind.SCALE, Math.log(2));
    assertEquals(11.5, shift.restore(10, 3));
    assertEquals(8.5, shift.remove(10, 3));
    assertEquals(80, scale.restore(10, 3), 1e-12);
    assertEquals(1.25, scale.remove(10, 3), 1e-12);
    double[] covariate = {1, -2, 0};
    assertArrayEquals(
        new double[] {2, 16, Double.NaN},
        scale.remove(new double[] {4, 4, Double.NaN}, covariate),
        1e-12);
  }

  @Test
  void seriesEndToEndShareOneCovariate() {
    assertArrayEquals(
        new double[] {3, 8, 5, 10},
        new Trend(Trend.Kind.SHIFT, 2).restore(new double[] {1, 2, 3, 4}, new double[] {1, 3}));
  }

  @Test
  void noTrendChangesNothingAndNeedsNoCovariate() {
    double[] x = {1, 2};
    assertEquals(7, Trend.NONE.restore(7, 3));
    assertArrayEquals(new double[] {1, 2}, Trend.NONE.remove(x, new double[0]));
    assertArrayEquals(new double[] {1, 2}, Trend.NONE.restore(x, new double[0]));
    assertEquals(Trend.NONE, Trend.fit(Series.of(x), Samples.GPD));
    assertEquals(Trend.NONE, Trend.NONE.refit(Series.of(x), Samples.GPD));
  }

  @Test
  void aRefitFindsTheSlopeOfItsOwnSeries() {
    Trend refit =
        new Trend(Trend.Kind.SHIFT, 3)
            .refit(QuantileSlopeTest.series(), QuantileSlopeTest.rule(Trend.Kind.SHIFT, 5));
    assertEquals(Trend.Kind.SHIFT, refit.kind());
    assertEquals(QuantileSlopeTest.SEASONAL_SLOPE, refit.slope(), 0.02);
  }
}
