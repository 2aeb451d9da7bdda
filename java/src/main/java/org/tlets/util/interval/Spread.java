package org.tlets.util.interval;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/** The spread of replicates, which come one to a row. */
public final class Spread {
  private Spread() {}

  /** Resampling M blocks, for M - 1 degrees of freedom, understates a variance by this factor. */
  static double inflation(double freedom) {
    return 1 + 1 / freedom;
  }

  /** The sample variance; exactly 0 for equal values. */
  public static double variance(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    double squares = 0;
    for (double value : values) {
      double deviation = (value - values[0]) - sum / values.length;
      squares += deviation * deviation;
    }
    return squares / (values.length - 1);
  }

  /**
   * Satterthwaite's degrees of freedom for the sum of some residuals' squares. They are few if a
   * few residuals make up most of it, and at most one less than their number.
   */
  public static double freedom(double[] residuals) {
    double[] squares = Arrays.stream(residuals).map(residual -> residual * residual).toArray();
    double mean = Vectors.sum(squares) / squares.length;
    double own = 2 * squares.length * mean * mean / variance(squares);
    return own < squares.length - 1 ? own : squares.length - 1;
  }

  /** The covariance of the estimates that the columns replicate. */
  public static double[][] covariance(double[][] rows, double freedom) {
    double[][] shifted = new double[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      shifted[r] = rows[r].clone();
      Matrices.addScaled(shifted[r], -1, rows[0], rows[0].length);
    }
    return Matrices.covariance(shifted, inflation(freedom));
  }

  /** Their standard errors. */
  public static double[] errors(double[][] rows, double freedom) {
    double[] errors = new double[rows[0].length];
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Math.sqrt(inflation(freedom) * variance(Matrices.column(rows, k)));
    }
    return errors;
  }

  /** The standard errors in a covariance matrix. */
  public static double[] errors(double[][] covariance) {
    double[] errors = new double[covariance.length];
    for (int k = 0; k < errors.length; k++) {
      errors[k] = Math.sqrt(covariance[k][k]);
    }
    return errors;
  }
}
