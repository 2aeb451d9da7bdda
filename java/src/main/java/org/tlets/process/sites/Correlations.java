package org.tlets.process.sites;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** A valid correlation matrix, split into what the region shares and what is local. */
final class Correlations {
  /** No eigenvalue is smaller, so that any sites can be regressed on each other. */
  private static final double LEAST_VARIANCE = 1e-4;

  private static final int BLOCK = 32;

  final double[][] matrix;

  /**
   * Each site's loading on the first principal component, as far as that stands above the second.
   * Two regions of like size so share nothing.
   */
  final double[] regional;

  /** The symmetric root of the rest, which mixes each site's noise mostly from its own. */
  final float[][] local;

  Correlations(double[][] matrix) {
    this(matrix, leading(matrix));
  }

  private Correlations(double[][] matrix, double[] regional) {
    this(matrix, regional, rest(matrix, regional));
  }

  private Correlations(double[][] matrix, double[] regional, float[][] local) {
    this.matrix = matrix;
    this.regional = regional;
    this.local = local;
  }

  private static float[][] rest(double[][] matrix, double[] regional) {
    double[][] rest = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    Matrices.addOuterProducts(rest, new double[][] {regional}, new double[] {-1});
    return root(decompose(rest));
  }

  /**
   * With the sites' mean multiplied by exp(pull). That adds the pull to Fisher's z of a common
   * correlation.
   */
  Correlations pulled(double pull) {
    int size = matrix.length;
    double added = Math.expm1(pull);
    double[] means = Arrays.stream(matrix).mapToDouble(row -> Vectors.sum(row) / size).toArray();
    double square = added * added * mean(matrix);
    double[] norms =
        Arrays.stream(means).map(own -> Math.sqrt(1 + 2 * added * own + square)).toArray();
    double shared = Vectors.sum(regional) / size;
    double[] columns = new double[size];
    Arrays.setAll(columns, j -> Arrays.stream(local).mapToDouble(row -> row[j]).sum() / size);
    double[][] moved = Matrices.square(size);
    float[][] rows = new float[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        moved[i][j] =
            i == j
                ? 1
                : (matrix[i][j] + added * (means[i] + means[j]) + square) / (norms[i] * norms[j]);
        rows[i][j] = (float) ((local[i][j] + added * columns[j]) / norms[i]);
      }
    }
    return new Correlations(
        moved,
        IntStream.range(0, size)
            .mapToDouble(i -> (regional[i] + added * shared) / norms[i])
            .toArray(),
        rows);
  }

  /** Those of some of the sites, which keep the whole region's component. */
  Correlations of(int[] sites) {
    return new Correlations(
        Matrices.submatrix(matrix, sites, sites.length), Vectors.pick(regional, sites));
  }

  /**
   * A valid matrix near some pairwise estimates. Raising the negative eigenvalues weakens all
   * correlations, so their mean is then put back.
   */
  static double[][] valid(double[][] estimates) {
    var eigen = decompose(estimates);
    double[][] raised = Matrices.square(estimates.length);
    Matrices.addOuterProducts(
        raised,
        eigen.getVT().getData(),
        Arrays.stream(eigen.getEigenvalues())
            .map(value -> Math.max(LEAST_VARIANCE, value))
            .toArray());
    double[][] scaled = Matrices.square(raised.length);
    for (int i = 0; i < raised.length; i++) {
      for (int j = 0; j < raised.length; j++) {
        scaled[i][j] = raised[i][j] / Math.sqrt(raised[i][i] * raised[j][j]);
      }
    }
    double lost = Math.max(0, Math.min(0.5, (mean(estimates) - mean(scaled)) / (1 - mean(scaled))));
    for (int i = 0; i < scaled.length; i++) {
      for (int j = 0; j < scaled.length; j++) {
        scaled[i][j] = i == j ? 1 : lost + (1 - lost) * scaled[i][j];
      }
    }
    return scaled;
  }

  private static double[] leading(double[][] matrix) {
    var eigen = decompose(matrix);
    double[] values = eigen.getEigenvalues();
    int[] order = IndexSort.of(values);
    int first = order[order.length - 1];
    double[] vector = eigen.getEigenvector(first).toArray();
    // A skew has a direction, so the sign is fixed: by most sites, or in a tie by the first.
    double sign = Math.copySign(1, Vectors.sum(vector) + vector[0] / 2);
    double length = Math.sqrt(values[first] - values[order[order.length - 2]]);
    return Arrays.stream(vector).map(own -> sign * length * own).toArray();
  }

  private static double mean(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(Vectors::sum).sum() / matrix.length / matrix.length;
  }

  private static EigenDecompositionSymmetric decompose(double[][] matrix) {
    Workers.checkCancelled();
    return new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
  }

  private static float[][] root(EigenDecompositionSymmetric eigen) {
    double[] values = eigen.getEigenvalues();
    Arrays.setAll(values, k -> Math.sqrt(Math.max(0, values[k])));
    double[][] root = Matrices.square(values.length);
    Matrices.addOuterProducts(root, eigen.getVT().getData(), values);
    float[][] rows = new float[root.length][root.length];
    for (int i = 0; i < root.length; i++) {
      for (int j = 0; j < root.length; j++) {
        rows[i][j] = (float) root[i][j];
      }
    }
    return rows;
  }

  /** Entry [site][lane] of the sums gets that site's mixture of the local series. */
  void mix(float[][] series, float[][] sums) {
    int whole = series.length / 4 * 4;
    for (int site = 0; site < sums.length; site++) {
      Arrays.fill(sums[site], 0);
      for (int j = whole; j < series.length; j++) {
        add(sums[site], local[site][j], series[j]);
      }
    }
    // A few series serve all sites before the next are read, so that they stay in the fastest
    // cache.
    for (int from = 0; from < whole; from += BLOCK) {
      for (int site = 0; site < sums.length; site++) {
        for (int j = from; j < Math.min(whole, from + BLOCK); j += 4) {
          addFour(sums[site], local[site], series, j);
        }
      }
    }
  }

  private static void add(float[] sum, float weight, float[] values) {
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += weight * values[lane];
    }
  }

  /** Four at a time spare three quarters of the stores. */
  private static void addFour(float[] sum, float[] weights, float[][] rows, int from) {
    float a = weights[from];
    float b = weights[from + 1];
    float c = weights[from + 2];
    float d = weights[from + 3];
    float[] w = rows[from];
    float[] x = rows[from + 1];
    float[] y = rows[from + 2];
    float[] z = rows[from + 3];
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += a * w[lane] + b * x[lane] + c * y[lane] + d * z[lane];
    }
  }
}
