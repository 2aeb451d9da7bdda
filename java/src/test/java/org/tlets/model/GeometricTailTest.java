package org.tlets.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tlets.numerics.Matrices;

class GeometricTailTest {
  @Test
  void closedSumsAndTheirDerivativesMatchTheWeightsOneByOne() {
    Random random = new Random(1);
    int closed = 0;
    for (int trial = 0; trial < 300; trial++) {
      int p = 1 + trial % 2;
      double[] partials = random.doubles(p + trial % 3, -0.95, 0.95).toArray();
      PartialMap quick = new PartialMap(new ArmaMap(p, 6, 0), p);
      PartialMap slow = new PartialMap(new ArmaMap(p, 6, 1e-14), p);
      double[] weights = random.doubles(6).toArray();
      closed += GeometricTail.of(quick.coefficients(partials), p).isPresent() ? 1 : 0;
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
}
