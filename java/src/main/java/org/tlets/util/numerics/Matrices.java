package org.tlets.util.numerics;

import java.util.Arrays;
import java.util.List;

/**
 * The few dense operations on Newton's inner path, in place. Hipparchus serves elsewhere; here its
 * copies, checks and exceptions cost more than the arithmetic (LibraryBenchmark in bench/jmh).
 */
public final class Matrices {
  private Matrices() {}

  /** A square matrix of zeros. Row by row is several times faster than new double[n][n]. */
  public static double[][] square(int size) {
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = new double[size];
    }
    return matrix;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The sum of a[j] b[j - shift]. */
  public static double dot(double[] a, double[] b, int shift) {
    // Four sums, so that each addition need not wait for the last.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = shift;
    for (; j < a.length - 3; j += 4) {
      s0 += a[j] * b[j - shift];
      s1 += a[j + 1] * b[j + 1 - shift];
      s2 += a[j + 2] * b[j + 2 - shift];
      s3 += a[j + 3] * b[j + 3 - shift];
    }
    for (; j < a.length; j++) {
      s0 += a[j] * b[j - shift];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The sum of the rows, each times its weight. */
  public static double[] combineRows(double[][] rows, double[] weights) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      addScaled(sum, weights[i], rows[i], sum.length);
    }
    return sum;
  }

  /** Adds each row's outer product, times its weight, to a symmetric matrix. */
  public static void addOuterProducts(double[][] target, double[][] rows, double[] weights) {
    // Two rows at once halve the short loops, whose start costs as much as their work.
    for (int i = 0; i < rows.length; i += 2) {
      int next = Math.min(i + 1, rows.length - 1);
      for (int k = 0; k < target.length; k++) {
        double a = weights[i] == 0 ? 0 : weights[i] * rows[i][k];
        double b = next == i || weights[next] == 0 ? 0 : weights[next] * rows[next][k];
        if (a != 0 && b != 0) {
          addBoth(target[k], a, rows[i], b, rows[next], k + 1);
        } else {
          addScaled(target[k], a, rows[i], k + 1);
          addScaled(target[k], b, rows[next], k + 1);
        }
      }
    }
    for (int k = 0; k < target.length; k++) {
      for (int l = 0; l < k; l++) {
        target[l][k] = target[k][l];
      }
    }
  }

  public static double[] mean(List<double[]> rows) {
    return combineRows(
        rows.toArray(new double[0][]), Vectors.filled(rows.size(), 1.0 / rows.size()));
  }

  public static double[] column(double[][] rows, int k) {
    double[] column = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      column[r] = rows[r][k];
    }
    return column;
  }

  /** The rows, less their mean. */
  public static double[][] centre(double[][] rows) {
    double[] mean = mean(Arrays.asList(rows));
    double[][] centred = new double[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      centred[r] = rows[r].clone();
      addScaled(centred[r], -1, mean, mean.length);
    }
    return centred;
  }

  /** The sample covariance of the rows, times a scale. */
  public static double[][] covariance(double[][] rows, double scale) {
    double[] weights = new double[rows.length];
    Arrays.fill(weights, scale / (rows.length - 1));
    double[][] result = square(rows[0].length);
    addOuterProducts(result, centre(rows), weights);
    return result;
  }

  /**
   * Overwrites the lower triangle with its Cholesky factor. Returns false if a pivot is not above
   * this share of its diagonal entry, which means that the matrix is not positive definite.
   */
  public static boolean factor(double[][] a, double tolerance) {
    return factor(a, a.length, tolerance);
  }

  /** Factors the first so many rows and columns of a larger matrix. */
  public static boolean factor(double[][] a, int size, double tolerance) {
    for (int i = 0; i < size; i++) {
      double[] row = a[i];
      for (int j = 0; j <= i; j++) {
        double[] other = a[j];
        double sum = row[j];
        for (int k = 0; k < j; k++) {
          sum -= row[k] * other[k];
        }
        if (j == i && !(sum > tolerance * Math.abs(row[i]))) {
          return false;
        }
        row[j] = j == i ? Math.sqrt(sum) : sum / other[j];
      }
    }
    return true;
  }

  /** Solves A x = b, given the factor of A. */
  public static double[] solve(double[][] factor, double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= factor[i][k] * x[k];
      }
      x[i] /= factor[i][i];
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      addScaled(x, -x[i], factor[i], i);
    }
    return x;
  }

  /** The rows and columns with the first count of these indices. */
  public static double[][] submatrix(double[][] matrix, int[] indices, int count) {
    double[][] part = square(count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        part[i][j] = matrix[indices[i]][indices[j]];
      }
    }
    return part;
  }

  public static void addScaled(double[] target, double scale, double[] source, int count) {
    if (scale != 0) {
      for (int i = 0; i < count; i++) {
        target[i] += scale * source[i];
      }
    }
  }

  private static void addBoth(
      double[] target, double a, double[] x, double b, double[] y, int count) {
    for (int i = 0; i < count; i++) {
      target[i] = target[i] + a * x[i] + b * y[i];
    }
  }
}
