package org.tlets.tpd.hr;

import java.util.ArrayList;
import java.util.List;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Quick;
import org.tlets.util.work.Workers;

/**
 * A pair group: censored pairs that share one lambda, such as one lag of a series or two columns of
 * a matrix. It is filled once, and can then be summed from any number of threads.
 */
public final class Pairs {

  private static final double LOG_TWO = Math.log(2);

  private final List<Chunk> chunks = new ArrayList<>();
  private final double logFloor;
  private final double[] independent;
  private final int[] bothBelow;
  private double belowRate;
  private int size;
  private final int expected;

  /** The one that is being filled. */
  private Chunk last;

  /**
   * The product of the latest pairs' values, all in one block, which is still owed its logarithm.
   */
  private double product = 1;

  private int productBlock;

  /** Densities below the floor count as the floor; 0 means none. */
  public Pairs(int blocks, double densityFloor) {
    this(blocks, densityFloor, 0);
  }

  /** With room for about so many pairs that are not wholly censored. */
  public Pairs(int blocks, double densityFloor, int expected) {
    this.expected = expected;
    logFloor = Math.log(densityFloor);
    independent = new double[blocks];
    bothBelow = new int[blocks];
  }

  /** Adds a pair that enters by its density. Adding in order of block is fastest. */
  public void add(double x1, double x2, int block) {
    append(Math.max(x1, x2), Math.min(x1, x2), false, block);
    takeLogs(size - 1);
  }

  /**
   * Adds the pairs (x[t], y[t + lag]) at some times, in ascending order. Their logarithms get a
   * loop of their own, in which the processor overlaps several.
   */
  public void addAll(double[] x, double[] y, int lag, int[] times, int[] blockEnds) {
    int first = size;
    for (int k = 0, block = 0; k < times.length; k++) {
      int t = times[k];
      while (t >= blockEnds[block]) {
        block++;
      }
      append(Math.max(x[t], y[t + lag]), Math.min(x[t], y[t + lag]), false, block);
    }
    takeLogs(first);
  }

  /** Adds a pair whose other value is only known to lie below the cut. */
  public void addOneAbove(double x, double cut, int block) {
    append(x, cut, true, block);
    takeLogs(size - 1);
  }

  /** Adds pairs that lie wholly below the cut, which is the same in every call. */
  public void addBothBelow(int count, double cut, int block) {
    belowRate = 1 / (cut * cut);
    bothBelow[block] += count;
    independent[block] -= 2 * belowRate * count;
  }

  private void append(double high, double low, boolean censored, int block) {
    boolean floored = logFloor > Double.NEGATIVE_INFINITY;
    if (size % Chunk.CAPACITY == 0) {
      last = new Chunk(floored, size <= expected ? expected - size : size);
      chunks.add(last);
    }
    Chunk chunk = last;
    int i = chunk.append(block);
    size++;
    double ratio = high / low;
    double inverseSquare = 1 / (high * high);
    chunk.ratio[i] = ratio;

    chunk.inverseSquare[i] = inverseSquare;
    chunk.coupling[i] = censored ? 0 : low * low * inverseSquare;
    chunk.lowSquare[i] = censored ? 0 : low * low;

    double factor = censored ? high : high * low;
    double value = (censored ? 1 : 2) * LOG_TWO - inverseSquare * (1 + ratio * ratio);
    if (floored) {
      value -= 3 * Math.log(factor);
      chunk.leastLogLikRatio[i] = logFloor - value;
      value = Math.max(value, logFloor);
    } else {
      if (block != productBlock || !(product > 1e-100 && product < 1e100)) {
        independent[productBlock] -= 3 * Math.log(product);
        product = 1;
        productBlock = block;
      }
      product *= factor;
    }
    independent[block] += value;
  }

  /** Of the ratios of the pairs from one on. */
  private void takeLogs(int first) {
    for (int c = first / Chunk.CAPACITY; c < chunks.size(); c++) {
      Chunk chunk = chunks.get(c);
      for (int i = Math.max(0, first - c * Chunk.CAPACITY); i < chunk.size; i++) {
        double logRatio = Quick.log(chunk.ratio[i]);
        chunk.logRatio[i] = logRatio;
        if (logRatio > chunk.greatestLogRatio) {
          chunk.greatestLogRatio = logRatio;
        }
      }
    }
  }

  /** The number of pairs with at least one value that is not censored. */
  public int size() {
    return size;
  }

  /** The number of pairs, with those wholly below a Euclidean cut. */
  public int total() {
    int total = size;
    for (int count : bothBelow) {
      total += count;
    }
    return total;
  }

  public int blocks() {
    return independent.length;
  }

  /** The log-likelihood at independence, where lambda is infinite. */
  public double independent(double[] blockWeights) {
    double sum = -3 * Math.log(product) * blockWeights[productBlock];
    for (int b = 0; b < independent.length; b++) {
      sum += blockWeights[b] * independent[b];
    }
    return sum;
  }

  /** The sums at a finite, positive lambda. Without derivatives, those stay 0. */
  public Tally tally(double lambda, boolean derivatives) {
    Tally tally = new Tally(blocks());
    Kernel kernel = Kernel.ofThisThread();
    for (Chunk chunk : chunks) {
      Workers.checkCancelled();
      kernel.add(chunk, lambda, derivatives, tally);
    }
    if (belowRate > 0) {
      double logLikRatio = 2 * belowRate * Normal.cdf(-lambda);
      double slope = derivatives ? -2 * belowRate * Normal.density(lambda) : 0;
      for (int b = 0; b < bothBelow.length; b++) {
        tally.logLikRatio[b] += bothBelow[b] * logLikRatio;
        tally.slope[b] += bothBelow[b] * slope;
        tally.curvature[b] -= bothBelow[b] * slope * lambda;
      }
    }
    return tally;
  }
}
