package org.tlets.margins.yearly;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Workers;

/**
 * The peak of a smooth function of a few numbers, by Newton's method with differences. The function
 * is minus infinity outside its range, and a peak may lie near that edge.
 *
 * @param point where the search ended
 * @param curvature the Cholesky factor of minus the Hessian there, made positive definite
 * @param converged whether that is a peak
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
record Summit(double[] point, double[][] curvature, boolean converged) {
  private static final int MOST_STEPS = 200;
  private static final double DIFFERENCE = 1e-4;
  private static final double LEAST_DIFFERENCE = 1e-7;
  private static final double LONGEST_STEP = 1;

  /** A search ends when a step promises less gain than this. */
  private static final double TOLERANCE = 1e-9;

  /** Differences may stop it sooner, but it has converged if that is under this. */
  private static final double NEAR = 1e-4;

  /** From a start at which the function is finite. */
  static Summit of(ToDoubleFunction<double[]> height, double[] start) {
    int size = start.length;
    double[] point = start;
    double value = height.applyAsDouble(point);
    double[][] factor = definite(Matrices.square(size));
    double gain = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_STEPS; i++) {
      Workers.checkCancelled();
      double[] slope = new double[size];
      double[][] hessian = Matrices.square(size);
      double width = DIFFERENCE;
      while (width >= LEAST_DIFFERENCE
          && !differences(height, point, value, width, slope, hessian)) {
        width /= 10;
      }
      if (width < LEAST_DIFFERENCE) {
        return new Summit(point, factor, false);
      }
      factor = definite(hessian);
      double[] step = Matrices.solve(factor, slope);
      gain = Matrices.dot(step, slope) / 2;
      double[] next = gain < TOLERANCE ? point : uphill(height, point, value, step);
      if (Arrays.equals(next, point)) {
        break;
      }
      point = next;
      value = height.applyAsDouble(point);
    }
    return new Summit(point, factor, gain < NEAR);
  }

  /** Fills the gradient and the lower half of minus the Hessian, and says if all are finite. */
  private static boolean differences(
      ToDoubleFunction<double[]> height,
      double[] point,
      double value,
      double width,
      double[] slope,
      double[][] hessian) {
    double sum = 0;
    for (int a = 0; a < point.length; a++) {
      for (int b = a; b >= 0; b--) {
        double[] way = new double[point.length];
        way[a] = 1;
        way[b] = 1;
        double up = height.applyAsDouble(moved(point, width, way));
        double down = height.applyAsDouble(moved(point, -width, way));
        double bend = (2 * value - up - down) / (width * width);
        hessian[a][b] = a == b ? bend : (bend - hessian[a][a] - hessian[b][b]) / 2;
        slope[a] = a == b ? (up - down) / (2 * width) : slope[a];
        sum += bend;
      }
    }
    return Double.isFinite(sum);
  }

  /** The factor of a matrix, with as much on its diagonal as that needs. */
  private static double[][] definite(double[][] matrix) {
    for (double ridge = 0; ; ridge = Math.max(1e-2, 4 * ridge)) {
      double[][] factor = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
      for (int k = 0; k < factor.length; k++) {
        factor[k][k] += ridge * (1 + Math.abs(factor[k][k]));
      }
      if (Matrices.factor(factor, 1e-12)) {
        return factor;
      }
    }
  }

  /** The longest part of a step that climbs; the point itself if none does. */
  private static double[] uphill(
      ToDoubleFunction<double[]> height, double[] point, double value, double[] step) {
    for (double share = Math.min(1, LONGEST_STEP / Math.sqrt(Matrices.dot(step, step))), tries = 0;
        tries < 40;
        share /= 2, tries++) {
      double[] next = moved(point, share, step);
      if (height.applyAsDouble(next) > value) {
        return next;
      }
    }
    return point;
  }

  private static double[] moved(double[] point, double share, double[] way) {
    double[] moved = point.clone();
    Matrices.addScaled(moved, share, way, moved.length);
    return moved;
  }
}
