package org.tlets.model;

import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Positive definite systems, by Hipparchus. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * The inverse of a symmetric matrix; empty if a pivot is not above this share of its diagonal
   * entry. Scaling to a unit diagonal makes Hipparchus's absolute threshold such a share.
   */
  public static Optional<double[][]> inverse(double[][] matrix, double tolerance) {
    double[] scales = new double[matrix.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = 1 / Math.sqrt(matrix[i][i]);
    }
    double[][] unit = scaled(matrix, scales);
    for (double[] row : unit) {
      if (!Double.isFinite(Matrices.dot(row, row))) {
        return Optional.empty();
      }
    }
    if (unit.length == 0) {
      return Optional.of(unit);
    }
    try {
      RealMatrix whole = MatrixUtils.createRealMatrix(unit);
      var solver =
          new CholeskyDecomposition(whole, Double.POSITIVE_INFINITY, tolerance).getSolver();
      return Optional.of(scaled(solver.getInverse().getData(), scales));
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }

  private static double[][] scaled(double[][] matrix, double[] scales) {
    double[][] result = Matrices.square(scales.length);
    for (int i = 0; i < scales.length; i++) {
      for (int j = 0; j < scales.length; j++) {
        result[i][j] = matrix[i][j] * scales[i] * scales[j];
      }
    }
    return result;
  }
}
