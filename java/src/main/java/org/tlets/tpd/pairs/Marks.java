package org.tlets.tpd.pairs;

/**
 * A series' values, with a bit for each that is observed and for each that is large. All its lags
 * share them.
 */
final class Marks {
  final double[] values;
  final long[] seen;
  private double square = Double.NaN;
  private long[] large;

  Marks(double[] values) {
    this.values = values;
    seen = bitsAbove(-1);
  }

  /** The values whose square is above this. */
  synchronized long[] above(double least) {
    if (least >= 0 && least != square) {
      large = bitsAbove(least);
      square = least;
    }
    return least < 0 ? seen : large;
  }

  private long[] bitsAbove(double least) {
    long[] bits = new long[values.length / Long.SIZE + 2];
    for (int start = 0; start < values.length; start += Long.SIZE) {
      long word = 0;
      for (int t = Math.min(start + Long.SIZE, values.length) - 1; t >= start; t--) {
        word = word << 1 | (values[t] * values[t] > least ? 1 : 0);
      }
      bits[start >>> 6] = word;
    }
    return bits;
  }
}
