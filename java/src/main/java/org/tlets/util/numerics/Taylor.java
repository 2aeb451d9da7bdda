package org.tlets.util.numerics;

import java.util.Arrays;

/**
 * A number with its first and second derivatives in a few variables. Like {@link BivariateTaylor}
 * it stands in for Hipparchus's DerivativeStructure, which is several times slower.
 */
public final class Taylor {
  private final int variables;

  /** The value, the gradient, and the Hessian's lower triangle by rows. */
  private final double[] terms;

  public Taylor(int variables, double value) {
    this.variables = variables;
    terms = new double[(variables + 1) * (variables + 2) / 2];
    terms[0] = value;
  }

  /** Variable k; a constant if there is no such variable. */
  public static Taylor variable(int variables, int k, double value) {
    Taylor x = new Taylor(variables, value);
    if (k < variables) {
      x.terms[1 + k] = 1;
    }
    return x;
  }

  public double value() {
    return terms[0];
  }

  public double[] gradient() {
    return Arrays.copyOfRange(terms, 1, 1 + variables);
  }

  public double[][] hessian() {
    double[][] hessian = Matrices.square(variables);
    for (int k = 0, at = 1 + variables; k < variables; k++) {
      for (int l = 0; l <= k; l++) {
        hessian[k][l] = terms[at];
        hessian[l][k] = terms[at++];
      }
    }
    return hessian;
  }

  /** Adds scale times a, in place. */
  public Taylor add(double scale, Taylor a) {
    for (int i = 0; i < terms.length; i++) {
      terms[i] += scale * a.terms[i];
    }
    return this;
  }

  /** Adds scale times a b, in place. */
  public Taylor add(double scale, Taylor a, Taylor b) {
    double[] x = a.terms;
    double[] y = b.terms;
    double x0 = scale * x[0];
    double y0 = scale * y[0];
    terms[0] += x0 * y[0];
    for (int k = 1, at = 1 + variables; k <= variables; k++) {
      terms[k] += x0 * y[k] + y0 * x[k];
      double xk = scale * x[k];
      double yk = scale * y[k];
      for (int l = 1; l <= k; l++, at++) {
        terms[at] += x0 * y[at] + y0 * x[at] + xk * y[l] + yk * x[l];
      }
    }
    return this;
  }

  public Taylor times(Taylor other) {
    return new Taylor(variables, 0).add(1, this, other);
  }

  /** 1 / (v + e) is (1 - e / v + e^2 / v^2) / v, to second order. */
  public Taylor inverse() {
    double v = terms[0];
    Taylor e = new Taylor(variables, -v).add(1, this);
    return new Taylor(variables, 1 / v).add(-1 / (v * v), e).add(1 / (v * v * v), e, e);
  }
}
