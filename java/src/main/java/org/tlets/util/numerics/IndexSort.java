package org.tlets.util.numerics;

import org.tlets.util.work.Workers;

/** Sorts indices by value with a radix sort, so that the time grows in step with the length. */
public final class IndexSort {
  /** A digit has the first of these numbers of bits, or up to the last length the second. */
  private static final int DIGIT_BITS = 11;

  private static final int SMALL_DIGIT_BITS = 8;
  private static final int SMALL = 2000;

  /** Up to this length, insertion is faster. */
  private static final int SHORT = 48;

  private IndexSort() {}

  /** The indices of the values that are not NaN, by ascending value; ties keep their order. */
  public static int[] of(double[] values) {
    int count = 0;
    for (double value : values) {
      count += Double.isNaN(value) ? 0 : 1;
    }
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
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long key = key(values[order[i]]);
      least = Math.min(least, key);
      most = Math.max(most, key);
    }
    if (least == most) {
      return;
    }
    int shift = Math.max(0, 32 - Long.numberOfLeadingZeros(most - least));
    long[] packed = new long[n];
    for (int i = 0; i < n; i++) {
      int index = order[from + i];
      packed[i] = ((key(values[index]) - least) >>> shift << 32) | index;
    }
    packed = sortUpperHalf(packed);
    int start = 0;
    for (int i = 0; i < n; i++) {
      order[from + i] = (int) packed[i];
      if (i == n - 1 || packed[i + 1] >>> 32 != packed[i] >>> 32) {
        if (i > start) {
          sort(values, order, from + start, from + i + 1);
        }
        start = i + 1;
      }
    }
  }

  private static long[] sortUpperHalf(long[] packed) {
    long[] source = packed;
    long[] target = new long[packed.length];
    int bits = packed.length > SMALL ? DIGIT_BITS : SMALL_DIGIT_BITS;
    for (int shift = 32; shift < 64; shift += bits) {
      Workers.checkCancelled();
      distribute(source, target, shift, 1 << bits);
      long[] swap = source;
      source = target;
      target = swap;
    }
    return source;
  }

  private static void distribute(long[] source, long[] target, int shift, int digits) {
    int[] next = new int[digits + 1];
    for (long item : source) {
      next[((int) (item >>> shift) & (digits - 1)) + 1]++;
    }
    for (int d = 0; d < digits; d++) {
      next[d + 1] += next[d];
    }
    for (long item : source) {
      target[next[(int) (item >>> shift) & (digits - 1)]++] = item;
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
    long bits = Double.doubleToRawLongBits(value);
    return bits ^ ((bits >> 63) & Long.MAX_VALUE);
  }
}
