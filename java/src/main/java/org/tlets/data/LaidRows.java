package org.tlets.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Rules;
import org.tlets.util.work.Words;

/**
 * A user's rows as a record, with the way back to them. Every record is built through this.
 *
 * @param timing how the rows stand in time
 * @param record the record
 * @param places each row's step; -1 for a row without a value that lies outside the seasons or
 *     between the steps
 * @param typicalStart the first step of one typical season
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record LaidRows(Timing timing, Observations record, int[] places, int typicalStart) {
  /** A smaller number is no calendar year, and only counts the seasons. */
  private static final int FIRST_YEAR = 1000;

  /** A number for each row, as one for each of so many steps. A step without a row has NaN. */
  public static double[] lay(double[] rows, int[] places, int steps) {
    double[] laid = Vectors.filled(steps, Double.NaN);
    for (int row = 0; row < rows.length; row++) {
      if (places[row] >= 0) {
        laid[places[row]] = rows[row];
      }
    }
    return laid;
  }

  /** A number for each row, on this record's steps. */
  public double[] lay(double[] rows) {
    return lay(rows, places, record.series().values().length);
  }

  /** A number for each step, from an offset on, as one for each row. */
  public double[] rows(double[] steps, int offset) {
    return Arrays.stream(places)
        .mapToDouble(step -> step < 0 ? Double.NaN : steps[offset + step])
        .toArray();
  }

  /** Whether the rows are the steps, one for one and in order. */
  public boolean keepsRows() {
    int row = 0;
    while (row < places.length && places[row] == row) {
      row++;
    }
    return row == places.length && row == record.series().values().length;
  }

  /** With a covariate that has a number for each row. */
  public LaidRows withCovariate(double[] numbers) {
    if (numbers.length != places.length) {
      throw new InputException(
          "covariate",
          "`covariate` has length %d but the series has length %d. Give one number for each value, or a table of years and their numbers.",
          numbers.length,
          places.length);
    }
    int[] lacking = lacking(numbers);
    if (lacking.length > 0) {
      throw new InputException(
          "covariate",
          "`covariate` has gaps: it is missing or infinite for %d of the values, first in row %d. Fill them in, or set those values of the series to NA.",
          lacking.length,
          lacking[0] + 1);
    }
    Covariate covariate = Covariate.of(lay(numbers), record.series().values());
    return with(record.with(Covariates.of(covariate)));
  }

  /** With the rows' time in years as the covariate. */
  public LaidRows withTimeCovariate() {
    return withTimeCovariate(years("`covariate = \"time\"`"));
  }

  /** With this time for each row as the covariate. */
  public LaidRows withTimeCovariate(double[] years) {
    Covariate time = withCovariate(years).record.covariates().only().asTime();
    return with(record.with(Covariates.of(time)));
  }

  /** The same rows, as another record on the same steps. */
  public LaidRows with(Observations other) {
    return new LaidRows(timing, other, places, typicalStart);
  }

  /** Other values in the same rows, with any covariate, which is as it was given. */
  public LaidRows again(double[] values, boolean trended) {
    LaidRows laid = timing.lay(values, trended);
    Covariate own = record.covariates().only();
    if (!own.exists()) {
      return laid;
    }
    double[] numbers = Arrays.stream(rows(own.values(), 0)).map(c -> c + own.reference()).toArray();
    return own.isTime() ? laid.withTimeCovariate(numbers) : laid.withCovariate(numbers);
  }

  /** In the order of time, which seasons without a trend need not be. */
  public LaidRows inOrder() {
    return timing instanceof SeasonTiming ? again(rows(record.series().values(), 0), true) : this;
  }

  /** Whether the rows have dates, or are seasons that are named by calendar year. */
  public boolean isDated() {
    return record.almanac().hasMonths()
        || (timing instanceof SeasonTiming
            && Arrays.stream(timing.years(places.length)).allMatch(year -> year > FIRST_YEAR));
  }

  /** Whether the values lie in more than one season or year. */
  public boolean spansTime() {
    double[] years = timing.years(places.length);
    double[] values = rows(record.series().values(), 0);
    var span =
        IntStream.range(0, years.length)
            .filter(row -> !Double.isNaN(values[row]))
            .mapToDouble(row -> years[row])
            .summaryStatistics();
    return span.getMax() - span.getMin() >= 1;
  }

  /** With a covariate that has a number for each of some calendar years. */
  public LaidRows withYearlyCovariate(double[] years, double[] numbers) {
    double[] times = years("A `covariate` by year");
    if (Axis.repeats(years).length > 0) {
      throw new InputException(
          "covariate",
          "`covariate` repeats the years %s. Keep one value for each, such as its mean.",
          named(years, Axis.repeats(years)));
    }
    Map<Double, Double> byYear = new HashMap<>();
    for (int k = 0; k < years.length; k++) {
      byYear.put(years[k], numbers[k]);
    }
    double[] byRow =
        Arrays.stream(times)
            .map(time -> byYear.getOrDefault(Math.floor(time), Double.NaN))
            .toArray();
    int[] lacking = lacking(byRow);
    if (lacking.length > 0) {
      boolean numbered = Arrays.stream(times).allMatch(time -> time < FIRST_YEAR);
      throw new InputException(
          "covariate",
          "`covariate` has no value for %s. Add those years, or drop them from the series.%s",
          named(times, lacking),
          numbered ? " Undated seasons need years as their names." : "");
    }
    return withCovariate(byRow);
  }

  private double[] years(String need) {
    double[] years = timing.years(places.length);
    Rules.require(
        years.length > 0,
        "covariate",
        need
            + " needs dates or seasons. Supply `time`, or give `covariate` as a number for each value.");
    return years;
  }

  /** The rows that have a value, but no finite number. */
  private int[] lacking(double[] numbers) {
    double[] values = record.series().values();
    return IntStream.range(0, places.length)
        .filter(
            row ->
                !Double.isFinite(numbers[row])
                    && places[row] >= 0
                    && !Double.isNaN(values[places[row]]))
        .toArray();
  }

  private static String named(double[] times, int[] rows) {
    return Words.years(Arrays.stream(rows).mapToObj(row -> (long) Math.floor(times[row])).toList());
  }
}
