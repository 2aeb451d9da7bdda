package org.tlets.tpd.model;

import org.tlets.util.numerics.Polynomials;
import org.tlets.util.work.Workers;

/** The innovations recursion, with the TPD in place of the autocovariance. */
public final class Innovations {
  private final double[][] coefficients;
  private final double[] variances;

  /** Runs to the given order, on TPDs from lag 0. */
  public Innovations(double[] tpd, int order) {
    coefficients = new double[order + 1][];
    variances = new double[order + 1];
    for (int n = 0; n <= order; n++) {
      Workers.checkCancelled();
      double[] row = new double[n];
      variances[n] = tpd[0];
      for (int k = 0; k < n; k++) {
        double sum = tpd[n - k];
        for (int j = 0; j < k; j++) {
          sum -= coefficients[k][k - j - 1] * row[n - j - 1] * variances[j];
        }
        row[n - k - 1] = sum / variances[k];
        variances[n] -= sum * row[n - k - 1];
      }
      coefficients[n] = row;
    }
  }

  /** The recursion on TPDs from lag 1. */
  public static Innovations fromLagOne(double[] tpd, int order) {
    return new Innovations(Polynomials.withLeadingOne(tpd), order);
  }

  /** The MA(q) coefficients. */
  public double[] row(int q) {
    return coefficients[q].clone();
  }

  /** The squared prediction errors, from order 0. All are positive for a valid TPD. */
  public double[] variances() {
    return variances.clone();
  }
}
