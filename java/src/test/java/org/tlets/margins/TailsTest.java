package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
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
  void chancesAgreeWithTheWholeMarginsAndInvert() {
    Series series = series(Samples.gaussian(3000, 0.5, 2));
    MarginRule rule = rule(Trend.Kind.NONE, true);
    Tails tails = new Dataset(series, rule, 0).tails();
    for (double level : new double[] {-0.5, 1.2, 2.5}) {
      double[] z = new FrechetTransform(series, rule).toFrechet(Vectors.filled(60, level), DAYS);
      assertArrayEquals(
          Arrays.stream(z).map(v -> 1 - Math.exp(-1 / (v * v))).toArray(),
          tails.chancesAbove(level, DAYS, 0),
          1e-12);
      assertEquals(level, tails.levelPassed(tails.expectedAbove(level, DAYS, 0), DAYS, 0), 1e-5);
    }
    double end = tails.endpoint(DAYS, 0);
    assertEquals(0, tails.expectedAbove(end + 1e-9, DAYS, 0));
    assertTrue(tails.expectedAbove(end - 0.01, DAYS, 0) > 0);
    assertEquals(0, tails.expectedAbove(0, new int[] {-1}, 0));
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

  @Test
  void drawnTailsSpreadAsTheLikelihoodSays() {
    // Exponential excesses, 20 steps apart, against their likelihood summed over a grid.
    Random random = new Random(5);
    double[] x = new double[8000];
    Arrays.setAll(x, t -> t % 20 == 0 ? -Math.log(random.nextDouble()) : -1);
    Excesses sample = new Excesses(Series.of(x), new double[1], 400, false);
    Gpd fit = Gpd.fit(sample.values, Double.NaN);
    Draws draws = new Draws(1);
    double[] shapes =
        DoubleStream.generate(() -> GpdPosterior.draw(sample, fit, draws).shape())
            .limit(2000)
            .toArray();
    assertEquals(400, sample.clusters());
    double[] moments = new double[3];
    for (double shape = -0.301; shape < 0.4; shape += 0.005) {
      for (double log = -0.4; log < 0.4; log += 0.01) {
        double sum = 400 * (1 - log);
        for (double y : sample.values) {
          sum -= (1 + 1 / shape) * Math.log1p(shape * y / Math.exp(log));
        }
        for (int k = 0; k < 3 && Double.isFinite(sum); k++) {
          moments[k] += Math.exp(sum) * Math.pow(shape, k);
        }
      }
    }
    double mean = moments[1] / moments[0];
    assertEquals(mean, Samples.mean(shapes), 0.005);
    assertEquals(
        Math.sqrt(moments[2] / moments[0] - mean * mean), Samples.deviation(shapes), 0.004);
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void theFitIsThePlainOne(MarginCase c) {
    PlainMargins plain = c.plain();
    for (Tails tails : List.of(c.data().tails(), new FrechetTransform(c.series, c.rule).tails())) {
      assertArrayEquals(plain.cuts, tails.cuts(), 1e-12);
      assertArrayEquals(plain.scales, tails.scales(), 1e-12);
      assertArrayEquals(plain.excesses, tails.excesses(), 1e-12);
      assertEquals(plain.clusters, tails.clusters());
      assertArrayEquals(plain.gpd, new double[] {tails.gpd().scale(), tails.gpd().shape()}, 1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void chancesAreThePlainOnes(MarginCase c) {
    PlainMargins plain = c.plain();
    Exceedance tails = c.data().exceedance();
    int[] days = {3, -1, 0, 24, 3, 12};
    for (double level = 3; level < 18; level += 0.25) {
      double flat = plain.move(level, -0.6);
      assertArrayEquals(
          Arrays.stream(days)
              .mapToDouble(d -> d < 0 ? 0 : plain.chance(flat, plain.day(d)))
              .toArray(),
          tails.chancesAbove(level, days, 0.6),
          1e-6,
          "level " + level);
    }
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void aLevelIsPassedAsOftenAsAsked(MarginCase c) {
    PlainMargins plain = c.plain();
    Tails tails = c.data().tails();
    for (double expected : new double[] {0.4, 1.5, 15}) {
      double flat = plain.move(tails.levelPassed(expected, c.days(), 0.6), -0.6);
      // The chances jump at cuts and ties, so the level is checked from both sides.
      for (double step : new double[] {-1e-4, 1e-4}) {
        double sum =
            Arrays.stream(c.days()).mapToDouble(d -> plain.chance(flat + step, plain.day(d))).sum();
        assertEquals(step < 0, sum > expected, expected + " against " + sum);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void theEndpointIsTheHighestOfTheDaysAsked(MarginCase c) {
    PlainMargins plain = c.plain();
    double expected = Double.POSITIVE_INFINITY;
    if (plain.gpd[1] < 0) {
      IntToDoubleFunction end = d -> plain.cuts[d] - plain.scales[d] * plain.gpd[0] / plain.gpd[1];
      expected =
          plain.move(IntStream.of(0, 9).map(plain::day).mapToDouble(end).max().orElseThrow(), 0.6);
    }
    Tails tails = c.data().tails();
    assertEquals(expected, tails.endpoint(new int[] {9, -1, 0}, 0.6), 1e-3);
    assertEquals(Double.POSITIVE_INFINITY, tails.endpoint(new int[] {-1}, 0.6));
  }

  @Test
  void anExponentialTailHasClosedForms() {
    // The 0.8 quantile of 0 to 100 is 80, and the excesses 1 to 20 have the mean 10.5.
    double[] x = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
    Tails tails =
        new Dataset(Series.of(x), new MarginRule(MarginRule.Tail.GPD, 0.8, -1, 0), 0).tails();
    int[] days = new int[10];
    assertEquals(2 * Math.exp(-2), tails.expectedAbove(101, days, 0), 1e-12);
    assertEquals(80 + 10.5 * Math.log(200), tails.levelPassed(0.01, days, 0), 1e-4);
    assertEquals(Double.POSITIVE_INFINITY, tails.endpoint(days, 0));
    assertArrayEquals(new double[] {50, 100}, tails.span(0));
  }
}
