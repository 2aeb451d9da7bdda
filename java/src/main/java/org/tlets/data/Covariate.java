package org.tlets.data;

import java.util.Optional;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * One of the things that a trend follows. The engine sees it less a reference, its value at the
 * last observation, so that fitted margins are those of the record's end.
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

  /** The least of its {@link #values} at an observation. */
  public double lowest() {
    return least - reference;
  }

  /** The greatest. */
  public double highest() {
    return most - reference;
  }

  public boolean exists() {
    return values.length > 0;
  }

  /** A warning, if this value lies far outside the record. */
  Optional<Notice> extrapolation(double at) {
    if (!(Math.abs(at - (least + most) / 2) > (0.5 + FAR) * (most - least))) {
      return Optional.empty();
    }
    return Optional.of(
        new Notice(
            "extrapolation",
            "`at` = "
                + Words.number(at, 5)
                + " lies far outside the record, whose covariate runs from "
                + Words.number(least, 5)
                + " to "
                + Words.number(most, 5)
                + ". The answer assumes that the trend goes on unchanged, and its interval does not allow for anything else."));
  }
}
