package org.tlets.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class MarginsTest {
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
    Margins margins = new Margins(Series.of(values), RULE);
    double[] frechet = margins.frechet();
    for (int i = 1; i < values.length; i++) {
      assertTrue(frechet[i - 1] > 0 && frechet[i] > frechet[i - 1] && frechet[i] < 1e8);
    }
    double largest = values[values.length - 1];
    assertArrayEquals(values, margins.fromFrechet(frechet, new int[0]), 1e-9 * largest);
  }
}
