package org.tlets.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.likelihood.Likelihood;
import org.tlets.model.Matrices;
import org.tlets.model.TpdMap;

/**
 * The penalty tr(J H^-1) and the covariance H^-1 J H^-1 over the parameters that are not on a
 * bound. H is the Hessian of the loss, and J is M times the covariance of the M blocks' scores.
 */
public final class Sandwich {
  /** A pivot below this share of its diagonal entry counts as 0. */
  private static final double SINGULAR = 1e-9;

  private final double penalty;
  private final double[][] covariance;
  private final double[] tpdErrors;
  private final int rank;
  private final int freeCount;

  /** For an optimum of the likelihood's exact objective. */
  public Sandwich(Likelihood likelihood, Estimate estimate) {
    TpdMap.Expansion expansion = estimate.space.map.expand(estimate.par);
    double[][] jacobian = expansion.jacobian();
    int size = estimate.par.length;
    int[] free = IntStream.range(0, size).filter(k -> !estimate.onBound(k)).toArray();
    int[] effective = independentColumns(jacobian, free);
    freeCount = free.length;
    rank = effective.length;
    int[] used = estimate.space.map.redundant() ? effective : free;
    double[][] scores = blockScores(likelihood, jacobian, estimate.tpd());
    double[][] factor =
        Matrices.submatrix(Newton.hessian(expansion, estimate.point), used, used.length);
    covariance = new double[size][];
    Arrays.setAll(covariance, k -> Space.filled(size, Double.NaN));
    tpdErrors = Space.filled(jacobian.length, Double.NaN);
    penalty =
        Matrices.factor(factor, SINGULAR)
            ? spread(Matrices.centre(scores), factor, jacobian, used)
            : Double.NaN;
  }

  /** Entry [b][k] is the derivative of block b's log-likelihood in parameter k. */
  public static double[][] blockScores(Likelihood likelihood, double[][] jacobian, double[] tpd) {
    double[][] scores = likelihood.blockSlopes(tpd);
    for (int b = 0; b < scores.length; b++) {
      scores[b] = Matrices.combineRows(jacobian, scores[b]);
    }
    return scores;
  }

  /** The calibrated penalty; NaN if the Hessian is singular. */
  public double penalty() {
    return penalty;
  }

  /** NaN for a parameter on a bound. */
  public double[][] covariance() {
    return covariance;
  }

  /** The standard error of each group's TPD, by the delta method. */
  public double[] tpdErrors() {
    return tpdErrors;
  }

  /**
   * Whether some change of the free parameters moves no TPD, as for MA(1) at 1, where the TPD is as
   * large as the model allows. No score varies that way, so the covariance is too small.
   */
  public boolean atEdge() {
    return rank < freeCount;
  }

  /** Fills the covariance and the errors from each block's influence, and returns the penalty. */
  private double spread(double[][] scores, double[][] factor, double[][] jacobian, int[] used) {
    double scale = scores.length / (scores.length - 1.0);
    double[][] influences = new double[scores.length][];
    double trace = 0;
    for (int b = 0; b < scores.length; b++) {
      double[] score = pick(scores[b], used);
      influences[b] = Matrices.solve(factor, score);
      trace += scale * Matrices.dot(influences[b], score);
    }
    double[][] inner = Matrices.covariance(influences, scores.length);
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j < used.length; j++) {
        covariance[used[i]][used[j]] = inner[i][j];
      }
    }
    for (int g = 0; g < jacobian.length; g++) {
      double[] row = pick(jacobian[g], used);
      double variance = used.length == 0 ? 0 : Matrices.dot(row, Matrices.combineRows(inner, row));
      tpdErrors[g] = Math.sqrt(Math.max(0, variance));
    }
    return trace;
  }

  /** A largest set of these columns with none a combination of the others, by pivoted Cholesky. */
  private static int[] independentColumns(double[][] jacobian, int[] candidates) {
    double[][] gram = Matrices.square(jacobian[0].length);
    Matrices.addOuterProducts(gram, jacobian, Space.filled(jacobian.length, 1));
    int[] order = candidates.clone();
    for (int rank = 0; rank < order.length; rank++) {
      int best = rank;
      for (int i = rank + 1; i < order.length; i++) {
        best = gram[order[i]][order[i]] > gram[order[best]][order[best]] ? i : best;
      }
      int pivot = order[best];
      if (!(gram[pivot][pivot] > SINGULAR)) {
        return Arrays.copyOf(order, rank);
      }
      order[best] = order[rank];
      order[rank] = pivot;
      for (int i = rank + 1; i < order.length; i++) {
        double share = gram[order[i]][pivot] / gram[pivot][pivot];
        for (int j = rank + 1; j < order.length; j++) {
          gram[order[i]][order[j]] -= share * gram[pivot][order[j]];
        }
      }
    }
    return order;
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }
}
