package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.record.Screening;
import org.tlets.record.Series;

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

  @Test
  void codesAreFoundBehindOneAnotherButAnOutlierIsNot() {
    double[] x = Samples.gaussian(2000, 0, 1);
    x[0] = 4321.5;
    assertEquals(List.of(), Screening.check(x, false, 0.95));
    System.arraycopy(new double[] {999.9, 1e20, -99, -99}, 0, x, 0, 4);
    assertEquals(3, Screening.check(x, false, 0.95).size());
    Arrays.fill(x, 0, 8, 4.5);
    assertTrue(Screening.checkCounted(x).get(0).message().contains("8 times, at the very top"));
  }
}
