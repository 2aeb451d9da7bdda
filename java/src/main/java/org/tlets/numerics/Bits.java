package org.tlets.numerics;

/** Sets of bits, kept in words of 64. */
public final class Bits {
  private Bits() {}

  /** The 64 bits from this position on. A spare word must follow the last that is asked for. */
  public static long from(long[] bits, int position) {
    int word = position >>> 6;
    return (bits[word] >>> position) | (bits[word + 1] << 1 << ~position);
  }
}
