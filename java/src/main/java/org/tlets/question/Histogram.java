package org.tlets.question;

/** Upper quantiles of a long sample in one pass, from bins that are each 0.1% wide. */
final class Histogram {
  /** A bin is a float's sign, exponent and first ten mantissa bits. */
  private static final int DROPPED_BITS = 13;

  private static final int BINS = 1 << (32 - DROPPED_BITS);

  /** After construction, the number of values in each bin and all those above it. */
  private final int[] counts = new int[BINS + 1];

  Histogram(double[] values, int from) {
    for (int t = from; t < values.length; t++) {
      counts[(flip(Float.floatToRawIntBits((float) values[t])) >> DROPPED_BITS) + BINS / 2]++;
    }
    for (int bin = BINS - 1; bin >= 0; bin--) {
      counts[bin] += counts[bin + 1];
    }
  }

  /** The level that this share of the sample exceeds. */
  double levelExceeded(double share) {
    double wanted = share * counts[0];
    if (wanted < 0.5 || share >= 1) {
      return share >= 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    int low = 0;
    int high = BINS;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (counts[middle] >= wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double within = (counts[low] - wanted) / (counts[low] - counts[high]);
    return edge(low) + within * (edge(high) - edge(low));
  }

  private static double edge(int bin) {
    return Float.intBitsToFloat(flip((bin - BINS / 2) << DROPPED_BITS));
  }

  /** Makes a float's bits sort as the float does, and back again. */
  private static int flip(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
