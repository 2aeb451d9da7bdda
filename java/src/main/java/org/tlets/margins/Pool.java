package org.tlets.margins;

/**
 * The empirical distribution of m sorted values. A value of rank r has probability r / (m + 1),
 * tied values share their mean rank, and other values are interpolated.
 */
final class Pool {
  /** A rank this near a whole number is that number, so that a round trip gives the value back. */
  private static final double RANK_TOLERANCE = 1e-6;

  private final double[] sorted;
  private final int size;

  /** How many values lie below the last one asked for. */
  private int below;

  Pool(double[] sorted, int size) {
    this.sorted = sorted;
    this.size = size;
  }

  /** Calls must come in ascending order. */
  double probability(double x) {
    while (below < size && sorted[below] < x) {
      below++;
    }
    double rank;
    if (below == size) {
      rank = size + 0.5;
    } else if (sorted[below] == x) {
      rank = 0.5 * (below + 1 + endOfTie(below));
    } else if (below == 0) {
      rank = 0.5;
    } else {
      rank = below + (x - sorted[below - 1]) / (sorted[below] - sorted[below - 1]);
    }
    return rank / (size + 1);
  }

  /** The inverse of {@link #probability}, held within the values. */
  double value(double probability) {
    double rank = Math.max(1, Math.min(size, probability * (size + 1)));
    int whole = (int) (rank + RANK_TOLERANCE);
    double x = sorted[whole - 1];
    if (rank - whole > RANK_TOLERANCE) {
      x += (rank - whole) * (sorted[whole] - x);
    }
    return x;
  }

  /** The index just past the last value equal to the one at this index. */
  private int endOfTie(int index) {
    int low = index + 1;
    int high = low < size && sorted[low] == sorted[index] ? size : low;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] == sorted[index]) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
