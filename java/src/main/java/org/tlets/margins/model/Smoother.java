package org.tlets.margins.model;

import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * The posterior of numbers that were seen with normal errors, if they are an unknown constant plus
 * a Gaussian process. With V the errors' covariance, S that plus the process's, and P the inverse
 * of S less its part along the constant, the mean is y - V P y and the covariance V - V P V.
 */
final class Smoother {
  private final double[][] noise;
  private final double[][] factor;

  /** The inverse of S, times a vector of ones. */
  private final double[] ones;

  private final double[] mean;
  private final double evidence;

  /** P times each column of V. */
  private final double[][] projected;

  /** The process has this standard deviation, and the kernel for its correlations. */
  Smoother(double[] seen, double[][] noise, double[][] kernel, double size) {
    this.noise = noise;
    factor = new double[seen.length][];
    for (int a = 0; a < seen.length; a++) {
      factor[a] = noise[a].clone();
      Matrices.addScaled(factor[a], size * size, kernel[a], seen.length);
    }
    Matrices.factor(factor, 0);
    ones = Matrices.solve(factor, Vectors.filled(seen.length, 1));
    double[] residual = project(seen);
    mean = seen.clone();
    Matrices.addScaled(mean, -1, Matrices.combineRows(noise, residual), seen.length);
    double sum = -0.5 * (Matrices.dot(seen, residual) + Math.log(Vectors.sum(ones)));
    for (int a = 0; a < seen.length; a++) {
      sum -= Math.log(factor[a][a]);
    }
    evidence = sum;
    projected = new double[seen.length][];
    for (int a = 0; a < seen.length; a++) {
      projected[a] = project(noise[a]);
    }
  }

  double[] mean() {
    return mean;
  }

  double covariance(int a, int b) {
    return noise[a][b] - Matrices.dot(noise[a], projected[b]);
  }

  /** The log of the likelihood of this size, up to a constant. */
  double evidence() {
    return evidence;
  }

  private double[] project(double[] vector) {
    double[] solved = Matrices.solve(factor, vector);
    Matrices.addScaled(solved, -Vectors.sum(solved) / Vectors.sum(ones), ones, solved.length);
    return solved;
  }
}
