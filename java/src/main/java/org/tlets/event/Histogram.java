package org.tlets.event;

import java.util.Arrays;

/** The upper quantiles of simulated values, from one run of them or from many. */
public final class Histogram {
  /** A bin is a float's sign, exponent and first ten mantissa bits: 0.1% wide. */
  private static final int DROPPED_BITS = 13;

  /** All values, with those too low to be binned. */
  private final double total;

  private final int firstBin;

  /** The number of values in each bin from the first, and in all those above it. */
  private final long[] counts;

  private Histogram(double total, int firstBin, long[] counts) {
    this.total = total;
    this.firstBin = firstBin;
    this.counts = counts;
  }

  /** Of the first so many entries, which are the highest of a total number of values. */
  static Histogram of(double[] values, int size, double total) {
    int firstBin = size == 0 ? 0 : bin(values[0]);
    int lastBin = firstBin;
    for (int i = 0; i < size; i++) {
      firstBin = Math.min(firstBin, bin(values[i]));
      lastBin = Math.max(lastBin, bin(values[i]));
    }
    long[] counts = new long[lastBin - firstBin + 2];
    for (int i = 0; i < size; i++) {
      counts[bin(values[i]) - firstBin]++;
    }
    for (int bin = counts.length - 2; bin >= 0; bin--) {
      counts[bin] += counts[bin + 1];
    }
    return new Histogram(total, firstBin, counts);
  }

  /** Of both runs together. */
  public Histogram plus(Histogram other) {
    int first = Math.min(firstBin, other.firstBin);
    long[] sums =
        new long[Math.max(firstBin + counts.length, other.firstBin + other.counts.length) - first];
    Arrays.setAll(sums, k -> from(first + k) + other.from(first + k));
    return new Histogram(total + other.total, first, sums);
  }

  /** The level that this share of all values exceeds; at most the share that was binned. */
  public double levelExceeded(double share) {
    double wanted = share * total;
    if (wanted < 0.5 || share >= 1) {
      return share >= 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    int low = 0;
    int high = counts.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (counts[middle] >= wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double within = (counts[low] - wanted) / (counts[low] - counts[high]);
    return edge(low + firstBin) + within * (edge(high + firstBin) - edge(low + firstBin));
  }

  /** The inverse of {@link #levelExceeded}, for a value that was binned. */
  public double shareAbove(double value) {
    int bin = bin(value);
    double within = Math.max(0, Math.min(1, (value - edge(bin)) / (edge(bin + 1) - edge(bin))));
    return (from(bin) - within * (from(bin) - from(bin + 1))) / total;
  }

  /** Whether this share of all values lies above the lowest bin, which may have lost some. */
  boolean holds(double share) {
    return counts[0] > 0 && counts[1] >= share * total;
  }

  /** The number of values in a bin and above it. */
  private long from(int bin) {
    return counts[Math.max(0, Math.min(counts.length - 1, bin - firstBin))];
  }

  private static int bin(double value) {
    return flip(Float.floatToRawIntBits((float) value)) >> DROPPED_BITS;
  }

  private static double edge(int bin) {
    return Float.intBitsToFloat(flip(bin << DROPPED_BITS));
  }

  /** Makes a float's bits sort as the float does, and back again. */
  private static int flip(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
