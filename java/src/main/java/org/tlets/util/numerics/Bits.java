package org.tlets.util.numerics;

import java.util.function.IntPredicate;

/** Sets of bits, kept in words of 64. */
public final class Bits {
  private Bits() {}

  /** The 64 bits from this position on. A spare word must follow the last that is asked for. */
  public static long from(long[] bits, int position) {
    int word = position >>> 6;
    return (bits[word] >>> position) | (bits[word + 1] << 1 << ~position);
  }

  /** The positions below a length that pass a test, with a spare word. */
  public static long[] of(int length, IntPredicate test) {
    long[] bits = new long[length / Long.SIZE + 2];
    for (int t = 0; t < length; t++) {
      bits[t >>> 6] |= test.test(t) ? 1L << t : 0;
    }
    return bits;
  }

  /** How many positions two sets of one length share. */
  public static int shared(long[] a, long[] b) {
    int count = 0;
    for (int w = 0; w < a.length; w++) {
      count += Long.bitCount(a[w] & b[w]);
    }
    return count;
  }

  /** The positions of one set that the other has so many later. */
  public static long[] followed(long[] first, long[] second, int lag) {
    long[] both = new long[first.length];
    for (int w = 0; w + lag / Long.SIZE + 1 < first.length; w++) {
      both[w] = first[w] & from(second, w * Long.SIZE + lag);
    }
    return both;
  }
}
