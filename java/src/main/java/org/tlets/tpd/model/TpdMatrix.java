package org.tlets.tpd.model;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Workers;

/** The symmetric matrix of TPDs between variables. */
public final class TpdMatrix {
  private static final int MOST_ROUNDS = 5000;
  private static final double TOLERANCE = 1e-11;

  private TpdMatrix() {}

  /** From the lower triangle, column by column. */
  public static double[][] of(double[] groups, int variables) {
    double[][] matrix = Matrices.square(variables);
    for (int j = 0, g = 0; j < variables; j++) {
      matrix[j][j] = 1;
      for (int i = j + 1; i < variables; i++, g++) {
        matrix[i][j] = groups[g];
        matrix[j][i] = groups[g];
      }
    }
    return matrix;
  }

  /**
   * The nearest matrix, in the Frobenius norm, that is positive semi-definite and still a TPD
   * matrix: ones on the diagonal and nothing negative. It alternates projections with Dykstra's
   * corrections.
   */
  public static double[][] nearestSemidefinite(double[][] matrix) {
    int size = matrix.length;
    if (Matrices.factor(Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new), 0)) {
      return matrix;
    }
    double[][] valid = matrix;
    double[][] coneCorrection = Matrices.square(size);
    double[][] boxCorrection = Matrices.square(size);
    double gap = 1;
    for (int round = 0; round < MOST_ROUNDS && gap > TOLERANCE; round++) {
      Workers.checkCancelled();
      double[][] shifted = sum(valid, coneCorrection, 1);
      double[][] semidefinite = withoutNegativeEigenvalues(shifted);
      coneCorrection = sum(shifted, semidefinite, -1);
      shifted = sum(semidefinite, boxCorrection, 1);
      valid = withValidEntries(shifted);
      boxCorrection = sum(shifted, valid, -1);
      gap = MatrixUtils.createRealMatrix(sum(valid, semidefinite, -1)).getFrobeniusNorm();
    }
    // A slight pull towards the identity lifts any eigenvalue that the last round left below 0.
    return withValidEntries(sum(valid, valid, -2 * gap));
  }

  private static double[][] withoutNegativeEigenvalues(double[][] matrix) {
    var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
    double[] values = eigen.getEigenvalues();
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], 0);
    }
    double[][] result = Matrices.square(matrix.length);
    Matrices.addOuterProducts(result, eigen.getVT().getData(), values);
    return result;
  }

  private static double[][] withValidEntries(double[][] matrix) {
    double[][] result = Matrices.square(matrix.length);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        result[i][j] = i == j ? 1 : Math.max(matrix[i][j], 0);
      }
    }
    return result;
  }

  /** a + scale b. */
  private static double[][] sum(double[][] a, double[][] b, double scale) {
    double[][] result = Matrices.square(a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        result[i][j] = a[i][j] + scale * b[i][j];
      }
    }
    return result;
  }
}
