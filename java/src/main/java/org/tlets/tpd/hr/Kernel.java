package org.tlets.tpd.hr;

import org.tlets.util.numerics.Fused;
import org.tlets.util.numerics.Normal;

/**
 * Sums the log-density of {@link HuslerReiss} and its derivatives over a chunk of pairs, in steps
 * that each obey the rules of {@link Loops}. With w = u / lambda, e = a1 a2, S = phi(a1) Phi(a2), T
 * = Phi(a1) phi(a2), and K the second term of B:
 *
 * <pre>
 * lambda B'    = S a2 + T a1 - K (e + 1)
 * lambda^2 B'' = e (2 phi(a1) phi(a2) - S a2 - T a1) + 2 w (T - S) + K (e (e + 1) + 2 - 4 w^2)
 * V' = 2 phi(a1) / x1^2,   lambda V'' = -e V'
 * </pre>
 *
 * <p>B underflows where w is large. The loops give rubbish for those few pairs, which are then done
 * again one by one.
 */
final class Kernel {
  private static final ThreadLocal<Kernel> SCRATCH = ThreadLocal.withInitial(Kernel::new);

  /** Added to a1 so that an exact 0 has a sign. */
  private static final double NUDGE = 1e-200;

  /** Four more values of B cannot take a running product from this range out of a double's. */
  private static final double PRODUCT_RANGE = 1e140;

  /** phi(a1). */
  private final double[] phi = row();

  /** Phi(a1). */
  private final double[] cdf1 = row();

  /** phi(a1) M(a2), which is (1 - Phi(a2)) x1^2 / x2^2. */
  private final double[] tail2 = row();

  /** The log-likelihood ratio against independence, without log B. */
  private final double[] logLikRatio = row();

  private final double[] bracket = row();
  private final double[] slope = row();
  private final double[] curvature = row();

  private Kernel() {}

  static Kernel ofThisThread() {
    return SCRATCH.get();
  }

  private static double[] row() {
    return new double[Chunk.CAPACITY];
  }

  void add(Chunk chunk, double lambda, boolean derivatives, Tally tally) {
    int n = chunk.paddedSize();
    double[] u = chunk.logRatio;
    double inverse = 1 / lambda;
    // phi(a1) = phi(lambda) (x1 / x2) exp(-w^2 / 2), which is accurate for any large lambda.
    Loops.gaussian(u, inverse, chunk.ratio, Normal.density(lambda), phi, n);
    Loops.mills(u, -inverse, lambda, phi, cdf1, n);
    Loops.mills(u, inverse, lambda, phi, tail2, n);
    firstCdf(u, lambda, inverse, n);
    exponentPart(chunk.inverseSquare, n);
    bracket(chunk.coupling, chunk.lowSquare, 0.5 * inverse, n);
    if (derivatives) {
      crossTerms(chunk.coupling, n);
      firstTermSlope(u, lambda, inverse, n);
      secondTerm(u, chunk.lowSquare, lambda * lambda, inverse, n);
      firstTermCurvature(chunk.coupling, n);
      secondTermDerivatives(2 - 4 * lambda * lambda, n);
      ofLogarithm(inverse, n);
      exponentDerivatives(chunk.inverseSquare, inverse, n);
    }
    if (chunk.greatestLogRatio * inverse > Loops.GAUSSIAN_RANGE) {
      redoFarPairs(chunk, lambda);
    }
    if (chunk.leastLogLikRatio.length > 0) {
      tally.floored += applyFloor(chunk.leastLogLikRatio, chunk.size);
    }
    for (int run = 0, from = 0; run < chunk.runs; from = chunk.runEnds[run++]) {
      int block = chunk.runBlocks[run];
      tally.logLikRatio[block] += sumLogLikRatio(from, chunk.runEnds[run]);
      if (derivatives) {
        tally.slope[block] += sum(slope, from, chunk.runEnds[run]);
        tally.curvature[block] += sum(curvature, from, chunk.runEnds[run]);
      }
    }
  }

  /** Turns the tail beyond |a1| into Phi(a1). */
  private void firstCdf(double[] u, double lambda, double inverse, int n) {
    for (int i = 0; i < n; i++) {
      double a = Fused.madd(u[i], -inverse, lambda) + NUDGE;
      double sign = a / Math.abs(a);
      cdf1[i] = (0.5 + 0.5 * sign) - sign * cdf1[i];
    }
  }

  /** V at independence, less V. */
  private void exponentPart(double[] inverseSquare, int n) {
    for (int i = 0; i < n; i++) {
      logLikRatio[i] = inverseSquare[i] * (1 - cdf1[i] + tail2[i]);
    }
  }

  private void bracket(double[] coupling, double[] lowSquare, double halfInverse, int n) {
    for (int i = 0; i < n; i++) {
      bracket[i] = cdf1[i] * (1 - coupling[i] * tail2[i]) + lowSquare[i] * halfInverse * phi[i];
    }
  }

  /** Overwrites tail2 with S, and cdf1 with T. */
  private void crossTerms(double[] coupling, int n) {
    for (int i = 0; i < n; i++) {
      double phi2 = phi[i] * coupling[i];
      double t = cdf1[i] * phi2;
      tail2[i] = phi[i] - phi2 * tail2[i];
      cdf1[i] = t;
    }
  }

  private void firstTermSlope(double[] u, double lambda, double inverse, int n) {
    for (int i = 0; i < n; i++) {
      double skew = u[i] * inverse * (tail2[i] - cdf1[i]);
      slope[i] = lambda * (tail2[i] + cdf1[i]) + skew;
      curvature[i] = skew;
    }
  }

  private void firstTermCurvature(double[] coupling, int n) {
    for (int i = 0; i < n; i++) {
      curvature[i] = cdf1[i] * (2 * phi[i] * phi[i] * coupling[i] - slope[i]) - 2 * curvature[i];
    }
  }

  /** Overwrites cdf1 with e, and tail2 with K. */
  private void secondTerm(double[] u, double[] lowSquare, double square, double inverse, int n) {
    double half = 0.5 * inverse;
    for (int i = 0; i < n; i++) {
      double w = u[i] * inverse;
      tail2[i] = lowSquare[i] * half * phi[i];
      cdf1[i] = square - w * w;
    }
  }

  private void secondTermDerivatives(double rest, int n) {
    for (int i = 0; i < n; i++) {
      double e = cdf1[i];
      double k = tail2[i];
      double second = curvature[i] + k * (e * (e + 5) + rest);
      slope[i] -= k * (e + 1);
      curvature[i] = second;
    }
  }

  /** Turns the derivatives of B, times powers of lambda, into those of log B. */
  private void ofLogarithm(double inverse, int n) {
    for (int i = 0; i < n; i++) {
      double scale = inverse / bracket[i];
      double first = slope[i] * scale;
      curvature[i] = curvature[i] * scale * inverse - first * first;
      slope[i] = first;
    }
  }

  private void exponentDerivatives(double[] inverseSquare, double inverse, int n) {
    for (int i = 0; i < n; i++) {
      double v = 2 * phi[i] * inverseSquare[i];
      double second = curvature[i] + v * cdf1[i] * inverse;
      slope[i] -= v;
      curvature[i] = second;
    }
  }

  /** Out here Phi(a2) is 1 and phi(a2) is 0, and B is divided by phi(a1) to keep it in range. */
  private void redoFarPairs(Chunk chunk, double lambda) {
    double inverse = 1 / lambda;
    for (int i = 0; i < chunk.size; i++) {
      double w = chunk.logRatio[i] * inverse;
      if (w > Loops.GAUSSIAN_RANGE) {
        double e = lambda * lambda - w * w;
        double k = chunk.lowSquare[i] * 0.5 * inverse;
        logLikRatio[i] = chunk.inverseSquare[i] + Normal.logDensity(lambda - w);
        bracket[i] = Normal.mills(w - lambda) + k;
        double scale = inverse / bracket[i];
        slope[i] = (lambda + w - k * (e + 1)) * scale;
        double second = k * (e * (e + 1) + 2 - 4 * w * w) - e * (lambda + w) - 2 * w;
        curvature[i] = second * scale * inverse - slope[i] * slope[i];
      }
    }
  }

  /**
   * Raises pairs to the floor, measures their ratios from floored independence, and counts the
   * raised.
   */
  private int applyFloor(double[] leastLogLikRatio, int n) {
    int floored = 0;
    for (int i = 0; i < n; i++) {
      // 1 - 1 / B bounds log B from below, which clears most pairs without a logarithm.
      if (logLikRatio[i] + 1 - 1 / bracket[i] < leastLogLikRatio[i]
          && logLikRatio[i] + Math.log(bracket[i]) < leastLogLikRatio[i]) {
        logLikRatio[i] = leastLogLikRatio[i];
        bracket[i] = 1;
        slope[i] = 0;
        curvature[i] = 0;
        floored++;
      }
      if (leastLogLikRatio[i] > 0) {
        logLikRatio[i] -= leastLogLikRatio[i];
      }
    }
    return floored;
  }

  /**
   * The whole log-likelihood ratio of some pairs, with one logarithm for as many as a product can
   * hold.
   */
  private double sumLogLikRatio(int from, int to) {
    double sum = 0;
    double product = 1;
    int i = from;
    while (i < to - 3) {
      // The logarithm stays out of this loop, or its values could not stay in registers.
      for (; i < to - 3 && product < PRODUCT_RANGE && product > 1 / PRODUCT_RANGE; i += 4) {
        product *= (bracket[i] * bracket[i + 1]) * (bracket[i + 2] * bracket[i + 3]);
        sum += (logLikRatio[i] + logLikRatio[i + 1]) + (logLikRatio[i + 2] + logLikRatio[i + 3]);
      }
      if (!(product < PRODUCT_RANGE && product > 1 / PRODUCT_RANGE)) {
        sum += Math.log(product);
        product = 1;
      }
    }
    for (; i < to; i++) {
      product *= bracket[i];
      sum += logLikRatio[i];
    }
    return sum + Math.log(product);
  }

  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
    }
    for (; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }
}
