package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tlets.Samples;
import org.tlets.data.Series;

class FrechetTransformTest {
  private static final MarginRule RULE = new MarginRule(MarginRule.Tail.GPD, 0.9, -1, Double.NaN);

  private static double[] sample(long seed, double shape) {
    return new Random(seed).doubles(600).map(u -> (Math.pow(u, -shape) - 1) / shape).toArray();
  }

  private static double logLikelihood(double[] excesses, double scale, double shape) {
    return Arrays.stream(excesses)
        .map(y -> -Math.log(scale) - (1 + 1 / shape) * Math.log1p(shape * y / scale))
        .sum();
  }

  @Property(seed = "1")
  void gpdFitIsAMaximum(@ForAll long seed, @ForAll @DoubleRange(min = -0.6, max = 3) double shape) {
    double[] excesses = sample(seed, shape + 0.001);
    Gpd fit = Gpd.fit(excesses, Double.NaN);
    double best = logLikelihood(excesses, fit.scale(), fit.shape());
    assertTrue(best >= logLikelihood(excesses, 1, shape + 0.001));
    for (double step : new double[] {-1e-5, 1e-5}) {
      assertTrue(best > logLikelihood(excesses, fit.scale() * (1 + step), fit.shape()));
      assertTrue(best > logLikelihood(excesses, fit.scale(), fit.shape() + step));
    }
  }

  @Property(seed = "2")
  void abruptTailsGiveBackTheirShape(
      @ForAll long seed, @ForAll @DoubleRange(min = -3, max = -1.3) double shape) {
    assertEquals(shape, Gpd.fit(sample(seed, shape), Double.NaN).shape(), -0.2 * shape);
  }

  @Property(seed = "3")
  void transformKeepsOrderAndInverts(
      @ForAll long seed, @ForAll @DoubleRange(min = -1.5, max = 2) double shape) {
    double[] values = sample(seed, shape + 0.001);
    Arrays.sort(values);
    FrechetTransform margins = new FrechetTransform(Series.of(values), RULE);
    double[] frechet = margins.frechet();
    for (int i = 1; i < values.length; i++) {
      assertTrue(frechet[i - 1] > 0 && frechet[i] > frechet[i - 1] && frechet[i] < 1e8);
    }
    double largest = values[values.length - 1];
    assertArrayEquals(values, margins.fromFrechet(frechet, new int[0]), 1e-9 * largest);
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void theFittedValuesGetThePlainScores(MarginCase c) {
    PlainMargins plain = c.plain();
    double[] scores = FrechetTransform.transform(c.series, c.rule).values();
    for (int t = 0; t < scores.length; t++) {
      double expected = plain.frechet(plain.flat[t], plain.day(t));
      assertEquals(1 / expected, 1 / scores[t], 1e-6, "time " + t);
    }
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void otherValuesGetThePlainScores(MarginCase c) {
    PlainMargins plain = c.plain();
    Random random = new Random(1);
    int[] days = random.ints(300, 0, c.days().length).toArray();
    // Quarters repeat and meet the tied records' values, and the range passes both ends.
    double[] x = random.ints(300, 14, 52).mapToDouble(i -> i / 4.0).toArray();
    x[0] = Double.NaN;
    x[1] = 30;
    x[2] = plain.flat[days[2]];
    double[] scores = new FrechetTransform(c.series, c.rule).toFrechet(x, days);
    for (int i = 0; i < x.length; i++) {
      assertEquals(
          1 / plain.frechet(x[i], plain.day(days[i])), 1 / scores[i], 1e-5, "value " + x[i]);
    }
  }

  @ParameterizedTest
  @EnumSource(MarginCase.class)
  void scoresGetThePlainValues(MarginCase c) {
    Random random = new Random(2);
    int[] days = random.ints(300, 0, c.days().length).toArray();
    double[] z = random.doubles(300, -1.2, 3.5).map(Math::exp).toArray();
    double[] values = new FrechetTransform(c.series, c.rule).fromFrechet(z, days);
    for (int i = 0; i < z.length; i++) {
      assertEquals(c.plain().value(z[i], c.plain().day(days[i])), values[i], 1e-5);
    }
  }

  @Test
  void tiedValuesShareTheirMeanRankAndGapsStay() {
    double[] ranks = {4, 2.5, Double.NaN, 1, 2.5};
    assertArrayEquals(
        Arrays.stream(ranks).map(r -> 1 / Math.sqrt(Math.log(5 / r))).toArray(),
        FrechetTransform.transform(Series.of(new double[] {7, 3, Double.NaN, -1, 3}), Samples.RANKS)
            .values(),
        1e-14);
  }

  @Test
  void frechetValuesAreLeftAsTheyAre() {
    double[] x = {2, 0.5, 30};
    assertArrayEquals(
        x, FrechetTransform.transform(Series.of(x.clone()), Samples.FRECHET).values());
  }

  @Test
  void aValueBeyondTheEndpointHasAFiniteScore() {
    assertEquals(1e8, FrechetTransform.frechetOfSurvival(0), 1e-3);
    assertEquals(2, FrechetTransform.frechetOfSurvival(1 - Math.exp(-0.25)), 1e-14);
  }
}
