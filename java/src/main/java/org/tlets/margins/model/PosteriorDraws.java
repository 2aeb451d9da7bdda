package org.tlets.margins.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Halton;
import org.tlets.util.numerics.Normal;
import org.tlets.util.work.Defaults;

/**
 * Fixed, evenly spread draws for each kind of uncertainty in a fit. Draw j of every kind together
 * make one posterior draw. They are a Halton sequence, so a mean over them has little error and
 * needs no seed.
 */
public enum PosteriorDraws {
  /** How often the tail's threshold, or a lower level, is passed. */
  RATE,
  /** The size of the excesses. */
  SCALE,
  SLOPE,
  CLUSTERS,
  /** The error in a standard error, which makes a normal draw Student's. */
  SPREAD,
  /** The error of a simulation: the part that two answers share, and the rest. */
  SIMULATION,
  RARER_SIMULATION;

  public static final int DRAWS = 1024;

  /** Entry [kind][draw]. */
  private static final double[][] UNIFORMS =
      IntStream.range(0, values().length)
          .mapToObj(k -> Halton.uniforms(k, DRAWS))
          .toArray(double[][]::new);

  private static final double[][] NORMALS =
      Arrays.stream(UNIFORMS)
          .map(row -> Arrays.stream(row).map(Normal::quantile).toArray())
          .toArray(double[][]::new);

  @SuppressWarnings("EnumOrdinal") // The tables are made from values(), in that order.
  public double uniform(int draw) {
    return UNIFORMS[ordinal()][draw];
  }

  @SuppressWarnings("EnumOrdinal")
  public double normal(int draw) {
    return NORMALS[ordinal()][draw];
  }

  /** The normal error of a slope along one of several axes. */
  public static double slope(int axis, int draw) {
    return axis == 0 ? SLOPE.normal(draw) : FurtherSlopes.NORMALS[axis - 1][draw];
  }

  /** Made only for a fit with several covariates. */
  private static final class FurtherSlopes {
    static final double[][] NORMALS =
        IntStream.range(1, (int) Defaults.number("limit.covariates"))
            .mapToObj(axis -> Halton.normals(values().length - 1 + axis, DRAWS))
            .toArray(double[][]::new);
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
}
