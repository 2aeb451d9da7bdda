package org.tlets.tpd.search;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** The Newton step of one descent: it follows the quadratic model, and slides along bounds. */
final class BoxStep {
  private static final double LEAST_DAMPING = 1e-6;
  private static final double DAMPING_GROWTH = 5;

  /** A pivot below this share of its diagonal entry counts as 0. */
  private static final double SINGULAR = 1e-10;

  private final ParameterBox box;

  /** The Cholesky factor of the Hessian's free part, in the top left corner. */
  private final double[][] factor;

  /** The share of its diagonal that the last Hessian needed added to be positive definite. */
  private double damping;

  BoxStep(ParameterBox box) {
    this.box = box;
    factor = Matrices.square(box.lower.length);
  }

  /** The point to move towards; NaN if the derivatives are not finite. Changes the Hessian. */
  double[] from(double[] par, double[] gradient, double[][] hessian) {
    int[] free = new int[par.length];
    int count = 0;
    for (int k = 0; k < par.length; k++) {
      boolean held =
          (par[k] <= box.lower[k] && gradient[k] >= 0)
              || (par[k] >= box.upper[k] && gradient[k] <= 0);
      if (!held) {
        free[count++] = k;
      }
    }
    if (!damp(hessian, gradient, free, count)) {
      return Vectors.filled(par.length, Double.NaN);
    }
    double[] point = par.clone();
    while (count > 0) {
      double[] downhill = new double[count];
      for (int i = 0; i < count; i++) {
        downhill[i] = -gradient[free[i]];
        for (int k = 0; k < par.length; k++) {
          downhill[i] -= hessian[free[i]][k] * (point[k] - par[k]);
        }
      }
      int left = advance(point, Matrices.solve(factor, downhill), free, count);
      if (left == count) {
        break;
      }
      count = left;
      Workers.checkCancelled();
      factorFree(hessian, free, count, 0);
    }
    return point;
  }

  /** Damps the free part of the Hessian until it has a factor; false if it never does. */
  private boolean damp(double[][] hessian, double[] gradient, int[] free, int count) {
    if (factorFree(hessian, free, count, SINGULAR)) {
      return true;
    }
    double[] diagonal = new double[count];
    Arrays.setAll(diagonal, i -> hessian[free[i]][free[i]]);
    double steepest = 1e-12;
    for (int i = 0; i < count; i++) {
      steepest = Math.max(steepest, Math.abs(gradient[free[i]]));
    }
    damping = Math.max(LEAST_DAMPING, damping / (DAMPING_GROWTH * DAMPING_GROWTH));
    for (; damping < 1e30; damping *= DAMPING_GROWTH) {
      for (int i = 0; i < count; i++) {
        hessian[free[i]][free[i]] = diagonal[i] + damping * (Math.abs(diagonal[i]) + steepest);
      }
      if (factorFree(hessian, free, count, SINGULAR)) {
        return true;
      }
    }
    return false;
  }

  /** Factors the free part of the Hessian; false if it is not positive definite. */
  private boolean factorFree(double[][] hessian, int[] free, int count, double tolerance) {
    for (int i = 0; i < count; i++) {
      double[] row = hessian[free[i]];
      for (int j = 0; j <= i; j++) {
        factor[i][j] = row[free[j]];
      }
    }
    return Matrices.factor(factor, count, tolerance);
  }

  /** Moves as far as the first bound, drops what hits one from the free, and counts the rest. */
  private int advance(double[] point, double[] direction, int[] free, int count) {
    double[] room = new double[count];
    double share = 1;
    for (int i = 0; i < count; i++) {
      double gap = bound(free[i], direction[i]) - point[free[i]];
      room[i] = direction[i] == 0 ? Double.POSITIVE_INFINITY : gap / direction[i];
      share = Math.min(share, room[i]);
    }
    int left = 0;
    for (int i = 0; i < count; i++) {
      int k = free[i];
      if (room[i] <= share) {
        point[k] = bound(k, direction[i]);
      } else {
        double moved = point[k] + share * direction[i];
        point[k] = Math.max(box.lower[k], Math.min(box.upper[k], moved));
        free[left++] = k;
      }
    }
    return left;
  }

  private double bound(int k, double direction) {
    return direction > 0 ? box.upper[k] : box.lower[k];
  }
}
