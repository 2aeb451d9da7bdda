package org.tlets.hr;

import java.util.Arrays;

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

  /** The log-likelihood ratio at which a pair meets the density floor; empty without a floor. */
  final double[] leastLogLikRatio;

  /** Neighbours in one block form a run, which ends just before its entry here. */
  int[] runEnds = new int[4];

  int[] runBlocks = new int[4];
  int runs;
  int size;
  double greatestLogRatio;

  Chunk(boolean floored) {
    leastLogLikRatio = new double[floored ? CAPACITY : 0];
  }

  /** Makes room for one more pair, and returns its place. */
  int append(int block) {
    if (runs == 0 || runBlocks[runs - 1] != block) {
      if (runs == runEnds.length) {
        runEnds = Arrays.copyOf(runEnds, 2 * runs);
        runBlocks = Arrays.copyOf(runBlocks, 2 * runs);
      }
      runBlocks[runs++] = block;
    }
    runEnds[runs - 1] = size + 1;
    return size++;
  }

  int paddedSize() {
    return (size + LANES - 1) / LANES * LANES;
  }
}
