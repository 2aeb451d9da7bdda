package org.tlets.tpd.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;

class TpdMatrixTest {
  @Test
  void groupsRunDownTheColumnsAndAValidMatrixStays() {
    double[][] matrix = TpdMatrix.of(new double[] {0.1, 0.2, 0.3}, 3);
    assertArrayEquals(new double[][] {{1, 0.1, 0.2}, {0.1, 1, 0.3}, {0.2, 0.3, 1}}, matrix);
    assertArrayEquals(matrix, TpdMatrix.nearestSemidefinite(matrix));
  }

  @Test
  void theNearestMatrixIsTheBestOnTheBoundary() {
    // By symmetry the answer is (a, b, a), and a zero determinant makes b = 2 a^2 - 1.
    double a =
        new BrentSolver(1e-12).solve(100, x -> 4 * (x - 1) + 8 * x * (2 * x * x - 1), 0.7, 1);
    double[][] nearest = TpdMatrix.nearestSemidefinite(TpdMatrix.of(new double[] {1, 0, 1}, 3));
    assertArrayEquals(new double[] {1, a, 2 * a * a - 1}, nearest[0], 1e-8);
    assertArrayEquals(new double[] {a, 1, a}, nearest[1], 1e-8);
  }
}
