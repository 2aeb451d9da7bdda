package org.tlets.data.screen;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.tlets.util.numerics.Vectors;

/** The outermost values of a record, where its codes for a gap mostly lie. */
final class Ends {
  private Ends() {}

  /** A value, and how often it occurs. */
  record Tie(double value, int count) {
    /** Six digits, without trailing zeros, admit a code that was stored in single precision. */
    String digits() {
      return BigDecimal.valueOf(Math.abs(value))
          .round(new MathContext(6))
          .stripTrailingZeros()
          .unscaledValue()
          .toString();
    }

    String times() {
      return count == 1 ? "once" : count + " times";
    }
  }

  /** So many largest distinct values, or with a sign of -1 the smallest, from the outside in. */
  static List<Tie> of(double[] values, int sign, int size) {
    double[] best = Vectors.filled(size, Double.NEGATIVE_INFINITY);
    int[] counts = new int[size];
    int last = size - 1;
    for (double value : values) {
      if (sign * value >= best[last]) {
        int at = 0;
        while (best[at] > sign * value) {
          at++;
        }
        if (best[at] != sign * value) {
          System.arraycopy(best, at, best, at + 1, last - at);
          System.arraycopy(counts, at, counts, at + 1, last - at);
          best[at] = sign * value;
          counts[at] = 0;
        }
        counts[at]++;
      }
    }
    List<Tie> ends = new ArrayList<>();
    for (int i = 0; i <= last && counts[i] > 0; i++) {
      ends.add(new Tie(sign * best[i], counts[i]));
    }
    return ends;
  }
}
