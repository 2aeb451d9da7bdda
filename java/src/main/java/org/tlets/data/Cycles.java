package org.tlets.data;

/**
 * A record's cycles that are shorter than a year.
 *
 * @param periods their lengths, in steps
 * @param firstTicks for each season, the steps from a fixed time to its first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Cycles(double[] periods, int[] firstTicks) {
  public static final Cycles NONE = new Cycles(new double[0], new int[0]);

  public boolean exist() {
    return periods.length > 0;
  }
}
