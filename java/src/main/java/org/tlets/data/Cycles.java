package org.tlets.data;

/**
 * A record's cycles that are shorter than a year.
 *
 * @param periods their lengths, in steps. One of whole steps, like a day, may have any shape. The
 *     others are the waves of one sum, like a tide, with the strongest first.
 * @param firstTicks for each season, the steps from a fixed time to its first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Cycles(double[] periods, int[] firstTicks) {
  public static final Cycles NONE = new Cycles(new double[0], new int[0]);

  public boolean exist() {
    return periods.length > 0;
  }

  /** Whether a cycle of this period comes back to the same steps each time. */
  public static boolean isWhole(double period) {
    return period == Math.rint(period);
  }

  /** As {@link Observations#forMargins}, with the short cycles even if there is no yearly one. */
  public static Series keptIn(Observations record, boolean seasonal) {
    Series series = record.forMargins(seasonal);
    Calendar own = record.series().calendar();
    return seasonal ? series : series.with(own.cycles(own.periods(), series.seasonEnds()));
  }
}
