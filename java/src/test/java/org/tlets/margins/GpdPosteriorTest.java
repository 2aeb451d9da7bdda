package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.record.Series;
import org.tlets.work.Draws;

class GpdPosteriorTest {
  /** Clusters 30 steps apart, each of which repeats one excess over 0. */
  private static Excesses clustered(double[] excesses, int repeats) {
    double[] x = new double[30 * excesses.length];
    Arrays.setAll(x, t -> t % 30 < repeats ? excesses[t / 30] : -1);
    return new Excesses(Series.of(x), new double[1], repeats * excesses.length, false);
  }

  private static List<Gpd> draw(Excesses sample, Gpd near, int count) {
    Draws draws = new Draws(1);
    return Stream.generate(() -> GpdPosterior.draw(sample, near, draws)).limit(count).toList();
  }

  /** Repeats add no information, so the likelihood is that of one excess from each cluster. */
  @ParameterizedTest
  @CsvSource({"0.1, 1, 0.1", "0.1, 4, 0.1", "-0.25, 3, -0.25", "0.1, 1, -0.4", "0.1, 1, 0.45"})
  void drawsFollowTheLikelihoodOfTheClustersFromAnyStart(double shape, int repeats, double start) {
    double[] excesses = PlainGpd.quantiles(60, 1, shape);
    List<Gpd> drawn = draw(clustered(excesses, repeats), new Gpd(1, start), 3000);
    double[] shapes = drawn.stream().mapToDouble(Gpd::shape).toArray();
    double[] logs = drawn.stream().mapToDouble(gpd -> Math.log(gpd.scale())).toArray();
    double[] expected = PlainGpd.posterior(excesses);
    // The means have standard errors of about 0.0035.
    assertEquals(expected[0], Samples.mean(shapes), 0.012);
    assertEquals(expected[1], Samples.deviation(shapes), 0.012);
    assertEquals(expected[3], Samples.deviation(logs), 0.012);
    // A gamma of mean 1, where the exact one has (n - 1) / n, lowers the log of the scale by 1 / n.
    assertEquals(expected[2], Samples.mean(logs), 0.012 + 1 / 60.0);
  }

  @Test
  void givenTheirRatioTheShapeIsAnInverseGamma() {
    double[] y = PlainGpd.quantiles(10, 1, 0.1);
    double[] gammas =
        draw(clustered(y, 1), new Gpd(1, 0.1), 20_000).stream()
            .mapToDouble(
                g ->
                    Arrays.stream(y).map(v -> Math.log1p(g.shape() / g.scale() * v)).sum()
                        / 10
                        / g.shape())
            .toArray();
    // Nine stages, and a mean within 1 / n of the exact (n - 1) / n.
    assertEquals(1 / 3.0, Samples.deviation(gammas) / Samples.mean(gammas), 0.013);
    assertEquals(0.9, Samples.mean(gammas), 0.016 + 1 / 10.0);
  }

  @Test
  void fewerThanFiveClustersCountAsFive() {
    double[] y = PlainGpd.quantiles(5, 1, 0.1);
    Excesses oneCluster = new Excesses(Series.of(y), new double[1], 5, false);
    assertEquals(1, oneCluster.clusters());
    assertEquals(draw(clustered(y, 1), new Gpd(1, 0.1), 20), draw(oneCluster, new Gpd(1, 0.1), 20));
  }

  @Test
  void everyDrawAllowsTheLargestExcess() {
    double[] y = PlainGpd.quantiles(30, 1, -0.8);
    for (Gpd gpd : draw(clustered(y, 1), new Gpd(0.5, -0.8), 300)) {
      assertTrue(gpd.scale() > 0 && gpd.scale() + gpd.shape() * y[29] > 0);
    }
  }
}
