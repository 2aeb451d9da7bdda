package org.tlets.process.diagnosis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.process.diagnosis.MarginChecks.Point;
import org.tlets.process.diagnosis.MarginChecks.Shape;
import org.tlets.util.work.Workers;

class MarginChecksTest {
  private static Series pareto(double shape) {
    return Series.of(
        new Random(1).doubles(4000).map(u -> (Math.pow(u, -shape) - 1) / shape).toArray());
  }

  /** The values are 0, 1, 2, ..., and the covariate is 1000 + 2 t. */
  private static Observations counting(int[] ends, int... gaps) {
    double[] values = IntStream.range(0, ends[ends.length - 1]).asDoubleStream().toArray();
    double[] covariate = Arrays.stream(values).map(t -> 1000 + 2 * t).toArray();
    for (int gap : gaps) {
      values[gap] = Double.NaN;
    }
    return Observations.ofSeasons(values, ends)
        .with(Covariates.of(Covariate.of(Covariate.UNNAMED, covariate, values)));
  }

  private static void assertPoint(double covariate, double value, Point point) {
    assertEquals(covariate, point.covariate(), 1e-9);
    assertEquals(value, point.value(), 1e-9);
  }

  private static SeasonalMargins margins(Series series, double quantile, double shape) {
    return (SeasonalMargins)
        MarginModel.of(
            Observations.of(series), new MarginRule(MarginRule.Tail.GPD, quantile, -1, shape), 0);
  }

  @Test
  void anExponentialTailsExpectedExcessesAreItsQuantiles() {
    double[] sorted = Arrays.stream(pareto(0.1).values()).sorted().toArray();
    double threshold = sorted[3899] + 0.025 * (sorted[3900] - sorted[3899]);
    double[] excesses = Arrays.stream(sorted, 3900, 4000).map(value -> value - threshold).toArray();
    SeasonalMargins.Tail tail = margins(pareto(0.1), 0.975, 0).tail();
    assertArrayEquals(excesses, tail.excesses(), 1e-9);
    assertArrayEquals(
        IntStream.rangeClosed(1, 100)
            .mapToDouble(i -> -Samples.mean(excesses) * Math.log(1 - i / 101.0))
            .toArray(),
        MarginChecks.expectedExcesses(tail),
        1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, -0.7})
  void theShapeIsEstimatedAfreshAboveEachThreshold(double truth) {
    Series series = pareto(truth);
    Workers workers = new Workers(1);
    List<Shape> shapes = MarginChecks.stability(margins(series, 0.7, 0), 0.7, workers);
    // The lowest would lie below the data.
    assertEquals(8, shapes.size());
    assertEquals(0.4, shapes.get(1).quantile(), 1e-12);
    assertEquals(0.925, shapes.get(7).quantile(), 1e-12);
    assertEquals(1, workers.progress());
    for (Shape shape : shapes) {
      SeasonalMargins.Tail tail = margins(series, shape.quantile(), Double.NaN).tail();
      assertEquals(tail.gpd().shape(), shape.shape());
      assertEquals(truth, shape.shape(), 0.15);
      double reach =
          1.959963984540054 * (truth > 0 ? 1 + shape.shape() : 0.5) / Math.sqrt(tail.independent());
      assertEquals(shape.shape() - reach, shape.bounds().lower(), 1e-12);
      assertEquals(shape.shape() + reach, shape.bounds().upper(), 1e-12);
    }
  }

  @Test
  void eachYearWithMostOfItsValuesIsAPoint() {
    List<Point> points =
        MarginChecks.yearly(counting(new int[] {10, 20, 30, 40, 50}, 10, 11, 30, 31, 32), 0);
    assertEquals(4, points.size());
    assertPoint(1009, 8.1, points.get(0));
    assertPoint(1031, 18.3, points.get(1));
    assertPoint(1049, 28.1, points.get(2));
    assertPoint(1089, 48.1, points.get(3));
  }

  @Test
  void emptyYearsDoNotSetTheUsualNumberOfValues() {
    List<Point> points =
        MarginChecks.yearly(
            counting(new int[] {10, 20, 30, 40, 50}, IntStream.range(10, 40).toArray()), 0);
    assertEquals(2, points.size());
    assertPoint(1089, 48.1, points.get(1));
  }

  @Test
  void fewerThanFiveYearsAreCutIntoTwentyParts() {
    List<Point> points = MarginChecks.yearly(counting(new int[] {55, 110, 165, 220}), 0);
    assertEquals(20, points.size());
    for (int k = 0; k < 20; k++) {
      assertPoint(1010 + 22 * k, 9 + 11 * k, points.get(k));
    }
  }

  @Test
  void theLineHasTheTrendsSlopeAndPassesThroughThePointsMean() {
    List<Point> years = List.of(new Point(2048, 60), new Point(1950, 10), new Point(2002, 20));
    List<Point> line = MarginChecks.line(years, new Trend(Trend.Kind.SHIFT, 0.5), endingAt(2020));
    assertEquals(50, line.size());
    for (int k = 0; k < 50; k++) {
      assertPoint(1950 + 2 * k, 5 + k, line.get(k));
    }
  }

  private static Covariate endingAt(double last) {
    return Covariate.of(Covariate.UNNAMED, new double[] {0, last}, new double[2]);
  }

  @Test
  void aScaleTrendsCurveIsExponential() {
    List<Point> line =
        MarginChecks.line(
            List.of(new Point(1, 2), new Point(8, 512)),
            new Trend(Trend.Kind.SCALE, Math.log(2)),
            endingAt(5));
    assertPoint(1, 3, line.get(0));
    assertPoint(4, 24, line.get(21));
    assertPoint(8, 384, line.get(49));
  }
}
