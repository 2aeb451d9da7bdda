package org.tlets.tpd.model;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;

/**
 * A model with one or two AR terms, in partial autocorrelations k that fill a box. With r the
 * slowest decay, phi1 = r k1 (1 - k2) and phi2 = r^2 k2. The MA coefficients stay as they are.
 *
 * @param inner the map in the coefficients
 * @param p the AR order
 */
public record PartialMap(TpdMap inner, int p) implements TpdMap {
  private static final double RATE = ArmaMap.SLOWEST_DECAY - 1e-7;

  public double[] coefficients(double[] partials) {
    double[] par = partials.clone();
    par[0] *= RATE * (p == 2 ? 1 - partials[1] : 1);
    if (p == 2) {
      par[1] *= RATE * RATE;
    }
    return par;
  }

  public double[] partials(double[] coefficients) {
    double[] par = coefficients.clone();
    if (p == 2) {
      par[1] /= RATE * RATE;
    }
    par[0] /= RATE * (p == 2 ? Math.max(1e-9, 1 - par[1]) : 1);
    return par;
  }

  @Override
  public double[] tpd(double[] par) {
    return inner.tpd(coefficients(par));
  }

  @Override
  public Expansion expand(double[] par) {
    Expansion own = inner.expand(coefficients(par));
    double[][] jacobian = new double[own.jacobian().length][];
    Arrays.setAll(jacobian, h -> pull(own.jacobian()[h], par));
    return Expansion.of(
        jacobian,
        weights -> {
          double[][] result = own.curvature(weights);
          double[][] half = new double[par.length][];
          Arrays.setAll(half, k -> pull(result[k], par));
          for (int k = 0; k < par.length; k++) {
            for (int l = 0; l < par.length; l++) {
              result[k][l] = half[l][k];
            }
            result[k] = pull(result[k], par);
          }
          if (p == 2) {
            double cross = RATE * Matrices.combineRows(own.jacobian(), weights)[0];
            result[0][1] -= cross;
            result[1][0] -= cross;
          }
          return result;
        });
  }

  /** A gradient in the coefficients, as one in the partials. */
  private double[] pull(double[] gradient, double[] par) {
    double[] pulled = gradient.clone();
    pulled[0] *= RATE * (p == 2 ? 1 - par[1] : 1);
    if (p == 2) {
      pulled[1] = RATE * (RATE * gradient[1] - par[0] * gradient[0]);
    }
    return pulled;
  }
}
