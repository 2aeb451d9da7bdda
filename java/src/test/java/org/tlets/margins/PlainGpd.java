package org.tlets.margins;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The GPD's likelihood, maximised and integrated by brute force. */
final class PlainGpd {
  private PlainGpd() {}

  static double survival(double y, double scale, double shape) {
    return Math.pow(Math.max(0, 1 + shape * y / scale), -1 / shape);
  }

  static double logLikelihood(double[] excesses, double scale, double shape) {
    double sum = 0;
    for (double y : excesses) {
      sum -= Math.log(scale) + (1 + 1 / shape) * Math.log1p(shape * y / scale);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  /** The best scale and shape; a shape of NaN is estimated. */
  static double[] fit(double[] y, double shape) {
    double best =
        Double.isNaN(shape) ? peak(s -> logLikelihood(y, scale(y, s), s), -0.9, 1.5) : shape;
    return new double[] {scale(y, best), best};
  }

  private static double scale(double[] y, double shape) {
    double largest = Arrays.stream(y).max().orElseThrow();
    return peak(s -> logLikelihood(y, s, shape), Math.max(0, -shape * largest), 2 * largest);
  }

  /** Golden-section search. */
  private static double peak(DoubleUnaryOperator f, double from, double to) {
    double ratio = (Math.sqrt(5) - 1) / 2;
    double far = to;
    double near = from;
    double inner = near + ratio * (far - near);
    double height = f.applyAsDouble(inner);
    for (int i = 0; i < 36; i++) {
      double other = far + ratio * (near - far);
      double otherHeight = f.applyAsDouble(other);
      if (otherHeight > height) {
        far = inner;
        inner = other;
        height = otherHeight;
      } else {
        near = far;
        far = other;
      }
    }
    return inner;
  }

  /**
   * The mean and deviation of the shape, and then of the log of the scale, under a prior that is
   * flat in both. The scale must be near 1.
   */
  static double[] posterior(double[] excesses) {
    double[] sums = new double[5];
    for (double shape = -0.79; shape < 1.2; shape += 0.04) {
      for (double log = -1.2; log < 1.2; log += 0.04) {
        double weight = Math.exp(excesses.length + logLikelihood(excesses, Math.exp(log), shape));
        double[] terms = {1, shape, shape * shape, log, log * log};
        Arrays.setAll(sums, k -> sums[k] + weight * terms[k]);
      }
    }
    double[] m = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
    return new double[] {m[1], Math.sqrt(m[2] - m[1] * m[1]), m[3], Math.sqrt(m[4] - m[3] * m[3])};
  }

  /** The quantiles at (i + 1/2) / size. */
  static double[] quantiles(int size, double scale, double shape) {
    return IntStream.range(0, size)
        .mapToDouble(i -> scale * (Math.pow(1 - (i + 0.5) / size, -shape) - 1) / shape)
        .toArray();
  }
}
