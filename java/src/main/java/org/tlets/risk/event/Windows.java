package org.tlets.risk.event;

import java.util.Arrays;
import org.tlets.data.Season;

/**
 * Totals over so many steps in a row. Each stands at its first step, and is a gap if any value is.
 */
public final class Windows {
  /** Sums of decimals keep this many digits, so that 0.1 + 0.2 is not above 0.3. */
  private static final int DIGITS = 12;

  private Windows() {}

  /**
   * Of the values from one step to just before another; the last few have no total. Each is the end
   * of one block and the start of the next, so nothing is subtracted and zeros stay exact.
   */
  public static void totals(double[] values, int from, int to, int width, double[] totals) {
    for (int start = from; start < to; start += width) {
      double sum = 0;
      for (int t = Math.min(to, start + width) - 1; t >= start; t--) {
        sum += values[t];
        totals[t] = sum;
      }
      sum = 0;
      for (int t = start + 1; t < start + width && t + width <= to; t++) {
        sum += values[t + width - 1];
        totals[t] += sum;
      }
    }
    Arrays.fill(totals, Math.max(from, to - width + 1), to, Double.NaN);
  }

  /** The days of a season on which such a total can start. */
  static Season starts(Season season, int width) {
    int[] days = season.days().clone();
    for (int i = days.length - 1, run = 0; i >= 0; i--) {
      run = days[i] < 0 ? 0 : run + 1;
      days[i] = run < width ? -1 : days[i];
    }
    return new Season(days);
  }

  /** A sum or a product without the noise of its arithmetic. */
  public static double tidy(double value) {
    return tidy(value, Math.abs(value));
  }

  /** Clears the rounding error of a sum whose terms may have had this size. */
  static double tidy(double value, double size) {
    double power = Math.pow(10, DIGITS - Math.ceil(Math.log10(size)));
    return power >= 1 && power <= 1e22 ? Math.rint(value * power) / power + 0.0 : value;
  }
}
