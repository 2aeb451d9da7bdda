package org.tlets.tpd.hr;

import java.util.Arrays;

/**
 * A run of pairs small enough to stay in the processor's cache, with everything precomputed that
 * does not depend on lambda. Each pair is ordered so that x1 is at least x2.
 */
final class Chunk {
  static final int CAPACITY = 512;

  /** A chunk doubles its room from at least this. Many variables make very many small groups. */
  private static final int LEAST_ROOM = 32;

  /** Vector loops run to a multiple of this, over zeros, which spares them a slow scalar end. */
  private static final int LANES = 8;

  double[] logRatio;
  double[] ratio;

  /** 1 / x1^2. */
  double[] inverseSquare;

  /** (x2 / x1)^2, or 0 if x2 is censored: with the next, that reduces B to Phi(a1). */
  double[] coupling;

  /** x2^2, or 0 if x2 is censored. */
  double[] lowSquare;

  /** The log-likelihood ratio at which a pair meets the density floor; empty without a floor. */
  double[] leastLogLikRatio;

  /** Neighbours in one block form a run, which ends just before its entry here. */
  int[] runEnds = new int[4];

  int[] runBlocks = new int[4];
  int runs;
  int size;
  double greatestLogRatio;

  /** With room for so many pairs, and for more when they come. */
  Chunk(boolean floored, int expected) {
    int room = Math.min(CAPACITY, Math.max(LEAST_ROOM, Integer.highestOneBit(2 * expected - 1)));
    logRatio = new double[room];
    ratio = new double[room];
    inverseSquare = new double[room];
    coupling = new double[room];
    lowSquare = new double[room];
    leastLogLikRatio = new double[floored ? room : 0];
  }

  /** Makes room for one more pair, and returns its place. */
  int append(int block) {
    if (size == ratio.length) {
      logRatio = Arrays.copyOf(logRatio, 2 * size);
      ratio = Arrays.copyOf(ratio, 2 * size);
      inverseSquare = Arrays.copyOf(inverseSquare, 2 * size);
      coupling = Arrays.copyOf(coupling, 2 * size);
      lowSquare = Arrays.copyOf(lowSquare, 2 * size);
      leastLogLikRatio = Arrays.copyOf(leastLogLikRatio, 2 * leastLogLikRatio.length);
    }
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
