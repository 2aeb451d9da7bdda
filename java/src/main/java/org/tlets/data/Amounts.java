package org.tlets.data;

import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/** Tells amounts, such as rain, flow and wind, from values that could fall below zero. */
public final class Amounts {
  /** The high values of amounts lie this much further from their median than the low ones. */
  private static final double SKEWED = 1.4;

  /** And they are this many times the low ones. A hot and skewed climate's reach about 4. */
  private static final double SPREAD = 4.5;

  /** The share of zeros that leaves no low tail. */
  private static final double PILE = 0.025;

  /** Drizzle is such a pile too: the lowest fifth is under this share of the 0.9 quantile. */
  private static final double DRIZZLE = 0.005;

  private Amounts() {}

  /** The record with its low values as the extremes. */
  public static Observations lowerSide(Observations record) {
    Series series = record.series();
    return piled(series) ? record.asDry() : record.with(series.negate(), record.season());
  }

  /** Whether the user's values are amounts: by their unit or name, or else by themselves. */
  public static boolean are(Series series) {
    double[] q = quantiles(series, 0, PILE, 0.01, 0.5, 0.99);
    return q[0] >= 0
        && switch (series.quantity()) {
          // Mostly zeros are none, but may be rain in a column named for a place.
          case TEMPERATURE -> q[3] == 0;
          case AMOUNT -> true;
          case SHARE, UNKNOWN ->
              q[1] == 0 || (q[4] - q[3] > SKEWED * (q[3] - q[2]) && q[4] > SPREAD * q[2]);
        };
  }

  /** Whether the low values of amounts are a pile at zero. */
  public static boolean piled(Series series) {
    double[] q = quantiles(series, 0, PILE, 0.2, 0.9);
    return q[0] >= 0 && (q[1] == 0 || q[2] < DRIZZLE * q[3]);
  }

  private static double[] quantiles(Series series, double... probabilities) {
    return series.observed() == 0
        ? Vectors.filled(probabilities.length, Double.NaN)
        : Quantiles.of((series.negated() ? series.negate() : series).values(), probabilities);
  }
}
