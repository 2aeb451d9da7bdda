package org.tlets.tpd.pairs;

import java.util.Arrays;
import org.tlets.util.numerics.Quantiles;

/** The largest norms among a total of pairs, in time order. They are kept as squares. */
final class Norms {
  /** An order statistic is first placed in a histogram, with 32 bins to each power of two. */
  private static final int DROPPED_BITS = 47;

  private static final int BINS = 512;

  private final double least;
  private int[] times;
  private double[] squares;
  private int size;
  private int total;

  /** The bin that was last looked into: its values, and how many lie in those below. */
  private double[] bin = new double[0];

  private int below;

  /** It keeps the squares above the least. */
  Norms(int capacity, double least) {
    this.least = least;
    times = new int[capacity];
    squares = new double[capacity];
  }

  /** Counts up to 64 more pairs, of which any may be offered. */
  void expect(int pairs) {
    total += pairs;
    if (size + Long.SIZE >= times.length) {
      times = Arrays.copyOf(times, 2 * times.length);
      squares = Arrays.copyOf(squares, times.length);
    }
  }

  void offer(int time, double square) {
    times[size] = time;
    squares[size] = square;
    size += exceeds(square, least);
  }

  int total() {
    return total;
  }

  /** Whether these norms hold the order statistics that the quantile needs. */
  boolean reach(double quantile) {
    return size > (1 - quantile) * total + 2;
  }

  double quantile(double probability) {
    return total == 0
        ? Double.NaN
        : Quantiles.interpolate(this::orderStatistic, total, probability);
  }

  double orderStatistic(int k) {
    int rank = k - (total - size);
    if (rank < below || rank >= below + bin.length) {
      openBin(rank);
    }
    return Math.sqrt(Quantiles.select(bin, rank - below));
  }

  int[] timesAbove(double cut) {
    // The largest square whose root is not above the cut.
    double limit = cut < 0 ? -1 : Math.nextDown(Math.nextDown(cut * cut));
    while (cut >= 0 && limit < Double.MAX_VALUE && !(Math.sqrt(Math.nextUp(limit)) > cut)) {
      limit = Math.nextUp(limit);
    }
    int[] kept = new int[size + 1];
    int count = 0;
    for (int i = 0; i < size && !Double.isNaN(cut); i++) {
      kept[count] = times[i];
      count += exceeds(squares[i], limit);
    }
    return Arrays.copyOf(kept, count);
  }

  private void openBin(int rank) {
    long base = Double.doubleToRawLongBits(Math.max(0.25, least)) >> DROPPED_BITS;
    int[] counts = new int[BINS];
    for (int i = 0; i < size; i++) {
      counts[binOf(squares[i], base)]++;
    }
    int wanted = 0;
    for (below = 0; below + counts[wanted] <= rank; wanted++) {
      below += counts[wanted];
    }
    bin = new double[counts[wanted]];
    for (int i = 0, at = 0; at < bin.length; i++) {
      if (binOf(squares[i], base) == wanted) {
        bin[at++] = squares[i];
      }
    }
  }

  private static int binOf(double square, long base) {
    int steps = (int) ((Double.doubleToRawLongBits(square) >> DROPPED_BITS) - base);
    return Math.max(0, Math.min(BINS - 1, steps));
  }

  /** 1 if a is above b, and else 0; with no branch, which would be mispredicted half the time. */
  private static int exceeds(double a, double b) {
    return (int) (Double.doubleToRawLongBits(b - a) >>> 63);
  }
}
