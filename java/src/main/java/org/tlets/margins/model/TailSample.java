package org.tlets.margins.model;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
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
  /** A search climbs from 0 in steps of this size, and takes at most so many. */
  private static final double STEP = 2;

  private static final int STEPS = 12;

  /** It then halves its step down to this. */
  private static final double TOLERANCE = 2e-3;

  final double[] exact;

  /** The least that each of the others can be. */
  final double[] censored;

  final double largest;

  /**
   * The best GPD with a shape of -1 or more.
   *
   * @param gpd the fit
   * @param logLikelihood its log-likelihood
   */
  record Peak(Gpd gpd, double logLikelihood) {}

  TailSample(double[] exact, double... censored) {
    this.exact = exact;
    this.censored = censored;
    largest =
        Math.max(Arrays.stream(exact).max().orElse(0), Arrays.stream(censored).max().orElse(0));
  }

  /** The excesses at some times. */
  static TailSample of(int[] times, IntToDoubleFunction excess, IntPredicate censored) {
    return new TailSample(
        Arrays.stream(times).filter(censored.negate()).mapToDouble(excess).toArray(),
        Arrays.stream(times).filter(censored).mapToDouble(excess).toArray());
  }

  /** With all excesses above this one censored there. */
  TailSample censoredAt(double most) {
    return new TailSample(
        Arrays.stream(exact).filter(y -> y <= most).toArray(),
        DoubleStream.concat(Arrays.stream(exact).filter(y -> y > most), Arrays.stream(censored))
            .map(y -> Math.min(most, y))
            .toArray());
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
      return peak().gpd();
    }
    double least = Math.max(0, -shape);
    DoubleUnaryOperator scale = v -> largest * (least + Math.exp(v));
    return new Gpd(
        scale.applyAsDouble(highest(v -> logLikelihood(new Gpd(scale.applyAsDouble(v), shape)))),
        shape);
  }

  Peak peak() {
    double w = highest(this::profile);
    double scale = Math.exp(logScale(w));
    return new Peak(
        new Gpd(scale * largest, tau(w) * scale),
        exact.length * (profile(w) - Math.log(largest) - 1));
  }

  private double logLikelihood(Gpd gpd) {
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

  private static double highest(DoubleUnaryOperator height) {
    double best = 0;
    double most = height.applyAsDouble(0);
    for (int side = -1; side <= 1 && best == 0; side += 2) {
      for (int k = 1; k <= STEPS; k++) {
        double own = height.applyAsDouble(side * k * STEP);
        if (!(own > most)) {
          break;
        }
        best = side * k * STEP;
        most = own;
      }
    }
    for (double step = STEP / 2; step > TOLERANCE; step /= 2) {
      double centre = best;
      for (int side = -1; side <= 1 && best == centre; side += 2) {
        double own = height.applyAsDouble(centre + side * step);
        if (own > most) {
          best = centre + side * step;
          most = own;
        }
      }
    }
    return best;
  }
}
