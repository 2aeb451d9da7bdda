package org.tlets.hr;

/**
 * Sums the log-density of {@link HuslerReiss} and its derivatives over a chunk of pairs, in steps
 * that each obey the rules of {@link Loops}.
 *
 * <p>B underflows where a1 is very negative. So wherever a1 is negative, B and its derivatives are
 * divided by phi(a1), whose logarithm is added back; "scaled" below means just that.
 */
final class Kernel {
  private static final ThreadLocal<Kernel> SCRATCH = ThreadLocal.withInitial(Kernel::new);

  /** Added to a1 so that an exact 0 has a sign. */
  private static final double NUDGE = 1e-200;

  /** A running product of B is folded into its logarithm before it can leave this range. */
  private static final double PRODUCT_RANGE = 1e200;

  private final double[] a1 = row();
  private final double[] a2 = row();

  /** 1 where a1 is negative, else 0. */
  private final double[] negative = row();

  private final double[] phi = row();
  private final double[] scaledPhi = row();

  /** Phi(a1), scaled. */
  private final double[] cdf1 = row();

  /** Phi(a2), or 1 if x2 is censored. */
  private final double[] cdf2 = row();

  /** The gain without the logarithm of scaled B. */
  private final double[] gain = row();

  private final double[] scaledB = row();
  private final double[] slope = row();
  private final double[] curvature = row();
  private final double[] work = row();

  private Kernel() {}

  static Kernel ofThisThread() {
    return SCRATCH.get();
  }

  private static double[] row() {
    return new double[Chunk.CAPACITY];
  }

  void add(Chunk chunk, double lambda, boolean derivatives, Tally tally) {
    int n = chunk.paddedSize();
    double inverse = 1 / lambda;
    arguments(chunk.logRatio, lambda, inverse, n);
    signs(n);
    Loops.gaussian(chunk.logRatio, 0.5 * inverse * inverse, phi, n);
    densities(chunk.ratio, Normal.density(lambda), n);
    Loops.mills(a1, cdf1, n);
    Loops.mills(a2, cdf2, n);
    firstCdf(n);
    exponentGain(chunk.inverseSquare, n);
    unscale(n);
    secondCdf(chunk.coupling, n);
    bracket(chunk.lowSquare, 0.5 * inverse, n);
    if (derivatives) {
      differentiate(chunk, inverse, n);
    }
    if (chunk.leastGain.length > 0) {
      tally.floored += applyFloor(chunk.leastGain, chunk.size);
    }
    for (int from = 0; from < chunk.size; ) {
      from = sumBlock(chunk, from, derivatives, tally);
    }
  }

  private void arguments(double[] u, double lambda, double inverse, int n) {
    for (int i = 0; i < n; i++) {
      double w = u[i] * inverse;
      a1[i] = lambda - w;
      a2[i] = lambda + w;
    }
  }

  private void signs(int n) {
    for (int i = 0; i < n; i++) {
      double a = a1[i] + NUDGE;
      negative[i] = 0.5 - 0.5 * a / Math.abs(a);
    }
  }

  /** phi(a1) = phi(lambda) (x1 / x2) exp(-u^2 / (2 lambda^2)), accurate for any large lambda. */
  private void densities(double[] ratio, double phiLambda, int n) {
    for (int i = 0; i < n; i++) {
      double p = phi[i] * ratio[i] * phiLambda;
      phi[i] = p;
      scaledPhi[i] = negative[i] + (1 - negative[i]) * p;
    }
  }

  /** Turns M(|a1|) into scaled Phi(a1), and M(a2) into phi(a1) M(a2). */
  private void firstCdf(int n) {
    for (int i = 0; i < n; i++) {
      double s = negative[i];
      cdf1[i] = (1 - s) + (s + s - scaledPhi[i]) * cdf1[i];
      cdf2[i] *= phi[i];
    }
  }

  /** V at independence, less V. */
  private void exponentGain(double[] inverseSquare, int n) {
    for (int i = 0; i < n; i++) {
      double s = negative[i];
      gain[i] = inverseSquare[i] * (1 - cdf1[i] * ((1 - s) + s * phi[i]) + cdf2[i]);
    }
  }

  private void unscale(int n) {
    for (int i = 0; i < n; i++) {
      gain[i] -= negative[i] * (0.5 * a1[i] * a1[i] + Normal.LOG_ROOT_TWO_PI);
    }
  }

  private void secondCdf(double[] coupling, int n) {
    for (int i = 0; i < n; i++) {
      cdf2[i] = 1 - coupling[i] * cdf2[i];
    }
  }

  /** Scaled B, leaving its second term in the work array. */
  private void bracket(double[] lowSquare, double halfInverse, int n) {
    for (int i = 0; i < n; i++) {
      double second = lowSquare[i] * halfInverse * scaledPhi[i];
      work[i] = second;
      scaledB[i] = cdf1[i] * cdf2[i] + second;
    }
  }

  /**
   * With e = a1 a2, S = phi(a1) Phi(a2), T = Phi(a1) phi(a2), and K the second term of B:
   *
   * <pre>
   * lambda B'    = S a2 + T a1 - K (e + 1)
   * lambda^2 B'' = -e (S a2 + T a1) + (a2 - a1) (T - S) + 2 e phi(a1) phi(a2)
   *                + K ((e + 1)^2 + 1 - e - (a2 - a1)^2)
   * V' = 2 phi(a1) / x1^2,   lambda V'' = -e V'
   * </pre>
   */
  private void differentiate(Chunk chunk, double inverse, int n) {
    crossTerms(chunk.coupling, n);
    firstTermSlope(n);
    firstTermCurvature(n);
    secondTermCurvature(n);
    logSlope(inverse, n);
    logCurvature(inverse * inverse, n);
    exponentDerivatives(chunk.inverseSquare, inverse, n);
  }

  /** Overwrites cdf2 with S, cdf1 with T, and scaledPhi with phi(a1) phi(a2). */
  private void crossTerms(double[] coupling, int n) {
    for (int i = 0; i < n; i++) {
      double phi2 = phi[i] * coupling[i];
      double p = scaledPhi[i];
      cdf2[i] *= p;
      cdf1[i] *= phi2;
      scaledPhi[i] = p * phi2;
    }
  }

  private void firstTermSlope(int n) {
    for (int i = 0; i < n; i++) {
      slope[i] = cdf2[i] * a2[i] + cdf1[i] * a1[i];
    }
  }

  private void firstTermCurvature(int n) {
    for (int i = 0; i < n; i++) {
      double low = a1[i];
      double high = a2[i];
      curvature[i] =
          low * high * (2 * scaledPhi[i] - slope[i]) + (high - low) * (cdf1[i] - cdf2[i]);
    }
  }

  private void secondTermCurvature(int n) {
    for (int i = 0; i < n; i++) {
      double e = a1[i] * a2[i];
      double gap = a2[i] - a1[i];
      curvature[i] += work[i] * (e * (e + 1) + 2 - gap * gap);
    }
  }

  private void logSlope(double inverse, int n) {
    for (int i = 0; i < n; i++) {
      slope[i] = (slope[i] - work[i] * (a1[i] * a2[i] + 1)) * inverse / scaledB[i];
    }
  }

  private void logCurvature(double inverseSquared, int n) {
    for (int i = 0; i < n; i++) {
      curvature[i] = curvature[i] * inverseSquared / scaledB[i] - slope[i] * slope[i];
    }
  }

  private void exponentDerivatives(double[] inverseSquare, double inverse, int n) {
    for (int i = 0; i < n; i++) {
      double v = 2 * phi[i] * inverseSquare[i];
      slope[i] -= v;
      curvature[i] += v * a1[i] * a2[i] * inverse;
    }
  }

  /** Raises pairs to the floor, measures gains from floored independence, and counts the raised. */
  private int applyFloor(double[] leastGain, int n) {
    int floored = 0;
    for (int i = 0; i < n; i++) {
      // 1 - 1 / B bounds log B from below, which clears most pairs without a logarithm.
      if (gain[i] + 1 - 1 / scaledB[i] < leastGain[i]
          && gain[i] + Math.log(scaledB[i]) < leastGain[i]) {
        gain[i] = leastGain[i];
        scaledB[i] = 1;
        slope[i] = 0;
        curvature[i] = 0;
        floored++;
      }
      if (leastGain[i] > 0) {
        gain[i] -= leastGain[i];
      }
    }
    return floored;
  }

  /** Adds the run of pairs that share the block of the first, and returns where it ends. */
  private int sumBlock(Chunk chunk, int from, boolean derivatives, Tally tally) {
    int block = chunk.block[from];
    double product = 1;
    double gains = 0;
    double slopes = 0;
    double curvatures = 0;
    int i = from;
    for (; i < chunk.size && chunk.block[i] == block; i++) {
      product *= scaledB[i];
      gains += gain[i];
      slopes += slope[i];
      curvatures += curvature[i];
      if (product > PRODUCT_RANGE || product < 1 / PRODUCT_RANGE) {
        gains += Math.log(product);
        product = 1;
      }
    }
    tally.gain[block] += gains + Math.log(product);
    if (derivatives) {
      tally.slope[block] += slopes;
      tally.curvature[block] += curvatures;
    }
    return i;
  }
}
