package org.tlets.tpd.model;

import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.work.Workers;

/**
 * MA(q) for coefficients of at least 0. With w = (1, theta), the TPD at lag h is the sum of w[j]
 * w[j + h] over the sum D of w[j]^2. Differentiating D s(h) = sum w[j] w[j + h] once and twice
 * gives
 *
 * <pre>
 * D ds(h)/dk      = w[k + h] + w[k - h] - 2 s(h) w[k]
 * D d2s(h)/dk dl  = [|k - l| = h] - 2 s(h) [k = l] - 2 w[k] ds(h)/dl - 2 w[l] ds(h)/dk
 * </pre>
 *
 * @param lags the number of lags
 */
public record MaMap(int lags) implements TpdMap {
  /** A filter longer than this takes long enough to need cancelling. */
  private static final int LONG = 1000;

  @Override
  public double[] tpd(double[] par) {
    return autocorrelation(Polynomials.withLeadingOne(par), lags);
  }

  @Override
  public Expansion expand(double[] par) {
    int q = par.length;
    double[] w = Polynomials.withLeadingOne(par);
    double[] tpd = autocorrelation(w, lags);
    double inverse = 1 / lagged(w, 0);
    double[][] jacobian = new double[lags][];
    double[] zeros = new double[q];
    for (int h = 1; h <= lags; h++) {
      jacobian[h - 1] = h <= q ? slopes(w, h, tpd[h - 1], inverse) : zeros;
    }
    return Expansion.of(
        jacobian,
        weights -> {
          double[] gradient = Matrices.combineRows(jacobian, weights);
          double total = Matrices.dot(weights, tpd);
          double[][] result = Matrices.square(q);
          for (int k = 0; k < q; k++) {
            for (int l = 0; l <= k; l++) {
              double band = k == l ? -2 * total : k - l <= lags ? weights[k - l - 1] : 0;
              result[k][l] = (band - 2 * (par[k] * gradient[l] + par[l] * gradient[k])) * inverse;
              result[l][k] = result[k][l];
            }
          }
          return result;
        });
  }

  /** The derivatives of the TPD at lag h in each coefficient, given 1 / D. */
  private static double[] slopes(double[] w, int h, double tpd, double inverse) {
    double[] row = new double[w.length - 1];
    for (int k = 1; k < w.length; k++) {
      double neighbours = (k + h < w.length ? w[k + h] : 0) + (k >= h ? w[k - h] : 0);
      row[k - 1] = (neighbours - 2 * tpd * w[k]) * inverse;
    }
    return row;
  }

  /** The autocorrelation of a filter with these weights, from lag 1. */
  static double[] autocorrelation(double[] weights, int lags) {
    double total = lagged(weights, 0);
    double[] result = new double[lags];
    for (int h = 1; h <= lags && h < weights.length; h++) {
      if (weights.length > LONG) {
        Workers.checkCancelled();
      }
      result[h - 1] = lagged(weights, h) / total;
    }
    return result;
  }

  static double lagged(double[] weights, int lag) {
    return Matrices.dot(weights, weights, lag);
  }
}
