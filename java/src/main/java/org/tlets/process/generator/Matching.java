package org.tlets.process.generator;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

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

  /** A step that finds less than this share of the curvature that it expected corrects nothing. */
  private static final double LEAST_BEND = 0.05;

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
    private static final double[][] TARGETS = new double[POINTS.length][];

    static {
      Draws draws = new Draws(1);
      for (int row = 0; row < POINTS.length; row++) {
        Arrays.setAll(POINTS[row], k -> 2 * draws.uniform() - 1);
        TARGETS[row] = Emulator.targets(POINTS[row]);
      }
    }
  }

  /** A point, with the loss there and a quadratic that matches it. */
  final class Trial {
    final double[] point;
    boolean converged;

    /** The weighted squared residuals, without the prior. */
    final double squares;

    final double loss;
    private final double[] downhill;

    /** Its lower triangle. */
    private final double[][] curvature;

    private Trial(
        double[] point, double[] model, UnaryOperator<double[]> gradient, double[][] curvature) {
      this.point = point;
      this.curvature = curvature;
      double[] residuals = new double[targets.length];
      for (int i = 0; i < residuals.length; i++) {
        residuals[i] = targets[i] - model[i];
      }
      double[] pulls = weighted(residuals);
      downhill = gradient.apply(pulls);
      for (int k = 0; k < SIZE; k++) {
        downhill[k] += (centre[k] - point[k]) / (PRIOR_SPREAD * PRIOR_SPREAD);
      }
      squares = Matrices.dot(pulls, residuals);
      loss = squares + prior(point);
    }

    /** Another point, with no expansion: both share a curvature that the step between corrects. */
    private Trial nearby(double[] other) {
      Emulator.Pass pass = new Emulator.Pass(other);
      Trial next = new Trial(other, pass.targets, pass::gradient, curvature);
      double[] step = other.clone();
      double[] turn = downhill.clone();
      Matrices.addScaled(step, -1, point, SIZE);
      Matrices.addScaled(turn, -1, next.downhill, SIZE);
      correct(curvature, step, turn);
      return next;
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
    double[] least = Vectors.filled(STARTS, Double.POSITIVE_INFINITY);
    for (int row = 0; row < losses.length; row++) {
      losses[row] = lossUpTo(row, least[STARTS - 1]);
      if (losses[row] < least[STARTS - 1]) {
        least[STARTS - 1] = losses[row];
        least = IndexSort.sorted(least);
      }
    }
    Trial best = null;
    for (int nearest : Arrays.copyOf(IndexSort.of(losses), STARTS)) {
      Trial found = descend(Table.POINTS[nearest], 0.01);
      best = best == null || found.loss < best.loss ? found : best;
    }
    return best;
  }

  /** That of one of the table's points; or, once it has passed a bound, the part that passed it. */
  private double lossUpTo(int row, double bound) {
    double[] model = Table.TARGETS[row];
    double sum = prior(Table.POINTS[row]);
    for (int i = 0; i < targets.length && sum <= bound; i++) {
      sum += weights[i] * (targets[i] - model[i]) * (targets[i] - model[i]);
    }
    return sum;
  }

  /** Levenberg and Marquardt's method, until a step promises less than the tolerance. */
  Trial descend(double[] start, double tolerance) {
    return descend(
        expanded(start, Emulator.expand(start)),
        tolerance,
        (at, point) -> expanded(point, Emulator.expand(point)));
  }

  /** A cheaper search, from a start near the end whose expansion is known. */
  Trial refine(double[] start, double[][] expansion, double tolerance) {
    return descend(expanded(start, expansion), tolerance, Trial::nearby);
  }

  private static Trial descend(
      Trial start, double tolerance, BiFunction<Trial, double[], Trial> visit) {
    Trial at = start;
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
      Trial next = visit.apply(at, move);
      damping *= next.loss < at.loss ? 1.0 / 3 : 8;
      at = next.loss < at.loss ? next : at;
    }
    return at;
  }

  private Trial expanded(double[] point, double[][] model) {
    double[][] curvature = Matrices.square(SIZE);
    for (int k = 0; k < SIZE; k++) {
      double[] slopes = weighted(model[k + 1]);
      for (int j = 0; j <= k; j++) {
        curvature[k][j] = Matrices.dot(slopes, model[j + 1], 0);
      }
      curvature[k][k] += 1 / (PRIOR_SPREAD * PRIOR_SPREAD);
    }
    UnaryOperator<double[]> gradient =
        pulls -> {
          double[] sums = new double[SIZE];
          Arrays.setAll(sums, k -> Matrices.dot(model[k + 1], pulls, 0));
          return sums;
        };
    return new Trial(point, model[0], gradient, curvature);
  }

  /** The BFGS update of a lower triangle, from a step and the change in the gradient along it. */
  private static void correct(double[][] curvature, double[] step, double[] turn) {
    double[] expected = new double[SIZE];
    for (int k = 0; k < SIZE; k++) {
      for (int j = 0; j < SIZE; j++) {
        expected[k] += curvature[Math.max(k, j)][Math.min(k, j)] * step[j];
      }
    }
    double was = Matrices.dot(step, expected);
    double is = Matrices.dot(step, turn);
    for (int k = 0; k < SIZE && is > LEAST_BEND * was; k++) {
      for (int j = 0; j <= k; j++) {
        curvature[k][j] += turn[k] * turn[j] / is - expected[k] * expected[j] / was;
      }
    }
  }

  private double[] weighted(double[] row) {
    double[] products = new double[row.length];
    for (int i = 0; i < row.length; i++) {
      products[i] = weights[i] * row[i];
    }
    return products;
  }

  private double prior(double[] point) {
    double sum = 0;
    for (int k = 0; k < SIZE; k++) {
      sum += (point[k] - centre[k]) * (point[k] - centre[k]);
    }
    return sum / (PRIOR_SPREAD * PRIOR_SPREAD);
  }
}
