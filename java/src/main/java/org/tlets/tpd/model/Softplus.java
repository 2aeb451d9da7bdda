package org.tlets.tpd.model;

/** The map log(1 + exp(y)) from the line to the half line, and the arithmetic that it carries. */
public final class Softplus {
  /** Above this, softplus is the identity to the last digit. */
  private static final double LINEAR = 37;

  private Softplus() {}

  public static double apply(double y) {
    return y > LINEAR ? y : Math.log1p(Math.exp(y));
  }

  /** The inverse, for x of at least 0. */
  public static double inverse(double x) {
    if (x > LINEAR) {
      return x;
    }
    // expm1 is several times slower than exp, and needed only where the subtraction cancels.
    return Math.log(x > 0.7 ? Math.exp(x) - 1 : Math.expm1(x));
  }

  /** The transformed-linear sum. */
  public static double add(double x, double y) {
    return apply(inverse(x) + inverse(y));
  }

  /** The transformed-linear product of a scalar and x. */
  public static double scale(double a, double x) {
    return apply(a == 0 ? 0 : a * inverse(x));
  }
}
