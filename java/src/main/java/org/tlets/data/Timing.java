package org.tlets.data;

/** How the rows that a user gave stand in time. Each kind lays them on the steps of a record. */
public sealed interface Timing permits DatedTiming, SeasonTiming, RegularTiming {
  /**
   * The record of these values, one for each row.
   *
   * @param trended whether it is to have a covariate, for which the order of seasons matters
   */
  LaidRows lay(double[] values, boolean trended);

  /** The time in years of each of so many rows; empty if that is not known. */
  double[] years(int rows);

  /** What {@link #times} are counted in. */
  default Timescale scale() {
    return new Timescale(Timescale.Unit.STEP, 0, new int[0]);
  }

  /** The rows' times, as an {@link Almanac} takes them. */
  default double[] times(int rows) {
    return years(rows);
  }
}
