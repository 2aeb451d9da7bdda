package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class MatricesTest {
  private static double[][] rows() {
    return new double[][] {{1, 2}, {3, 8}, {8, 5}};
  }

  private static void assertMatrix(double[][] expected, double[][] found) {
    assertEquals(expected.length, found.length);
    for (int i = 0; i < expected.length; i++) {
      assertArrayEquals(expected[i], found[i], 1e-12);
    }
  }

  @Test
  void productsAndSumsOfRows() {
    assertEquals(64, Matrices.dot(rows()[1], rows()[2]));
    assertArrayEquals(new double[] {-6, -1}, Matrices.combineRows(rows(), new double[] {2, 0, -1}));
    double[][] target = {{100, 10}, {10, 200}};
    Matrices.addOuterProducts(target, rows(), new double[] {2, 0, -1});
    assertMatrix(new double[][] {{38, -26}, {-26, 183}}, target);
  }

  @Test
  void meanAndCovarianceLeaveTheRowsAlone() {
    double[][] rows = rows();
    assertArrayEquals(new double[] {4, 5}, Matrices.mean(List.of(rows)), 1e-14);
    assertMatrix(new double[][] {{-3, -3}, {-1, 3}, {4, 0}}, Matrices.centre(rows));
    assertMatrix(new double[][] {{39, 9}, {9, 27}}, Matrices.covariance(rows, 3));
    assertMatrix(rows(), rows);
  }

  @Test
  void aKnownFactorAndSolution() {
    double[][] a = {{4, 0, 0}, {6, 25, 0}, {-4, 14, 38}};
    assertTrue(Matrices.factor(a, 0));
    assertMatrix(new double[][] {{2, 0, 0}, {3, 4, 0}, {-2, 5, 3}}, a);
    assertArrayEquals(
        new double[] {1, -2, 3}, Matrices.solve(a, new double[] {-20, -2, 82}), 1e-12);
  }

  @Test
  void aPivotMustExceedItsShareOfTheDiagonal() {
    // The second pivot is 2, a quarter of its entry.
    assertTrue(Matrices.factor(new double[][] {{6, 6}, {6, 8}}, 0.24));
    assertFalse(Matrices.factor(new double[][] {{6, 6}, {6, 8}}, 0.26));
    assertFalse(Matrices.factor(new double[][] {{4, 2}, {2, 1}}, 0));
    assertFalse(Matrices.factor(new double[][] {{Double.NaN}}, 0));
  }

  @Test
  void aSubmatrixFollowsItsIndices() {
    double[][] a = {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    assertMatrix(new double[][] {{9, 7}, {3, 1}}, Matrices.submatrix(a, new int[] {2, 0, 1}, 2));
  }
}
