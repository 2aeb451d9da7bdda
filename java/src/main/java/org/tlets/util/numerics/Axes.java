package org.tlets.util.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Uncorrelated mixtures of some columns, so that a slope along each has an error of its own. Each
 * stays as near to its own column as it can, with the same spread, so their order does not matter.
 */
public final class Axes {
  /** A direction with less than this share of a column's variance does not vary. */
  private static final double FLAT = 1e-10;

  /** Entry [axis][column]. */
  private final double[][] weights;

  private final double[] centres;
  private final double[] spreads;

  /** Whether each column has a part in a direction that does not vary. */
  private final boolean[] flat;

  /** From the columns' values in some rows. An axis along which those do not vary is all 0. */
  public Axes(double[][] columns, int[] rows) {
    int count = columns.length;
    double[][] centred = new double[count][];
    double[] means = new double[count];
    spreads = new double[count];
    flat = new boolean[count];
    for (int k = 0; k < count; k++) {
      double[] own = Vectors.pick(columns[k], rows);
      double mean = Arrays.stream(own).average().orElse(0);
      Arrays.setAll(own, i -> own[i] - mean);
      means[k] = mean;
      centred[k] = own;
      spreads[k] = Math.sqrt(Matrices.dot(own, own) / rows.length);
    }
    weights = count < 2 ? new double[count][1] : inverseRoot(centred, rows.length);
    if (count == 1) {
      weights[0][0] = 1;
    }
    centres = Arrays.stream(weights).mapToDouble(row -> Matrices.dot(row, means)).toArray();
  }

  private double[][] inverseRoot(double[][] centred, int rows) {
    int count = centred.length;
    double[][] correlations = Matrices.square(count);
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        double own = Matrices.dot(centred[a], centred[b]) / rows / spreads[a] / spreads[b];
        correlations[a][b] = Double.isFinite(own) ? own : 0;
        correlations[b][a] = correlations[a][b];
      }
    }
    var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(correlations));
    double[][] root = Matrices.square(count);
    Matrices.addOuterProducts(
        root,
        eigen.getVT().getData(),
        Arrays.stream(eigen.getEigenvalues()).map(v -> v > FLAT ? 1 / Math.sqrt(v) : 0).toArray());
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        root[a][b] *= spreads[b] > 0 ? spreads[a] / spreads[b] : 0;
        flat[a] |= eigen.getEigenvalue(b) <= FLAT && Math.abs(eigen.getV().getEntry(a, b)) > 1e-3;
      }
    }
    return root;
  }

  public int count() {
    return centres.length;
  }

  /** The standard deviation along an axis. */
  public double spread(int axis) {
    return spreads[axis];
  }

  /** The mean along an axis. */
  public double centre(int axis) {
    return centres[axis];
  }

  /** How far one unit of a column moves along each axis. */
  public double[] unit(int column) {
    return Matrices.column(weights, column);
  }

  /** A point's distance from the mean along each axis, given its value in each column. */
  public double[] place(IntToDoubleFunction point) {
    double[] values = new double[count()];
    Arrays.setAll(values, point);
    double[] place = new double[count()];
    Arrays.setAll(place, axis -> Matrices.dot(weights[axis], values) - centres[axis]);
    return place;
  }

  /** Whole columns along an axis, with their mean left in. */
  public double[] along(int axis, double[][] columns) {
    return columns.length == 1 ? columns[0] : Matrices.combineRows(columns, weights[axis]);
  }

  /** The slope for each unit of each column, from those along the axes. */
  public double[] slopes(double[] alongAxes) {
    return count() == 0 ? alongAxes : Matrices.combineRows(weights, alongAxes);
  }

  /** How many times greater the variance of a column's slope is, for the others beside it. */
  public double inflation(int column) {
    double sum = 0;
    for (int axis = 0; axis < count(); axis++) {
      sum += Math.pow(weights[axis][column] * spreads[column] / spreads[axis], 2);
    }
    return flat[column] ? Double.POSITIVE_INFINITY : sum;
  }
}
