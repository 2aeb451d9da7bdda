package org.tlets.tpd.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.partial;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polynomials;

/** One contract for every map: its derivatives are those of its values. */
class TpdMapTest {
  private static final int LAGS = 7;

  private static void assertDerivatives(TpdMap map, double[] par, double error) {
    TpdMap.Expansion expansion = map.expand(par);
    double[] weights = new Random(0).doubles(map.tpd(par).length, -1, 1).toArray();
    double[][] curvature = expansion.curvature(weights);
    for (int k = 0; k < par.length; k++) {
      for (int g = 0; g < weights.length; g++) {
        int group = g;
        assertClose(partial(p -> map.tpd(p)[group], par, k), expansion.jacobian()[g][k], error);
      }
      for (int l = 0; l < par.length; l++) {
        int other = l;
        assertClose(
            partial(p -> Matrices.combineRows(map.expand(p).jacobian(), weights)[other], par, k),
            curvature[k][l],
            error);
      }
    }
  }

  @Property(seed = "1")
  void movingAverage(@ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int q) {
    assertDerivatives(new MaMap(LAGS), new Random(seed).doubles(q, 0.01, 2).toArray(), 1e-7);
  }

  @Property(seed = "2")
  void firstOrder(
      @ForAll @DoubleRange(min = -0.97, max = 0.97) double phi,
      @ForAll @DoubleRange(min = -1, max = 1) double theta) {
    Assume.that(Math.abs(phi) > 0.005 && Math.abs(phi + theta) > 0.005);
    FirstOrderMap map = new FirstOrderMap(LAGS, phi < 0);
    double[] par = {phi, theta};
    assertDerivatives(map, par, 1e-7);
    assertDerivatives(map, new double[] {phi}, 1e-7);
    assertArrayEquals(new ArmaMap(1, LAGS, 0).tpd(par), map.tpd(par), 1e-12);
  }

  @Property(seed = "3", tries = 60)
  void anyOrder(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int p,
      @ForAll @IntRange(min = 0, max = 2) int q,
      @ForAll boolean rounded) {
    double[] par = new Random(seed).doubles(p + q, -0.6, 0.6).toArray();
    Polynomials.fromPartials(par, p);
    // A difference across a kink means nothing, and a weight near 0 beside a large one makes one.
    double[] psi = Arma.of(p, par).weights(LAGS);
    for (int j = 1; j < psi.length; j++) {
      Assume.that(Math.abs(psi[j - 1]) < 1e-6 || Math.abs(psi[j] / psi[j - 1]) > 2e-3);
    }
    assertDerivatives(new ArmaMap(p, LAGS, rounded ? 0.05 : 0), par, 1e-5);
  }

  @Property(seed = "4", tries = 50)
  void maxLinear(@ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int factors) {
    double[] par = new Random(seed).doubles(4L * factors, 0.05, 1).toArray();
    assertDerivatives(new MaxLinearMap(4, factors), par, 1e-7);
  }

  @Property(seed = "5")
  void numericDerivativesMatchExactOnesWithinTheBounds(
      @ForAll @DoubleRange(min = 0, max = 1) double first,
      @ForAll @DoubleRange(min = 0, max = 1) double second) {
    MaMap exact = new MaMap(2);
    TpdMap numeric =
        new NumericMap(
            points -> {
              assertTrue(points.stream().flatMapToDouble(Arrays::stream).allMatch(x -> x * x <= x));
              return points.stream().map(exact::tpd).toList();
            },
            new double[] {0, 0},
            new double[] {1, 1});
    double[] par = {first, second};
    double[] weights = {0.7, -1.2};
    for (int k = 0; k < 2; k++) {
      assertArrayEquals(exact.expand(par).jacobian()[k], numeric.expand(par).jacobian()[k], 1e-8);
      assertArrayEquals(
          exact.expand(par).curvature(weights)[k], numeric.expand(par).curvature(weights)[k], 5e-3);
    }
  }

  @Property(seed = "6")
  void theSmallestTwinKeepsTheTpd(@ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int q) {
    double[] theta = new Random(seed).doubles(q, 0.05, 2).toArray();
    double[] twin = MaTwins.smallest(theta, true);
    assertArrayEquals(new MaMap(q).tpd(theta), new MaMap(q).tpd(twin), 1e-7);
    assertTrue(Arrays.stream(twin).allMatch(x -> x >= 0));
    double size = 1 + Matrices.dot(theta, theta);
    double reversedSize = size / (theta[q - 1] * theta[q - 1]);
    assertTrue(1 + Matrices.dot(twin, twin) <= Math.min(size, reversedSize) + 1e-6);
  }
}
