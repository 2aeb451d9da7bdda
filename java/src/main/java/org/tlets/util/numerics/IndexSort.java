package org.tlets.util.numerics;

import org.tlets.util.work.Workers;

/** Sorts indices by value with a radix sort, so that the time grows in step with the length. */
public final class IndexSort {
  /**
   * A digit has at most this many bits. Up to the length below two digits serve, and then three.
   */
  private static final int MOST_DIGIT_BITS = 11;

  private static final int LONG = 1 << 18;

  /**
   * Values are measured from this share of their range below the least, and so span few powers of
   * 2.
   */
  private static final double BELOW = 1.0 / 64;

  /** Up to this length, insertion is faster. */
  private static final int SHORT = 48;

  private IndexSort() {}

  /** The indices of the values that are not NaN, by ascending value; ties keep their order. */
  public static int[] of(double[] values) {
    int count = Vectors.observed(values, 0, values.length);
    int[] order = new int[count];
    for (int i = 0, at = 0; at < count; i++) {
      if (!Double.isNaN(values[i])) {
        order[at++] = i;
      }
    }
    sort(values, order, 0, count);
    return order;
  }

  /** The values that are not NaN, in ascending order. */
  public static double[] sorted(double[] values) {
    return Vectors.pick(values, of(values));
  }

  /** Sorts on the leading bits in which the values differ, then again within each tie of those. */
  private static void sort(double[] values, int[] order, int from, int to) {
    int n = to - from;
    if (n <= SHORT) {
      insert(values, order, from, to);
      return;
    }
    double[] range = unsortedRange(values, order, from, to);
    if (range.length == 0) {
      return;
    }
    double origin = range[0] - BELOW * (range[1] - range[0]);
    origin = Double.isFinite(range[1] - origin) ? origin : 0;
    int bits = Math.min(MOST_DIGIT_BITS, (Integer.SIZE - Integer.numberOfLeadingZeros(n)) / 2 + 3);
    int width = Math.min(Integer.SIZE, (n > LONG ? 3 : 2) * bits);
    long least = key(range[0] - origin);
    int shift =
        Math.max(0, Long.SIZE - width - Long.numberOfLeadingZeros(key(range[1] - origin) - least));
    long[] packed = new long[n];
    for (int i = 0; i < n; i++) {
      int index = order[from + i];
      packed[i] = ((key(values[index] - origin) - least) >>> shift << Integer.SIZE) | index;
    }
    unpack(values, sortUpperHalf(packed, width, bits), order, from);
  }

  /** The least and the greatest of some values; or nothing, if they are in order already. */
  private static double[] unsortedRange(double[] values, int[] order, int from, int to) {
    int i = from + 1;
    while (i < to && values[order[i]] >= values[order[i - 1]]) {
      i++;
    }
    if (i == to) {
      return new double[0];
    }
    double least = values[order[from]];
    double most = values[order[i - 1]];
    for (; i < to; i++) {
      double value = values[order[i]];
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    return new double[] {least, most};
  }

  private static void unpack(double[] values, long[] packed, int[] order, int from) {
    int start = 0;
    for (int i = 0; i < packed.length; i++) {
      order[from + i] = (int) packed[i];
      if (i == packed.length - 1 || packed[i + 1] >>> Integer.SIZE != packed[i] >>> Integer.SIZE) {
        if (i > start) {
          sort(values, order, from + start, from + i + 1);
        }
        start = i + 1;
      }
    }
  }

  private static long[] sortUpperHalf(long[] packed, int width, int bits) {
    long[] source = packed;
    long[] target = new long[packed.length];
    for (int shift = Integer.SIZE; shift < Integer.SIZE + width; shift += bits) {
      Workers.checkCancelled();
      distribute(source, target, shift, starts(source, shift, 1 << bits));
      long[] swap = source;
      source = target;
      target = swap;
    }
    return source;
  }

  /** Where the items with each digit start, and then where the last end. */
  private static int[] starts(long[] items, int shift, int digits) {
    int[] starts = new int[digits + 1];
    for (long item : items) {
      starts[((int) (item >>> shift) & (digits - 1)) + 1]++;
    }
    for (int d = 0; d < digits; d++) {
      starts[d + 1] += starts[d];
    }
    return starts;
  }

  private static void distribute(long[] source, long[] target, int shift, int[] next) {
    int mask = next.length - 2;
    for (long item : source) {
      target[next[(int) (item >>> shift) & mask]++] = item;
    }
  }

  private static void insert(double[] values, int[] order, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int index = order[i];
      int j = i;
      for (; j > from && values[order[j - 1]] > values[index]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = index;
    }
  }

  /** A long that sorts as the value does. */
  private static long key(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }
}
