package org.tlets.tpd.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

class GeometricTailTest {
  @Test
  void closedSumsAndTheirDerivativesMatchTheWeightsOneByOne() {
    Random random = new Random(1);
    int closed = 0;
    for (int trial = 0; trial < 300; trial++) {
      int p = 1 + trial % 2;
      double[] partials = random.doubles(p + trial % 3, -0.95, 0.95).toArray();
      PartialMap quick = new PartialMap(new ArmaMap(p, 6, 0), p);
      PartialMap slow = new PartialMap(summed(p), p);
      double[] weights = random.doubles(6).toArray();
      closed += GeometricTail.of(quick.coefficients(partials), p, 0).isPresent() ? 1 : 0;
      assertArrayEquals(partials, quick.partials(quick.coefficients(partials)), 1e-12);
      assertArrayEquals(slow.tpd(partials), quick.tpd(partials), 1e-7);
      double[] gradient = Matrices.combineRows(slow.expand(partials).jacobian(), weights);
      assertArrayEquals(
          gradient, Matrices.combineRows(quick.expand(partials).jacobian(), weights), 1e-5);
      double[] moved = partials.clone();
      moved[0] += 1e-8;
      double[] next = Matrices.combineRows(quick.expand(moved).jacobian(), weights);
      double[] here = Matrices.combineRows(quick.expand(partials).jacobian(), weights);
      Arrays.setAll(next, k -> (next[k] - here[k]) / 1e-8);
      assertArrayEquals(next, quick.expand(partials).curvature(weights)[0], 2e-3);
    }
    assertTrue(closed > 150);
  }

  /** The same model with three AR terms, which has no closed form. */
  private static TpdMap summed(int p) {
    ArmaMap three = new ArmaMap(3, 6, 0);
    return new TpdMap() {
      private double[] padded(double[] par) {
        double[] all = Arrays.copyOf(Arrays.copyOf(par, p), par.length + 3 - p);
        System.arraycopy(par, p, all, 3, par.length - p);
        return all;
      }

      @Override
      public double[] tpd(double[] par) {
        return three.tpd(padded(par));
      }

      @Override
      public Expansion expand(double[] par) {
        int[] own = IntStream.range(0, par.length).map(k -> k < p ? k : k + 3 - p).toArray();
        return Expansion.of(
            Arrays.stream(three.expand(padded(par)).jacobian())
                .map(row -> Vectors.pick(row, own))
                .toArray(double[][]::new),
            weights -> Matrices.square(par.length));
      }
    };
  }

  @Test
  void signsThatSettleLateStillGetTheClosedForm() {
    // Roots of 0.995 and 0.98, whose weights turn negative at lag 107.
    double[] par = {1.975, -0.995 * 0.98, -0.99875};
    assertTrue(GeometricTail.of(par, 2, 0).isPresent());
    assertArrayEquals(summed(2).tpd(par), new ArmaMap(2, 6, 0).tpd(par), 1e-11);
  }

  @Test
  void aRoundedHeadIsNearTheModelAndHasItsOwnDerivatives() {
    // The weight at lag 1 is 4e-4, within the rounding.
    double[] par = {0.5, 0.3, -0.4996};
    ArmaMap rounded = new ArmaMap(2, 6, 1e-3);
    assertArrayEquals(summed(2).tpd(par), rounded.tpd(par), 1e-3);
    double[] moved = {0.5, 0.3, -0.4996 + 1e-9};
    double slope = (rounded.tpd(moved)[0] - rounded.tpd(par)[0]) / 1e-9;
    assertEquals(slope, rounded.expand(par).jacobian()[0][2], 1e-5);
    double[] kink = {0.5, 0.3, -0.5};
    double[][] below = rounded.expand(new double[] {0.5, 0.3, kink[2] - 1e-9}).jacobian();
    assertArrayEquals(
        below[0], rounded.expand(new double[] {0.5, 0.3, kink[2] + 1e-9}).jacobian()[0], 1e-5);
  }
}
