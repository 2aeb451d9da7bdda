package org.tlets.margins.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.tlets.margins.Gpd;
import org.tlets.util.work.Workers;

/**
 * Excesses, of which some may be censored, and their likelihood under a GPD.
 *
 * <p>With tau = shape / scale, the likelihood peaks at a shape k: the sum of log(1 + tau y) over
 * all excesses, for each exact one. That leaves a search in w = log(1 + tau times the largest).
 */
final class TailSample {
  /** A search starts from the best of the points so far apart, out to so many on each side. */
  private static final double STEP = 2;

  private static final int STEPS = 6;

  /** It then halves its step down to this. */
  private static final double TOLERANCE = 1e-3;

  final double[] exact;

  /** The least that each of the others can be. */
  final double[] censored;

  final double largest;

  TailSample(double[] exact, double... censored) {
    this.exact = exact;
    this.censored = censored;
    largest = all().max().orElseThrow();
  }

  int size() {
    return exact.length + censored.length;
  }

  DoubleStream all() {
    return DoubleStream.concat(Arrays.stream(exact), Arrays.stream(censored));
  }

  /** Never quite 0, where the scale is a limit. In units of the largest excess. */
  static double tau(double w) {
    return Math.abs(w) < 1e-6 ? 1e-6 : Math.expm1(w);
  }

  /** The log of k / tau, which is the best scale in units of the largest excess. */
  double logScale(double w) {
    Workers.checkCancelled();
    return Math.log((Gpd.meanLog(exact, largest, 1 + tau(w)) + censoredPart(w)) / tau(w));
  }

  /** The censored excesses' part in k. */
  double censoredPart(double w) {
    return censored.length == 0
        ? 0
        : Gpd.meanLog(censored, largest, 1 + tau(w)) * censored.length / exact.length;
  }

  /** The maximum-likelihood fit; a shape of NaN is estimated. */
  Gpd fit(double shape) {
    if (censored.length == 0) {
      return Gpd.fit(exact, shape);
    }
    if (Double.isNaN(shape)) {
      double w = peak(this::profile);
      double scale = Math.exp(logScale(w));
      return new Gpd(scale * largest, tau(w) * scale);
    }
    double least = Math.max(0, -shape);
    DoubleUnaryOperator scale = v -> largest * (least + Math.exp(v));
    return new Gpd(
        scale.applyAsDouble(peak(v -> logLikelihood(new Gpd(scale.applyAsDouble(v), shape)))),
        shape);
  }

  /** The log-likelihood of the best GPD with a shape of -1 or more. */
  double greatestLogLikelihood() {
    return exact.length * (profile(peak(this::profile)) - Math.log(largest) - 1);
  }

  double logLikelihood(Gpd gpd) {
    DoubleUnaryOperator log = y -> Math.log(Math.max(Double.MIN_NORMAL, gpd.survival(y)));
    return (1 + gpd.shape()) * Arrays.stream(exact).map(log).sum()
        + Arrays.stream(censored).map(log).sum()
        - exact.length * Math.log(gpd.scale());
  }

  /** For each exact excess, and but for a constant. */
  private double profile(double w) {
    double logScale = logScale(w);
    double shape = tau(w) * Math.exp(logScale);
    // Below a shape of -1 the likelihood has no bound, so the search is led back.
    return shape < -1 ? 1e3 * shape : censoredPart(w) - logScale - shape;
  }

  private static double peak(DoubleUnaryOperator height) {
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = -STEPS; k <= STEPS; k++) {
      double own = height.applyAsDouble(k * STEP);
      if (own > highest) {
        best = k * STEP;
        highest = own;
      }
    }
    for (double step = STEP / 2; step > TOLERANCE; step /= 2) {
      double centre = best;
      for (int side = -1; side <= 1 && best == centre; side += 2) {
        double own = height.applyAsDouble(centre + side * step);
        if (own > highest) {
          best = centre + side * step;
          highest = own;
        }
      }
    }
    return best;
  }
}
