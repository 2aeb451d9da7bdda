package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Minimises over parameters that cannot be negative, for problems too large for a Hessian. It is
 * L-BFGS on the parameters that the bound does not hold back, with each trial projected onto the
 * bound.
 */
final class QuasiNewton {
  private static final int MEMORY = 8;
  private static final int MOST_BACKTRACKS = 30;

  /** Progress is judged over so many steps. */
  private static final int WINDOW = 25;

  /** A loss, and its gradient on demand. The loss is not finite outside the model. */
  record Value(double loss, Supplier<double[]> gradient) {}

  /** Where a descent ended, and whether it had stopped gaining. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  record End(double[] par, double loss, boolean converged) {}

  private QuasiNewton() {}

  /** Until a window of steps gains less than the tolerance. */
  static End descend(
      Function<double[], Value> objective, double[] start, double tolerance, int mostSteps) {
    double[] par = start;
    Value value = objective.apply(par);
    double[] gradient = value.gradient().get();
    List<double[][]> history = new ArrayList<>();
    double mark = value.loss();
    for (int step = 1; step <= mostSteps; step++) {
      Workers.checkCancelled();
      double[] direction = direction(par, gradient, history);
      double[] trial = par;
      Value next = value;
      for (int i = 0; i < MOST_BACKTRACKS && !(next.loss() < value.loss()); i++) {
        trial = moved(par, direction, Math.pow(0.4, i));
        next = objective.apply(trial);
      }
      if (next.loss() < value.loss()) {
        double[] slope = next.gradient().get();
        history.add(new double[][] {difference(trial, par), difference(slope, gradient)});
        history.subList(0, Math.max(0, history.size() - MEMORY)).clear();
        par = trial;
        value = next;
        gradient = slope;
      } else if (history.isEmpty()) {
        return new End(par, value.loss(), true);
      } else {
        history.clear();
      }
      if (step % WINDOW == 0 && mark - value.loss() < tolerance) {
        return new End(par, value.loss(), true);
      }
      mark = step % WINDOW == 0 ? value.loss() : mark;
    }
    return new End(par, value.loss(), false);
  }

  /** The two-loop recursion, without the held parameters and the steps that met no curvature. */
  private static double[] direction(double[] par, double[] gradient, List<double[][]> history) {
    int[] free =
        IntStream.range(0, par.length).filter(k -> par[k] > 0 || gradient[k] < 0).toArray();
    List<double[][]> pairs =
        history.stream()
            .map(pair -> new double[][] {Vectors.pick(pair[0], free), Vectors.pick(pair[1], free)})
            .filter(pair -> Matrices.dot(pair[0], pair[1]) > 0)
            .toList();
    double[] move = Vectors.pick(gradient, free);
    double[] shares = new double[pairs.size()];
    double scale = 0.1 / Math.max(1e-300, Math.sqrt(Matrices.dot(move, move)));
    for (int h = pairs.size() - 1; h >= 0; h--) {
      double[][] pair = pairs.get(h);
      double curvature = Matrices.dot(pair[0], pair[1]);
      scale = h == pairs.size() - 1 ? curvature / Matrices.dot(pair[1], pair[1]) : scale;
      shares[h] = Matrices.dot(pair[0], move) / curvature;
      Matrices.addScaled(move, -shares[h], pair[1], move.length);
    }
    for (int k = 0; k < move.length; k++) {
      move[k] *= scale;
    }
    for (int h = 0; h < pairs.size(); h++) {
      double[][] pair = pairs.get(h);
      Matrices.addScaled(
          move,
          shares[h] - Matrices.dot(pair[1], move) / Matrices.dot(pair[0], pair[1]),
          pair[0],
          move.length);
    }
    double[] direction = new double[par.length];
    for (int k = 0; k < free.length; k++) {
      direction[free[k]] = -move[k];
    }
    return direction;
  }

  private static double[] moved(double[] par, double[] direction, double share) {
    double[] moved = new double[par.length];
    Arrays.setAll(moved, k -> Math.max(0, par[k] + share * direction[k]));
    return moved;
  }

  private static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    Matrices.addScaled(difference, -1, b, a.length);
    return difference;
  }
}
