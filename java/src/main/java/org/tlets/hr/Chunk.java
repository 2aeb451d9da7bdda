package org.tlets.hr;

/**
 * A run of pairs small enough to stay in the processor's cache, with everything precomputed that
 * does not depend on lambda. Each pair is ordered so that x1 is at least x2.
 */
final class Chunk {
  static final int CAPACITY = 512;

  /** Vector loops run to a multiple of this, over zeros, which spares them a slow scalar end. */
  private static final int LANES = 8;

  final double[] logRatio = new double[CAPACITY];
  final double[] ratio = new double[CAPACITY];

  /** 1 / x1^2. */
  final double[] inverseSquare = new double[CAPACITY];

  /** (x2 / x1)^2, or 0 if x2 is censored: with the next, that reduces B to Phi(a1). */
  final double[] coupling = new double[CAPACITY];

  /** x2^2, or 0 if x2 is censored. */
  final double[] lowSquare = new double[CAPACITY];

  /** The gain at which a pair meets the density floor; empty without a floor. */
  final double[] leastGain;

  final short[] block = new short[CAPACITY];
  int size;

  Chunk(boolean floored) {
    leastGain = new double[floored ? CAPACITY : 0];
  }

  int paddedSize() {
    return (size + LANES - 1) / LANES * LANES;
  }
}
