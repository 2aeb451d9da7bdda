package org.tlets.generator;

import java.util.Arrays;
import org.tlets.numerics.Matrices;
import org.tlets.work.Draws;

/**
 * Finds the point of the cube whose emulated targets are nearest the data's, by weighted least
 * squares. A normal prior shrinks it towards a centre, which steadies the parameters that the data
 * barely identify.
 */
final class Matching {
  /** The prior's standard deviation, on axes of length 2. */
  static final double PRIOR_SPREAD = 0.6;

  private static final int SIZE = Generator.PARAMETERS;
  private static final int MOST_STEPS = 60;
  private static final int STARTS = 4;

  private final double[] targets;
  private final double[] weights;
  private final double[] centre;

  Matching(double[] targets, double[] weights, double[] centre) {
    this.targets = targets;
    this.weights = weights;
    this.centre = centre;
  }

  /** The middle of the cube, but with little drift. */
  static double[] priorCentre() {
    return new double[] {0, 0, 0, 0, 0, 0, -0.6};
  }

  /** Points spread over the cube with their targets, made when first needed. */
  private static final class Table {
    private static final double[][] POINTS = new double[1024][SIZE];
    private static final double[][] TARGETS = new double[POINTS.length][Targets.SIZE];

    static {
      Draws draws = new Draws(1);
      for (int row = 0; row < POINTS.length; row++) {
        Arrays.setAll(POINTS[row], k -> 2 * draws.uniform() - 1);
        double[] expansion = Emulator.expand(POINTS[row]);
        Arrays.setAll(TARGETS[row], i -> expansion[i * Emulator.WIDTH]);
      }
    }
  }

  /** A point, with the loss there and its Gauss-Newton expansion. */
  final class Trial {
    final double[] point;
    boolean converged;

    /** The weighted squared residuals, without the prior. */
    final double squares;

    private final double loss;
    private final double[] downhill = new double[SIZE];
    private final double[][] curvature = Matrices.square(SIZE);

    private Trial(double[] point) {
      this.point = point;
      double[] model = Emulator.expand(point);
      double sum = 0;
      for (int i = 0; i < targets.length; i++) {
        int at = i * Emulator.WIDTH;
        double residual = targets[i] - model[at];
        sum += weights[i] * residual * residual;
        for (int k = 0; k < SIZE; k++) {
          double slope = weights[i] * model[at + 1 + k];
          downhill[k] += slope * residual;
          for (int j = 0; j <= k; j++) {
            curvature[k][j] += slope * model[at + 1 + j];
          }
        }
      }
      for (int k = 0; k < SIZE; k++) {
        downhill[k] += (centre[k] - point[k]) / (PRIOR_SPREAD * PRIOR_SPREAD);
        curvature[k][k] += 1 / (PRIOR_SPREAD * PRIOR_SPREAD);
      }
      squares = sum;
      loss = sum + prior(point);
    }

    /** A damped step, in which a parameter that presses on a face of the cube stays there. */
    private double[] step(double damping) {
      double[][] system = new double[SIZE][];
      for (int k = 0; k < SIZE; k++) {
        system[k] = curvature[k].clone();
        system[k][k] += Math.abs(point[k]) == 1 && downhill[k] * point[k] > 0 ? 1e12 : damping;
      }
      Matrices.factor(system, 0);
      return Matrices.solve(system, downhill);
    }
  }

  /** The best of the descents from the table's nearest points. */
  Trial search() {
    double[] losses = new double[Table.POINTS.length];
    for (int row = 0; row < losses.length; row++) {
      double[] model = Table.TARGETS[row];
      double sum = prior(Table.POINTS[row]);
      for (int i = 0; i < targets.length; i++) {
        sum += weights[i] * (targets[i] - model[i]) * (targets[i] - model[i]);
      }
      losses[row] = sum;
    }
    Trial best = null;
    for (int start = 0; start < STARTS; start++) {
      int nearest = 0;
      for (int row = 0; row < losses.length; row++) {
        nearest = losses[row] < losses[nearest] ? row : nearest;
      }
      losses[nearest] = Double.POSITIVE_INFINITY;
      Trial found = descend(Table.POINTS[nearest], 0.01);
      best = best == null || found.loss < best.loss ? found : best;
    }
    return best;
  }

  /** Levenberg and Marquardt's method, until a step promises less than the tolerance. */
  Trial descend(double[] start, double tolerance) {
    Trial at = new Trial(start);
    double damping = 1;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] move = at.step(damping);
      if (Matrices.dot(move, at.downhill) < tolerance) {
        at.converged = true;
        break;
      }
      for (int k = 0; k < SIZE; k++) {
        move[k] = Math.max(-1, Math.min(1, at.point[k] + move[k]));
      }
      Trial next = new Trial(move);
      damping *= next.loss < at.loss ? 1.0 / 3 : 8;
      at = next.loss < at.loss ? next : at;
    }
    return at;
  }

  private double prior(double[] point) {
    double sum = 0;
    for (int k = 0; k < SIZE; k++) {
      sum += (point[k] - centre[k]) * (point[k] - centre[k]);
    }
    return sum / (PRIOR_SPREAD * PRIOR_SPREAD);
  }
}
