package org.tlets.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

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
    return withCovariates(List.of(GivenCovariate.byRow(Covariate.UNNAMED, numbers)));
  }

  /**
   * With these covariates. A value beyond their years stays, until it is cut by {@link #covered}.
   */
  public LaidRows withCovariates(List<GivenCovariate> given) {
    double[] values = record.series().values();
    IntPredicate used = row -> places[row] >= 0 && !Double.isNaN(values[places[row]]);
    return with(
        record.with(
            new Covariates(
                given.stream()
                    .map(
                        one ->
                            Covariate.of(
                                one.name(), lay(one.inRows(timing, places.length, used)), values))
                    .toList())));
  }

  /**
   * A value for each row, with NaN beyond the covariates' years; or the same array, if none lies
   * there. A notice says which years were cut.
   */
  public double[] covered(double[] values, List<Notice> notices) {
    double[][] covariates = record.covariates().values();
    BitSet beyond = new BitSet();
    for (double[] covariate : covariates) {
      for (int row = 0; row < places.length; row++) {
        if (places[row] >= 0
            && Double.isNaN(covariate[places[row]])
            && !Double.isNaN(values[row])) {
          beyond.set(row);
        }
      }
    }
    if (beyond.isEmpty()) {
      return values;
    }
    notices.add(GivenCovariate.cut(timing.years(places.length), beyond));
    double[] kept = values.clone();
    beyond.stream().forEach(row -> kept[row] = Double.NaN);
    return kept;
  }

  /** With the rows' time in years as the covariate. */
  public LaidRows withTimeCovariate() {
    return withTimeCovariate(years(timing, places.length, "`covariate = \"time\"`"));
  }

  /** With this time for each row as the covariate. */
  public LaidRows withTimeCovariate(double[] years) {
    Covariate time = withCovariate(years).record.covariates().first().asTime();
    return with(record.with(Covariates.of(time)));
  }

  /** The same rows, as another record on the same steps. */
  public LaidRows with(Observations other) {
    return new LaidRows(timing, other, places, typicalStart);
  }

  /** Other values in the same rows, with any covariate, which is as it was given. */
  public LaidRows again(double[] values, boolean trended) {
    LaidRows laid = timing.lay(values, trended);
    if (!record.covariates().exist()) {
      return laid;
    }
    List<GivenCovariate> given = givenCovariates();
    return record.covariates().first().isTime()
        ? laid.withTimeCovariate(given.get(0).numbers())
        : laid.withCovariates(given);
  }

  /** Each covariate's own number in each row. */
  public List<GivenCovariate> givenCovariates() {
    return record.covariates().columns().stream()
        .map(
            own ->
                GivenCovariate.byRow(
                    own.name(),
                    Arrays.stream(rows(own.values(), 0)).map(c -> c + own.reference()).toArray()))
        .toList();
  }

  /** In the order of time, which seasons without a trend need not be. */
  public LaidRows inOrder() {
    return timing instanceof SeasonTiming ? again(rows(record.series().values(), 0), true) : this;
  }

  /** Whether the rows have dates, or are seasons that are named by calendar year. */
  public boolean isDated() {
    return record.almanac().hasMonths()
        || (timing instanceof SeasonTiming
            && Arrays.stream(timing.years(places.length))
                .allMatch(year -> year > GivenCovariate.FIRST_YEAR));
  }

  /** Whether the values lie in more than one season or year. */
  public boolean spansTime() {
    double[] years = timing.years(places.length);
    double[] values = record.series().values();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < years.length && !(most - least >= 1); row++) {
      if (places[row] >= 0 && !Double.isNaN(values[places[row]])) {
        least = Math.min(least, years[row]);
        most = Math.max(most, years[row]);
      }
    }
    return most - least >= 1;
  }

  /** The time in years of so many rows, for something that needs it. */
  static double[] years(Timing timing, int rows, String need) {
    double[] years = timing.years(rows);
    Rules.require(
        years.length > 0,
        "covariate",
        need
            + " needs dates or seasons. Supply `time`, or give `covariate` as a number for each value.");
    return years;
  }
}
