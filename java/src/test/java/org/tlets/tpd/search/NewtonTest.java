package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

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

  private static Estimate step(TpdMap map, double target, double start, int steps) {
    return Newton.descend(
        KnownTpd.squares(target).rough(),
        ParameterBox.cube(map, 1, -100, 100),
        new double[] {start},
        steps);
  }

  @Test
  void aStepAtMostDoublesAParameterOrMovesItByAHalf() {
    double[] path =
        IntStream.range(0, 6)
            .mapToDouble(n -> step(KnownTpd.identity(1), 5, 0.1, n).par()[0])
            .toArray();
    assertArrayEquals(new double[] {0.1, 0.6, 1.2, 2.4, 4.8, 5}, path, 1e-12);
  }

  @Test
  void aStepOutOfTheModelIsShortenedUntilItIsInside() {
    TpdMap walled = KnownTpd.map(1, x -> x < 1.1 ? x : Double.NaN, x -> 1, x -> 0);
    assertEquals(1 + 0.35 * 0.35 * 0.5, step(walled, 1.5, 1, 1).par()[0], 1e-12);
    Estimate end = step(walled, 1.5, 1, 400);
    assertEquals(1.1, end.par()[0], 1e-4);
    assertFalse(end.converged());
    assertFalse(step(walled, 1.5, 2, 400).converged());
  }

  @Test
  void aStallCountsAsConvergedOnlyIfLittleWasPromised() {
    // The slope is wrong, so no step helps, and the promise is twice the squared miss.
    TpdMap stuck = KnownTpd.map(1, x -> 0, x -> 1, x -> 0);
    assertTrue(step(stuck, 2e-4, 0, 400).converged());
    assertFalse(step(stuck, 3e-4, 0, 400).converged());
  }

  @Test
  void derivativesThatAreNotFiniteEndTheDescentAtItsStart() {
    Estimate end = step(KnownTpd.map(1, x -> x, x -> Double.NaN, x -> 0), 1, 0.3, 400);
    assertEquals(0.3, end.par()[0]);
    assertFalse(end.converged());
  }

  @Test
  void aLastTinyStepIsStillTaken() {
    assertEquals(1, step(KnownTpd.identity(1), 1, 1 + 1e-7, 1).par()[0], 1e-15);
  }

  /** The slope is given as 0, so only probes can move it: at 0.001, 0.02 and 0.15 of the width. */
  @ParameterizedTest
  @CsvSource({
    "2, 2.1, 2.075",
    "2, 2.012, 2.01",
    "2.5, 2.4, 2.425",
    "2.0004, 1, 2",
    "2.4996, 3, 2.5",
    "2.0006, 1, 2.0006"
  })
  void settlingComparesValuesOnAndOffANearBound(double start, double target, double end) {
    ParameterBox box = ParameterBox.cube(KnownTpd.map(1, x -> x, x -> 0, x -> 0), 1, 2, 2.5);
    assertEquals(
        end,
        Newton.settle(KnownTpd.squares(target).rough(), box, new double[] {start}).par()[0],
        1e-12);
  }
}
