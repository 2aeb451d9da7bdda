package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Vectors;

class ArmaFamilyTest {
  /** Intervals so wide that they show the range itself. */
  private static List<Bounds> range(int p, int q, Recipe.Method method) {
    return ArmaFamily.range(new ArmaOrder(p, q), method)
        .fromErrors(new Confidence(0.95, 19), new double[p + q], Vectors.filled(p + q, 100));
  }

  @Test
  void mixedCoefficientsStayWithinTheBinomialCoefficients() {
    assertEquals(
        DoubleStream.of(4, 6, 4, 1, 3, 3, 1).mapToObj(most -> new Bounds(-most, most)).toList(),
        range(4, 3, Recipe.Method.PROXY));
  }

  @Test
  void onlyTheInnovationsGiveNegativeMaCoefficients() {
    assertEquals(0, range(0, 1, Recipe.Method.PROXY).get(0).lower());
    assertEquals(209.3, range(0, 1, Recipe.Method.PROXY).get(0).upper(), 0.01);
    assertEquals(-209.3, range(0, 1, Recipe.Method.INNOVATIONS).get(0).lower(), 0.01);
  }
}
