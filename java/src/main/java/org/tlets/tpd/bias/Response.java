package org.tlets.tpd.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Matrices;

/**
 * How the mean of the {@link Auxiliary} statistic follows a model's scaled TPD, to first order. It
 * has its own slope along each of some directions, and one slope in all others.
 */
final class Response {
  /** A tangent that adds less than this share of its length to the others adds no direction. */
  private static final double DEPENDENT = 1e-6;

  /** Steps that sum to much less than this length in a direction leave its slope at 1. */
  private static final double LEAST_REACH = 0.005;

  /** A slope far below this is not inverted, as that would magnify the noise without bound. */
  private static final double LEAST_SLOPE = 0.05;

  static final Response IDENTITY = uniform(1);

  private final double[][] basis;

  /** Row k is the change of the statistic for a unit step along direction k. */
  private final double[][] slopes;

  private final double[] weights;
  private final double otherSlope;

  /** Entry [k][j] is direction j's coordinate of row k of the slopes. */
  private final double[][] onModel;

  private final double[][] factor;

  private Response(double[][] basis, double[][] slopes, double[] weights, double otherSlope) {
    this.otherSlope = otherSlope;
    this.basis = basis;
    this.slopes = slopes;
    this.weights = weights;
    onModel = new double[basis.length][];
    factor = Matrices.square(basis.length);
    for (int k = 0; k < basis.length; k++) {
      onModel[k] = coordinates(basis, slopes[k], weights);
      for (int j = 0; j <= k; j++) {
        factor[k][j] = Matrices.dot(onModel[k], onModel[j]);
      }
      factor[k][k] += LEAST_SLOPE * LEAST_SLOPE;
    }
    Matrices.factor(factor, 0);
  }

  /** Orthonormal directions, under the weights, that span the tangents. */
  static double[][] basis(List<double[]> tangents, double[] weights) {
    List<double[]> basis = new ArrayList<>();
    for (double[] tangent : tangents) {
      double[] rest = tangent.clone();
      for (double[] known : basis) {
        Matrices.addScaled(rest, -inner(rest, known, weights), known, rest.length);
      }
      double length = Math.sqrt(inner(rest, rest, weights));
      if (length > DEPENDENT * Math.sqrt(inner(tangent, tangent, weights))) {
        double[] unit = new double[rest.length];
        Matrices.addScaled(unit, 1 / length, rest, rest.length);
        basis.add(unit);
      }
    }
    return basis.toArray(new double[0][]);
  }

  /** One slope for all directions, by regressing the statistic's changes on their steps. */
  static Response uniform(double[][] steps, double[][] changes) {
    double products = LEAST_REACH * LEAST_REACH;
    double squares = products;
    for (int i = 0; i < steps.length; i++) {
      products += Matrices.dot(steps[i], changes[i]);
      squares += Matrices.dot(steps[i], steps[i]);
    }
    return uniform(Math.max(LEAST_SLOPE, products / squares));
  }

  private static Response uniform(double slope) {
    return new Response(new double[0][], new double[0][], new double[0], slope);
  }

  /** The same regression with a slope along each direction of a basis, and 1 in the others. */
  static Response fit(double[][] basis, double[][] steps, double[][] changes, double[] weights) {
    double[][] along = new double[steps.length][];
    double[][] gram = Matrices.square(basis.length);
    for (int i = 0; i < along.length; i++) {
      along[i] = coordinates(basis, steps[i], weights);
      for (int k = 0; k < basis.length; k++) {
        Matrices.addScaled(gram[k], along[i][k], along[i], basis.length);
      }
    }
    double[][] slopes = new double[basis.length][];
    for (int k = 0; k < basis.length; k++) {
      gram[k][k] += LEAST_REACH * LEAST_REACH * Arrays.stream(weights).max().orElseThrow();
      slopes[k] = basis[k].clone();
    }
    Matrices.factor(gram, 0);
    for (int i = 0; i < along.length; i++) {
      double[] leverage = Matrices.solve(gram, along[i]);
      for (int k = 0; k < basis.length; k++) {
        Matrices.addScaled(slopes[k], leverage[k], changes[i], weights.length);
        Matrices.addScaled(slopes[k], -leverage[k], steps[i], weights.length);
      }
    }
    return new Response(basis, slopes, weights, 1);
  }

  double[][] slopes() {
    return slopes;
  }

  /** The change of scaled TPD that gives this change of the statistic. */
  double[] invert(double[] change) {
    double[] seen = coordinates(basis, change, weights);
    double[] target = new double[seen.length];
    for (int k = 0; k < target.length; k++) {
      target[k] = Matrices.dot(onModel[k], seen) + LEAST_SLOPE * LEAST_SLOPE * seen[k];
    }
    double[] steps = Matrices.solve(factor, target);
    double[] cause = MathArrays.scale(1 / otherSlope, change);
    for (int k = 0; k < steps.length; k++) {
      Matrices.addScaled(cause, steps[k], basis[k], cause.length);
      Matrices.addScaled(cause, -steps[k] / otherSlope, slopes[k], cause.length);
    }
    return cause;
  }

  private static double[] coordinates(double[][] basis, double[] vector, double[] weights) {
    double[] coordinates = new double[basis.length];
    for (int k = 0; k < basis.length; k++) {
      coordinates[k] = inner(basis[k], vector, weights);
    }
    return coordinates;
  }

  private static double inner(double[] a, double[] b, double[] weights) {
    double sum = 0;
    for (int g = 0; g < a.length; g++) {
      sum += weights[g] * a[g] * b[g];
    }
    return sum;
  }
}
