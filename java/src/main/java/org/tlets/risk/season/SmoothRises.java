package org.tlets.risk.season;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Smooths how fast a simulated level rises with its Gumbel variate. A ratio of two risks is all
 * slope, and the few seasons between two rare levels give that poorly. So each rise is read from a
 * generalised Pareto tail that is fitted around it, to more seasons the rarer it is.
 */
public final class SmoothRises {
  /** Commoner levels than this variate's have seasons enough. */
  private static final double FROM = 1;

  /**
   * The kernel's standard deviation is this share of the variate. A wider one would blur the bend
   * where a second kind of flood takes over.
   */
  private static final double WIDTH = 0.2;

  /** No local shape is further than this from 0. */
  private static final double STEEPEST = 2;

  private SmoothRises() {}

  /** For rises over equal steps, whose middles have these variates. */
  public static double[] of(double[] variates, double[] rises) {
    double[] smooth = rises.clone();
    for (int k = 0; k < rises.length; k++) {
      if (variates[k] > FROM) {
        double own = at(variates[k], variates, rises);
        smooth[k] = Double.isNaN(own) ? rises[k] : own;
      }
    }
    return smooth;
  }

  /**
   * By local likelihood: a rise is the mean of as many exponentials as its step has seasons. NaN if
   * ties leave no such tail.
   */
  private static double at(double variate, double[] variates, double[] rises) {
    double[] weights = new double[rises.length];
    double total = 0;
    double moment = 0;
    for (int j = 0; j < rises.length; j++) {
      double y = variates[j];
      weights[j] =
          Math.exp(-y - Math.exp(-y) - 0.5 * Math.pow((y - variate) / (WIDTH * variate), 2));
      total += weights[j];
      moment += weights[j] * y;
    }
    double centre = moment / total;
    UnivariateFunction score =
        shape -> {
          double sum = 0;
          for (int j = 0; j < rises.length; j++) {
            double apart = variates[j] - centre;
            sum += weights[j] * rises[j] * apart * Math.exp(-shape * apart);
          }
          return sum;
        };
    if (score.value(-STEEPEST) <= 0 || score.value(STEEPEST) >= 0) {
      return Double.NaN;
    }
    double shape = new BrentSolver(1e-12, 1e-10, 0).solve(1000, score, -STEEPEST, STEEPEST);
    double sum = 0;
    for (int j = 0; j < rises.length; j++) {
      sum += weights[j] * rises[j] * Math.exp(shape * (variate - variates[j]));
    }
    return sum / total;
  }
}
