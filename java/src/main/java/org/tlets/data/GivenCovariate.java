package org.tlets.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * A covariate as a user gives it.
 *
 * @param name what messages call it
 * @param numbers one for each row, or for each of the years; NaN where there is none
 * @param years calendar years; empty if the numbers are by row
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record GivenCovariate(String name, double[] numbers, double[] years) {
  /** A smaller number is no calendar year, and only counts the seasons. */
  static final int FIRST_YEAR = 1000;

  public GivenCovariate {
    if (Axis.repeats(years).length > 0) {
      throw new InputException(
          "covariate",
          "`covariate` repeats the years %s. Keep one value for each, such as its mean.",
          named(years, Axis.repeats(years)));
    }
  }

  public static GivenCovariate byRow(String name, double[] numbers) {
    return new GivenCovariate(name, numbers, new double[0]);
  }

  public boolean isYearly() {
    return years.length > 0;
  }

  /** One that is given by year, at each of some times in years; NaN where it has none. */
  public double[] at(double[] times) {
    Map<Double, Double> byYear = new HashMap<>();
    for (int k = 0; k < years.length; k++) {
      byYear.put(years[k], numbers[k]);
    }
    return Arrays.stream(times)
        .map(time -> byYear.getOrDefault(Math.floor(time), Double.NaN))
        .toArray();
  }

  /**
   * Its number for each row. A row before or after its years has NaN, and any other that it lacks
   * is refused.
   *
   * @param used whether each row has a value
   */
  double[] inRows(Timing timing, int rows, IntPredicate used) {
    if (!isYearly() && numbers.length != rows) {
      throw new InputException(
          "covariate",
          "`covariate` has length %d but the series has length %d. Give one number for each value, or a table of years and their numbers.",
          numbers.length,
          rows);
    }
    double[] times = isYearly() ? LaidRows.years(timing, rows, "A `covariate` by year") : years;
    double[] own = isYearly() ? at(times) : numbers;
    int[] lacking =
        IntStream.range(0, rows).filter(used).filter(row -> !Double.isFinite(own[row])).toArray();
    if (lacking.length > 0 && isYearly()) {
      requireBeyond(
          times, lacking, lacking.length == IntStream.range(0, rows).filter(used).count());
    } else if (lacking.length > 0) {
      throw new InputException(
          "covariate",
          "`%s` has gaps: it is missing or infinite for %d of the values, first in row %d. Fill them in, or set those values of the series to NA.",
          name,
          lacking.length,
          lacking[0] + 1);
    }
    return own;
  }

  private void requireBeyond(double[] times, int[] lacking, boolean all) {
    var span =
        IntStream.range(0, years.length)
            .filter(k -> !Double.isNaN(numbers[k]))
            .mapToDouble(k -> years[k])
            .summaryStatistics();
    int[] within =
        Arrays.stream(lacking)
            .filter(row -> all || (times[row] >= span.getMin() && times[row] < span.getMax() + 1))
            .toArray();
    if (within.length > 0) {
      boolean numbered = Arrays.stream(times).allMatch(time -> time < FIRST_YEAR);
      throw new InputException(
          "covariate",
          "`%s` has no value for %s. Add those years, or drop them from the series.%s",
          name,
          named(times, within),
          numbered ? " Undated seasons need years as their names." : "");
    }
  }

  /** Says that some rows, at these times, lay beyond a covariate's years. */
  static Notice cut(double[] times, BitSet rows) {
    return new Notice(
        "cut",
        "The record is cut to the years that its covariate has, which leaves out "
            + named(times, rows.stream().toArray())
            + ".");
  }

  private static String named(double[] times, int[] rows) {
    return Words.years(Arrays.stream(rows).mapToObj(row -> (long) Math.floor(times[row])).toList());
  }
}
