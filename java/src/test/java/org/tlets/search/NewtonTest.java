package org.tlets.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.tlets.likelihood.Objective;
import org.tlets.model.TpdMap;
import org.tlets.numerics.Matrices;
import org.tlets.numerics.Vectors;

class NewtonTest {
  /** Least squares for the linear map A par, whose rows are the groups. */
  private static ParameterBox linear(double[][] a) {
    TpdMap map =
        new TpdMap() {
          @Override
          public double[] tpd(double[] par) {
            return MatrixUtils.createRealMatrix(a).operate(par);
          }

          @Override
          public Expansion expand(double[] par) {
            return Expansion.of(a, weights -> Matrices.square(par.length));
          }
        };
    return ParameterBox.cube(map, a[0].length, 0, 0.4);
  }

  @Property(seed = "1")
  void aQuadraticEndsWhereTheOptimalityConditionsHold(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int groups) {
    Random random = new Random(seed);
    double[][] a =
        Stream.generate(() -> random.doubles(4, -1, 1).toArray())
            .limit(groups)
            .toArray(double[][]::new);
    Objective objective =
        Objective.squares(random.doubles(groups).toArray(), Vectors.filled(groups, 1));
    Estimate end = Newton.descend(objective, linear(a), random.doubles(4, -0.1, 0.5).toArray());
    double[] gradient =
        MatrixUtils.createRealMatrix(a).preMultiply(objective.at(end.tpd()).slopes());
    assertTrue(end.converged());
    for (int k = 0; k < 4; k++) {
      double par = end.par()[k];
      assertTrue(par >= 0 && par <= 0.4);
      assertTrue((par == 0 || gradient[k] < 1e-5) && (par == 0.4 || gradient[k] > -1e-5));
      assertEquals(par == 0 || par == 0.4, end.onBound(k));
    }
  }

  @Test
  void oneStepSlidesAlongABoundToTheOptimum() {
    double[][] a = {{1, 1}, {0, 1}};
    Objective objective = Objective.squares(new double[] {0.1, 0.3}, new double[] {1, 1});
    Estimate end = Newton.descend(objective, linear(a), new double[] {0.3, 0.05}, 1);
    assertArrayEquals(new double[] {0, 0.2}, end.par(), 1e-12);
    assertFalse(end.converged());
  }

  @Test
  void settlingLeavesABoundThatOnlyLooksStationary() {
    // AR(1) with phi below 0 has the TPD phi^2 at lag 2, whose slope at 0 is 0.
    Objective objective = Objective.squares(new double[] {0, 0.25}, new double[] {1, 1});
    ParameterBox box = new ArmaOrder(1, 0).box(2, true);
    assertEquals(0, Newton.descend(objective, box, new double[1]).par()[0], 0);
    assertEquals(-0.5, Newton.settle(objective, box, new double[1]).par()[0], 1e-7);
  }
}
