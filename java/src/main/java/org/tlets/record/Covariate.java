package org.tlets.record;

import java.util.List;
import org.tlets.work.InputException;
import org.tlets.work.Notice;
import org.tlets.work.Words;

/**
 * What a trend follows. The engine sees it less a reference, its value at the last observation, so
 * that fitted margins are those of the record's end.
 *
 * @param values one for each step, less the reference; empty if the record has no covariate
 * @param reference its value at the last observation
 * @param first its value at the first
 * @param least its least value at any
 * @param most its greatest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Covariate(
    double[] values, double reference, double first, double least, double most) {
  public static final Covariate NONE = new Covariate(new double[0], 0, 0, 0, 0);

  /** Values that differ by less than this share of their size are equal. */
  private static final double CONSTANT = 1e-12;

  /** A value this share of the range beyond either end is far outside. */
  private static final double FAR = 0.25;

  /** From a number for each step, which must be finite wherever the series has a value. */
  public static Covariate of(double[] numbers, double[] series) {
    double reference = 0;
    double first = Double.NaN;
    double least = 0;
    double most = 0;
    int count = 0;
    for (int t = 0; t < series.length; t++) {
      if (!Double.isNaN(series[t])) {
        reference = numbers[t];
        if (count++ == 0) {
          first = reference;
          least = reference;
          most = reference;
        }
        least = Math.min(least, reference);
        most = Math.max(most, reference);
      }
    }
    if (count > 1 && most - least <= CONSTANT * Math.max(most, -least)) {
      throw new InputException(
          "covariate",
          "`covariate` is constant (every value is %s), so it can show no trend. Use one that changes, such as \"time\", or drop it.",
          Words.number(first, 7));
    }
    double[] values = new double[numbers.length];
    for (int t = 0; t < values.length; t++) {
      values[t] = Double.isFinite(numbers[t]) ? numbers[t] - reference : 0;
    }
    return new Covariate(values, reference, first, least, most);
  }

  public boolean exists() {
    return values.length > 0;
  }

  /**
   * The values that a question is asked at: one, or two for a ratio. If none is given they are the
   * reference, or the first value and the reference; without a covariate, none.
   */
  public double[] asked(double[] at, int count) {
    requireFor(at);
    if (at.length == 0) {
      return !exists()
          ? at
          : count == 1 ? new double[] {reference} : new double[] {first, reference};
    }
    if (at.length != count) {
      throw new InputException(
          "covariate",
          "`at` must be %s of the covariate, but it has %d.",
          count == 1 ? "one value" : "two values",
          at.length);
    }
    return at;
  }

  /**
   * These values less the reference, with a warning if one lies far outside the record. No value at
   * all stands for the reference.
   */
  public double[] relative(double[] at, List<Notice> notices) {
    requireFor(at);
    double[] relative = new double[Math.max(1, at.length)];
    boolean warned = false;
    for (int k = 0; k < at.length; k++) {
      relative[k] = at[k] - reference;
      if (!warned && Math.abs(at[k] - (least + most) / 2) > (0.5 + FAR) * (most - least)) {
        notices.add(extrapolation(at[k]));
        warned = true;
      }
    }
    return relative;
  }

  private void requireFor(double[] at) {
    if (!exists() && at.length > 0) {
      throw new InputException(
          "covariate",
          "`at` is a value of the covariate, but this fit has no trend. Refit with a `covariate`, such as \"time\", or drop `at`.");
    }
  }

  private Notice extrapolation(double at) {
    return new Notice(
        "extrapolation",
        "`at` = "
            + Words.number(at, 5)
            + " lies far outside the record, whose covariate runs from "
            + Words.number(least, 5)
            + " to "
            + Words.number(most, 5)
            + ". The answer assumes that the trend goes on unchanged, and its interval does not allow for anything else.");
  }
}
