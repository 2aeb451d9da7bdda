package org.tlets.tpd.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.solvers.LaguerreSolver;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Polynomials;

/**
 * Picks among MA coefficients that share one autocorrelation. Reflecting any of the polynomial's
 * roots in the unit circle gives such a twin; reflecting all of them reverses the weights.
 */
public final class MaTwins {
  /** A root this near the unit circle is its own reflection, and a weight this near 0 is 0. */
  private static final double TOLERANCE = 1e-7;

  /** The most partial products that one search may visit; complete up to about order 28. */
  private static final int BUDGET = 1 << 16;

  private final List<double[]> factors = new ArrayList<>();
  private final boolean nonNegative;
  private double[] best;
  private int visited;

  private MaTwins(double[] weights, boolean nonNegative) {
    this.nonNegative = nonNegative;
    best = weights;
  }

  /** The twin with the smallest sum of squares, among those with no negative weight if asked. */
  public static double[] smallest(double[] theta, boolean nonNegative) {
    int order = theta.length;
    while (order > 0 && theta[order - 1] == 0) {
      order--;
    }
    double[] negated = new double[order];
    Arrays.setAll(negated, i -> -theta[i]);
    if (Polynomials.decays(negated, 1 + TOLERANCE)) {
      return theta;
    }
    double[] weights = Polynomials.withLeadingOne(Arrays.copyOf(theta, order));
    MaTwins search = new MaTwins(weights, nonNegative);
    search.consider(reversed(weights));
    if (search.factorise(weights)) {
      search.descend(0, new double[] {1});
    }
    return Arrays.copyOfRange(search.best, 1, theta.length + 1);
  }

  /** Splits the weights into real factors, each with its roots outside the unit circle. */
  private boolean factorise(double[] weights) {
    Complex[] roots;
    try {
      roots = new LaguerreSolver(1e-13).solveAllComplex(weights, 100 * weights.length, 0);
    } catch (MathRuntimeException e) {
      return false;
    }
    int degree = 0;
    for (Complex root : roots) {
      Complex inverse = root.norm() < 1 ? root : root.reciprocal();
      if (Math.abs(root.getImaginary()) < TOLERANCE) {
        factors.add(new double[] {1, -inverse.getReal()});
        degree += 1;
      } else if (root.getImaginary() > 0) {
        factors.add(new double[] {1, -2 * inverse.getReal(), inverse.norm() * inverse.norm()});
        degree += 2;
      }
    }
    return degree == roots.length;
  }

  /**
   * Tries each factor as it is and reversed. Left unscaled, all twins have the same sum of squares,
   * so the best has the largest leading weight, which a reversal can only shrink.
   */
  private void descend(int index, double[] product) {
    if (index == factors.size()) {
      consider(product);
      return;
    }
    double[] factor = factors.get(index);
    for (double[] choice : List.of(factor, reversed(factor))) {
      if (visited++ < BUDGET && Math.abs(product[0] * choice[0]) > leadingOfBest()) {
        descend(index + 1, MathArrays.convolve(product, choice));
      }
    }
  }

  /** The leading weight that the best twin so far has when left unscaled. */
  private double leadingOfBest() {
    double last = 1;
    for (double[] factor : factors) {
      last *= factor[factor.length - 1];
    }
    return Math.sqrt(Math.abs(last / best[best.length - 1])) * (1 + TOLERANCE);
  }

  private void consider(double[] twin) {
    double[] scaled = new double[twin.length];
    for (int i = 0; i < twin.length; i++) {
      scaled[i] = twin[i] / twin[0];
      if (nonNegative && scaled[i] < -TOLERANCE) {
        return;
      }
      scaled[i] = nonNegative && scaled[i] < TOLERANCE ? 0 : scaled[i];
    }
    double[] expected = MaMap.autocorrelation(best, best.length);
    double[] found = MaMap.autocorrelation(scaled, best.length);
    for (int h = 0; h < found.length; h++) {
      if (!(Math.abs(found[h] - expected[h]) < TOLERANCE)) {
        return;
      }
    }
    if (MaMap.lagged(scaled, 0) < MaMap.lagged(best, 0) - TOLERANCE) {
      best = scaled;
    }
  }

  private static double[] reversed(double[] weights) {
    double[] result = new double[weights.length];
    Arrays.setAll(result, i -> weights[weights.length - 1 - i]);
    return result;
  }
}
