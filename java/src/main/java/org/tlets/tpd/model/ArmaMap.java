package org.tlets.tpd.model;

import java.util.Arrays;
import java.util.Optional;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.numerics.Taylor;

/**
 * ARMA(p, q) of any order, through its MA(infinity) weights psi; the parameters are the p AR
 * coefficients and then the MA ones.
 *
 * @param p the AR order
 * @param lags the number of lags
 * @param rounding 0 for the model itself; otherwise the kink of max(psi, 0) is rounded over this
 *     width, which lets Newton's method settle on an optimum where a weight is 0. Weights whose
 *     signs have settled for good have no kink nearby, and may stay as they are.
 */
public record ArmaMap(int p, int lags, double rounding) implements TpdMap {
  /** A fit's weights must decay faster than this, which bounds their number. */
  public static final double SLOWEST_DECAY = 0.999;

  @Override
  public double[] tpd(double[] par) {
    if (!Polynomials.decays(Arrays.copyOf(par, p), SLOWEST_DECAY)) {
      double[] outside = new double[lags];
      Arrays.fill(outside, Double.NaN);
      return outside;
    }
    Optional<GeometricTail> tail = GeometricTail.of(par, p, rounding);
    if (tail.isPresent()) {
      Taylor[] terms = tail.get().tpd(lags, false);
      double[] tpd = new double[lags];
      Arrays.setAll(tpd, h -> Math.max(0, terms[h].value()));
      return tpd;
    }
    return MaMap.autocorrelation(positive(Arma.of(p, par).weights(lags)), lags);
  }

  @Override
  public Expansion expand(double[] par) {
    Optional<GeometricTail> tail = GeometricTail.of(par, p, rounding);
    if (tail.isEmpty()) {
      return new Weights(par);
    }
    Taylor[] tpd = tail.get().tpd(lags, true);
    double[][] jacobian = new double[lags][];
    Arrays.setAll(jacobian, h -> tpd[h].gradient());
    return Expansion.of(
        jacobian,
        weights -> {
          Taylor sum = new Taylor(par.length, 0);
          for (int h = 0; h < lags; h++) {
            sum.add(weights[h], tpd[h]);
          }
          return sum.hessian();
        });
  }

  private double[] positive(double[] psi) {
    double[] w = new double[psi.length];
    for (int j = 0; j < w.length; j++) {
      double x = psi[j];
      w[j] = x <= 0 ? 0 : x >= rounding ? x - 0.5 * rounding : 0.5 * x * x / rounding;
    }
    return w;
  }

  /**
   * With A(B) the AR polynomial, psi's derivative in the ith AR coefficient is B^i psi / A, and in
   * the ith MA coefficient B^i / A. The TPD is a function of w = max(psi, 0), as in {@link MaMap}.
   */
  private final class Weights implements Expansion {
    private final double[] ar;
    private final double[] psi;
    private final double[] w;
    private final double[] overAr;
    private final double[] psiOverAr;
    private final double[] tpd;
    private final double total;

    /** Row k is the derivative of w in parameter k. */
    private final double[][] slopes;

    private final double[][] jacobian;

    Weights(double[] par) {
      ar = Arrays.copyOf(par, p);
      psi = Arma.of(p, par).weights(lags);
      w = positive(psi);
      overAr = Polynomials.divide(Arrays.copyOf(new double[] {1}, psi.length), ar);
      psiOverAr = Polynomials.divide(psi.clone(), ar);
      tpd = MaMap.autocorrelation(w, lags);
      total = MaMap.lagged(w, 0);
      slopes = new double[par.length][psi.length];
      jacobian = new double[lags][par.length];
      for (int k = 0; k < par.length; k++) {
        for (int j = 0; j < psi.length; j++) {
          slopes[k][j] = positiveSlope(j) * psiSlope(k, j);
        }
        double own = 2 * Matrices.dot(slopes[k], w);
        for (int h = 1; h <= lags; h++) {
          double cross = Matrices.dot(slopes[k], w, h) + Matrices.dot(w, slopes[k], h);
          jacobian[h - 1][k] = (cross - own * tpd[h - 1]) / total;
        }
      }
    }

    @Override
    public double[][] jacobian() {
      return jacobian;
    }

    /**
     * Let F be the weighted sum of TPDs, D = w'w, and T the Toeplitz matrix of the lags' weights,
     * so that D F = w'Tw / 2. Differentiating that twice, with M = (T - 2 F I) / D:
     *
     * <pre>
     * F_kl = w_k' M w_l + (M w)' w_kl - (D_k F_l + D_l F_k) / D
     * </pre>
     *
     * <p>Here w_kl comes from the rounded kink, and from psi's own second derivatives: 2 B^(i + j)
     * psi / A^2 in two AR coefficients, B^(i + j) / A^2 in an AR and an MA one, and 0 in two MA
     * ones.
     */
    @Override
    public double[][] curvature(double[] weights) {
      int size = slopes.length;
      double sum = Matrices.dot(weights, tpd);
      double[] gradient = Matrices.combineRows(jacobian, weights);
      double[] inW = band(w, weights, sum);
      double[] inPsi = new double[w.length];
      Arrays.setAll(inPsi, j -> inW[j] * positiveSlope(j));
      double[] twiceAr = Polynomials.divide(psiOverAr.clone(), ar);
      double[] mixed = Polynomials.divide(overAr.clone(), ar);
      double[] own = new double[size];
      Arrays.setAll(own, k -> 2 * Matrices.dot(slopes[k], w) / total);
      double[][] result = Matrices.square(size);
      for (int k = 0; k < size; k++) {
        double[] banded = band(slopes[k], weights, sum);
        for (int l = 0; l <= k; l++) {
          double entry = Matrices.dot(banded, slopes[l]) + rounded(inW, k, l);
          if (l < p) {
            int shift = lag(k) + lag(l);
            entry +=
                k < p ? 2 * Matrices.dot(inPsi, twiceAr, shift) : Matrices.dot(inPsi, mixed, shift);
          }
          result[k][l] = entry - own[k] * gradient[l] - own[l] * gradient[k];
          result[l][k] = result[k][l];
        }
      }
      return result;
    }

    /** (T - 2 sum I) x / total, where T is the Toeplitz matrix of the lags' weights. */
    private double[] band(double[] x, double[] weights, double sum) {
      double[] result = new double[x.length];
      double[] moved = new double[x.length];
      for (int h = 1; h <= lags && h < x.length; h++) {
        // Copies, because a loop is vectorised only if its arrays share their index.
        Arrays.fill(moved, 0, h, 0);
        System.arraycopy(x, 0, moved, h, x.length - h);
        Matrices.addScaled(result, weights[h - 1], moved, x.length);
        System.arraycopy(x, h, moved, 0, x.length - h);
        Matrices.addScaled(result, weights[h - 1], moved, x.length - h);
      }
      double share = 1 / total;
      for (int j = 0; j < x.length; j++) {
        result[j] = (result[j] - 2 * sum * x[j]) * share;
      }
      return result;
    }

    /** The curvature that comes from the rounded kink itself. */
    private double rounded(double[] inW, int k, int l) {
      double sum = 0;
      for (int j = 0; j < psi.length && rounding > 0; j++) {
        if (psi[j] > 0 && psi[j] < rounding) {
          sum += inW[j] * psiSlope(k, j) * psiSlope(l, j) / rounding;
        }
      }
      return sum;
    }

    private int lag(int k) {
      return k < p ? k + 1 : k - p + 1;
    }

    private double psiSlope(int k, int j) {
      return j < lag(k) ? 0 : (k < p ? psiOverAr : overAr)[j - lag(k)];
    }

    private double positiveSlope(int j) {
      return psi[j] >= rounding ? 1 : psi[j] > 0 ? psi[j] / rounding : 0;
    }
  }
}
