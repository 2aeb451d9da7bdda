package org.tlets.tpd.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.model.TpdMap;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.Newton;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * The penalty tr(J H^-1) and the covariance H^-1 J H^-1 over the parameters that are not on a
 * bound. H is the Hessian of the loss, and J is M times the covariance of the M blocks' scores.
 *
 * <p>Every fit comes here, and loading Hipparchus's matrices would add 40 ms to a fresh process. So
 * this class does without them.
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
    TpdMap.Expansion expansion = estimate.box().map().expand(estimate.par());
    double[][] jacobian = expansion.jacobian();
    int size = estimate.par().length;
    int[] free = IntStream.range(0, size).filter(k -> !estimate.onBound(k)).toArray();
    int[] effective = independentColumns(jacobian, free);
    freeCount = free.length;
    rank = effective.length;
    int[] used = estimate.box().map().redundant() ? effective : free;
    double[][] scores = inParameters(likelihood.blockSlopes(estimate.point()), jacobian);
    double[][] hessian = Newton.hessian(expansion, estimate.point());
    double[][] factor = Matrices.submatrix(hessian, used, used.length);
    covariance = new double[size][];
    Arrays.setAll(covariance, k -> Vectors.filled(size, Double.NaN));
    tpdErrors = Vectors.filled(jacobian.length, Double.NaN);
    penalty =
        Matrices.factor(factor, SINGULAR)
            ? spread(Matrices.centre(scores), factor, jacobian, used)
            : Double.NaN;
  }

  /** Entry [b][k] is the derivative of block b's log-likelihood in parameter k. */
  public static double[][] blockScores(Likelihood likelihood, double[][] jacobian, double[] tpd) {
    return inParameters(likelihood.blockSlopes(tpd), jacobian);
  }

  private static double[][] inParameters(double[][] scores, double[][] jacobian) {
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

  /**
   * Fills the covariance and the errors, and returns the penalty. Block b's influence is H^-1 U_b,
   * with U centred. H^-1 J H^-1 is M times the influences' covariance, and tr(J H^-1) is M / (M -
   * 1) times the sum of U_b' H^-1 U_b.
   */
  private double spread(double[][] scores, double[][] factor, double[][] jacobian, int[] used) {
    double scale = scores.length / (scores.length - 1.0);
    double[][] influences = new double[scores.length][];
    double trace = 0;
    for (int b = 0; b < scores.length; b++) {
      double[] score = Vectors.pick(scores[b], used);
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
      double[] row = Vectors.pick(jacobian[g], used);
      double variance = used.length == 0 ? 0 : Matrices.dot(row, Matrices.combineRows(inner, row));
      tpdErrors[g] = Math.sqrt(Math.max(0, variance));
    }
    return trace;
  }

  /** A largest set of these columns with none a combination of the others, by pivoted Cholesky. */
  private static int[] independentColumns(double[][] jacobian, int[] candidates) {
    double[][] gram = Matrices.square(jacobian[0].length);
    Matrices.addOuterProducts(gram, jacobian, Vectors.filled(jacobian.length, 1));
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
}
