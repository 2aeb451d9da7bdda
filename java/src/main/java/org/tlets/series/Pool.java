package org.tlets.series;

/**
 * The empirical distribution of m sorted values, up to a cut. A value of rank r has probability r /
 * (m + 1), tied values share their mean rank, and other values are interpolated.
 */
final class Pool {
  /** A rank this near a whole number is that number, so that a round trip gives the value back. */
  private static final double RANK_TOLERANCE = 1e-6;

  private final double[] sorted;
  private final int size;

  /** Where the tail model starts; infinite if there is none. */
  final double cut;

  /** The probability above the cut. */
  final double tailMass;

  private final boolean tiedCut;

  /** How many values lie below the last one asked for. */
  private int below;

  Pool(double[] sorted, int size, MarginRule rule) {
    this.sorted = sorted;
    this.size = size;
    if (rule.tail() != MarginRule.Tail.GPD || size == 0) {
      cut = Double.POSITIVE_INFINITY;
      tailMass = 0;
      tiedCut = false;
      return;
    }
    cut =
        rule.seasonal()
            ? sorted[Quantiles.rank(size, rule.quantile()) - 1]
            : Quantiles.ofSorted(sorted, size, rule.quantile());
    int upTo = size;
    while (upTo > 0 && sorted[upTo - 1] > cut) {
      upTo--;
    }
    // Ties at the cut belong to the body, which leaves the tail less than its nominal share.
    tiedCut = upTo > 1 && sorted[upTo - 2] == cut;
    tailMass = tiedCut ? (size - upTo + 0.5) / (size + 1) : 1 - rule.quantile();
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean inTail(double x) {
    return tiedCut ? x > cut : x >= cut;
  }

  /** The probability of a value that is not in the tail. Calls must come in ascending order. */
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
    return Math.min(rank / (size + 1), 1 - tailMass);
  }

  /** The inverse of {@link #probability}, held within the values and below the cut. */
  double value(double probability) {
    double rank = Math.max(1, Math.min(size, probability * (size + 1)));
    int whole = (int) (rank + RANK_TOLERANCE);
    double x = sorted[whole - 1];
    if (rank - whole > RANK_TOLERANCE) {
      x += (rank - whole) * (sorted[whole] - x);
    }
    return Math.min(x, cut);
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
