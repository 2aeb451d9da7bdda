package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

class TailsTest {
  private static final int[] DAYS = IntStream.range(0, 60).toArray();

  private static MarginRule rule(Trend.Kind trend, boolean seasonalScale) {
    return new MarginRule(MarginRule.Tail.GPD, 0.9, 5, Double.NaN, trend, seasonalScale);
  }

  private static Series series(double[] values) {
    Series layout = Samples.seasons(values, 60);
    double[] covariate =
        IntStream.range(0, values.length).mapToDouble(t -> (t / 60) / 100.0).toArray();
    return new Series(values, layout.seasonEnds(), layout.calendar(), covariate);
  }

  @Test
  void cutsAreOrderStatisticsOfEachPoolEvenWithTies() {
    double[] x = Arrays.stream(Samples.gaussian(3000, 0.5, 1)).map(v -> Math.rint(8 * v)).toArray();
    double[] cuts = new Dataset(series(x), rule(Trend.Kind.NONE, false), 0).tails().cuts();
    for (int day : DAYS) {
      double[] pool =
          IntStream.range(0, x.length)
              .filter(t -> Math.abs(t % 60 - day) <= 5)
              .mapToDouble(t -> x[t])
              .sorted()
              .toArray();
      assertEquals(pool[(int) (0.9 * (pool.length + 1)) - 1], cuts[day]);
    }
  }

  @Test
  void chancesAgreeWithTheWholeMargins() {
    Series series = series(Samples.gaussian(3000, 0.5, 2));
    MarginRule rule = rule(Trend.Kind.NONE, true);
    Tails tails = new Dataset(series, rule, 0).tails();
    for (double level : new double[] {-0.5, 1.2, 2.5}) {
      double[] z = new FrechetTransform(series, rule).toFrechet(Vectors.filled(60, level), DAYS);
      assertArrayEquals(
          Arrays.stream(z).map(v -> 1 - Math.exp(-1 / (v * v))).toArray(),
          Arrays.stream(DAYS).mapToDouble(day -> tails.chanceAbove(level, day)).toArray(),
          1e-12);
    }
  }

  @Test
  void aShiftAndAScaleAreRecovered() {
    double[] z = Samples.gaussian(12_000, 0.3, 3);
    double[] shifted = new double[z.length];
    double[] wet = new double[z.length];
    Arrays.setAll(shifted, t -> z[t] + 5 * Math.sin(t % 60 / 40.0) + 0.8 * (t / 60) / 100.0);
    Arrays.setAll(wet, t -> Math.max(0, z[t]) * Math.exp(0.4 * (t / 60) / 100.0));
    assertEquals(0.8, Trend.fit(series(shifted), rule(Trend.Kind.SHIFT, false)).slope(), 0.1);
    assertEquals(0.4, Trend.fit(series(wet), rule(Trend.Kind.SCALE, false)).slope(), 0.07);
    assertThrows(InputException.class, () -> Trend.fit(series(z), rule(Trend.Kind.SCALE, false)));
  }

  @Test
  void aSeasonalScaleFollowsTheSpread() {
    double[] x = Samples.gaussian(200 * 240, 0, 4);
    Arrays.setAll(x, t -> x[t] * (t % 240 < 120 ? 1 : 3));
    double[] scales =
        new Dataset(Samples.seasons(x, 240), rule(Trend.Kind.NONE, true), 0).tails().scales();
    assertEquals(3, scales[200] / scales[40], 0.35);
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void theFitIsThePlainOne(MarginCase c) {
    PlainMargins plain = c.plain();
    for (Tails tails : List.of(c.data().tails(), new FrechetTransform(c.series, c.rule).tails())) {
      assertArrayEquals(plain.cuts, tails.cuts(), 1e-12);
      assertArrayEquals(plain.scales, tails.scales(), 1e-12);
      assertArrayEquals(plain.excesses, tails.excesses(), 1e-12);

      assertArrayEquals(plain.gpd, new double[] {tails.gpd().scale(), tails.gpd().shape()}, 1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void chancesAreThePlainOnes(MarginCase c) {
    PlainMargins plain = c.plain();
    Tails tails = c.data().tails();
    int[] days = {3, 0, 24, 12};
    for (double level = 3; level < 18; level += 0.25) {
      double flat = plain.move(level, -0.6);
      assertArrayEquals(
          Arrays.stream(days).mapToDouble(d -> plain.chance(flat, plain.day(d))).toArray(),
          Arrays.stream(days).mapToDouble(d -> tails.chanceAbove(flat, d)).toArray(),
          1e-6,
          "level " + level);
    }
  }

  @Test
  void anExponentialTailHasClosedForms() {
    // The 0.8 quantile of 0 to 100 is 80, and the excesses 1 to 20 have the mean 10.5.
    double[] x = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
    Tails tails =
        new Dataset(Series.of(x), new MarginRule(MarginRule.Tail.GPD, 0.8, -1, 0), 0).tails();
    assertEquals(0.2 * Math.exp(-2), tails.chanceAbove(101, 0), 1e-12);
  }
}
