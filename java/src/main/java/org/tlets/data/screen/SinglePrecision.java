package org.tlets.data.screen;

import java.util.HashSet;
import java.util.Set;

/** Finds rounded decimals that were stored in single precision, as 276.15 is as 276.149994. */
final class SinglePrecision {
  private static final int MOST_DECIMALS = 6;

  /** A value may be this many of a float's steps off, as it is after a product with 0.1. */
  private static final double SLACK = 1.5;

  /** A smaller share of a value is the noise of double precision. */
  private static final double NOISE = 1e-11;

  /** So many different values must show it, each with a chance of under a quarter otherwise. */
  private static final int WITNESSES = 12;

  /** Degrees Celsius that were stored in kelvin have the errors of values near this. */
  private static final double KELVIN = 300;

  private SinglePrecision() {}

  /** The decimals; or the same array if the values are exact, or were never rounded. */
  static double[] restore(double[] values) {
    for (double least : new double[] {0, KELVIN}) {
      double scale = 1;
      for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
        if (fits(values, scale, least)) {
          if (isShown(values, scale, least)) {
            return rounded(values, scale);
          }
          break;
        }
      }
    }
    return values;
  }

  private static double slack(double value, double least) {
    return SLACK * Math.ulp((float) Math.max(least, Math.abs(value)));
  }

  private static double error(double value, double scale) {
    return Math.abs(value - Math.rint(value * scale) / scale);
  }

  private static boolean fits(double[] values, double scale, double least) {
    for (double value : values) {
      if (error(value, scale) > slack(value, least)) {
        return false;
      }
    }
    return true;
  }

  /** Large values fit any decimals, so only those whose floats are much finer can show them. */
  private static boolean isShown(double[] values, double scale, double least) {
    Set<Double> witnesses = new HashSet<>();
    for (int t = 0; t < values.length && witnesses.size() < WITNESSES; t++) {
      double value = values[t];
      // A tiny amount is no rounded zero.
      if (Math.abs(value) * scale > 0.5
          && error(value, scale) > NOISE * Math.max(least, Math.abs(value))
          && 8 * slack(value, least) * scale < 1) {
        witnesses.add(value);
      }
    }
    return witnesses.size() == WITNESSES;
  }

  private static double[] rounded(double[] values, double scale) {
    double[] decimals = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      decimals[t] = Math.rint(values[t] * scale) / scale;
    }
    return decimals;
  }
}
