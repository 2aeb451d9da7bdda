package org.tlets.margins.model;

import java.util.Arrays;
import org.hipparchus.special.Erf;
import org.tlets.util.numerics.IndexSort;

/**
 * Fixed, evenly spread draws for each kind of uncertainty in a fit. Draw j of every kind together
 * make one posterior draw. They are a Halton sequence, so a mean over them has little error and
 * needs no seed.
 */
public enum PosteriorDraws {
  /** How often the tail's threshold, or a lower level, is passed. */
  RATE(2),
  /** The size of the excesses. */
  SCALE(3),
  SLOPE(5),
  CLUSTERS(7),
  /** The error in a standard error, which makes a normal draw Student's. */
  SPREAD(11),
  /** The error of a simulation: the part that two answers share, and the rest. */
  SIMULATION(13),
  RARER_SIMULATION(17);

  public static final int DRAWS = 1024;

  /** Entry [kind][draw]. */
  private static final double[][] UNIFORMS =
      Arrays.stream(values()).map(kind -> halton(kind.base)).toArray(double[][]::new);

  private static final double[][] NORMALS =
      Arrays.stream(UNIFORMS)
          .map(row -> Arrays.stream(row).map(u -> Math.sqrt(2) * Erf.erfInv(2 * u - 1)).toArray())
          .toArray(double[][]::new);

  private final int base;

  PosteriorDraws(int base) {
    this.base = base;
  }

  @SuppressWarnings("EnumOrdinal") // The tables are made from values(), in that order.
  public double uniform(int draw) {
    return UNIFORMS[ordinal()][draw];
  }

  @SuppressWarnings("EnumOrdinal")
  public double normal(int draw) {
    return NORMALS[ordinal()][draw];
  }

  /** What makes a normal draw Student's t, with these degrees of freedom or at least 3. */
  public static double stretch(int draw, double freedom) {
    return 1 / Math.sqrt(gamma(SPREAD.normal(draw), Math.max(3, freedom) / 2));
  }

  /** A gamma value with mean 1 and this shape: Wilson and Hilferty's cube of a normal one. */
  public static double gamma(double normal, double shape) {
    double spread = 1 / (3 * Math.sqrt(shape));
    double root = Math.max(0.25, 1 - spread * spread + spread * normal);
    return root * root * root;
  }

  /** By their ranks, so that each kind alone takes even quantiles. */
  private static double[] halton(int base) {
    double[] points = new double[DRAWS];
    for (int j = 0; j < DRAWS; j++) {
      double digit = 1;
      for (int rest = j + DRAWS / 3; rest > 0; rest /= base) {
        digit /= base;
        points[j] += digit * (rest % base);
      }
    }
    int[] order = IndexSort.of(points);
    for (int rank = 0; rank < DRAWS; rank++) {
      points[order[rank]] = (rank + 0.5) / DRAWS;
    }
    return points;
  }
}
