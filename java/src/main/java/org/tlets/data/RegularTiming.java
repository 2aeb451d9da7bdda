package org.tlets.data;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Evenly spaced rows, as in R's ts. With a usual number to a year, they know their place in it.
 *
 * @param start the first row's time in years; NaN if that is not known
 * @param perYear the rows in a year
 * @param cyclic whether the record may have a calendar
 */
public record RegularTiming(double start, double perYear, boolean cyclic) implements Timing {
  /** Evenly spaced rows with no place in a year. */
  public static final Timing UNDATED = new RegularTiming(Double.NaN, 1, false);

  private static final int MONTHS = 12;

  /** The usual steps, in days: months, dekads, weeks, pentads, days and hours. */
  private static final double[] STEPS = {365.25 / MONTHS, 10, 7, 5, 1, 1.0 / 24};

  @Override
  public LaidRows lay(double[] values, boolean trended) {
    int[] places = new int[values.length];
    Arrays.setAll(places, row -> row);
    if (!isYearly()) {
      return new LaidRows(
          this,
          Observations.of(Series.of(values)).with(new Almanac(-1, scale(), years(values.length))),
          places,
          0);
    }
    int[] days = new int[values.length];
    Timescale scale = scale();
    for (int row = 0; row < days.length; row++) {
      double time = (start * perYear + (row + 1) - 1 + 0.5) / perYear;
      double share = time - Math.floor(time);
      days[row] =
          perYear == MONTHS
              ? Timescale.midMonth(scale.monthStart((int) (MONTHS * share)))
              : (int) (scale.yearLength() * share);
    }
    int span = values.length >= Math.rint(perYear) ? (int) Math.rint(perYear) : 0;
    Series series =
        new Series(values, new int[] {values.length}, new Calendar(days, scale.yearLength(), true));
    Observations record =
        new Observations(
            series, new Season(Arrays.copyOf(days, span)), span, stepDays(), Covariate.NONE);
    return new LaidRows(this, record.with(new Almanac(0, scale, years(values.length))), places, 0);
  }

  /** That of each row's middle. */
  @Override
  public double[] years(int rows) {
    return Double.isNaN(start)
        ? new double[0]
        : IntStream.range(0, rows).mapToDouble(row -> start + (row + 0.5) / perYear).toArray();
  }

  @Override
  public Timescale scale() {
    return new Timescale(
        Timescale.Unit.STEP,
        cyclic && perYear == Timescale.SHORTEST_YEAR ? Timescale.SHORTEST_YEAR : 0,
        new int[0]);
  }

  private boolean isYearly() {
    int whole = (int) perYear;
    boolean exact =
        perYear == whole && Set.of(MONTHS, 36, 73, Timescale.SHORTEST_YEAR).contains(whole);
    return cyclic
        && (exact
            || Set.of(52, 365, 366).contains(whole)
            || (whole >= 365 * 24 && whole <= 366 * 24));
  }

  private double stepDays() {
    return Arrays.stream(STEPS)
        .boxed()
        .min(
            Comparator.comparingDouble(
                step -> Math.abs(Math.log(step * perYear / Timescale.COMMON_YEAR))))
        .orElseThrow();
  }
}
