package org.tlets.data;

import java.util.Arrays;
import org.tlets.util.numerics.Quantiles;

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
    if (isSigned(series)) {
      return false;
    }
    double[] q = quantiles(series, PILE, 0.01, 0.5, 0.99);
    return switch (series.quantity()) {
      // Mostly zeros are none, but may be rain in a column named for a place.
      case TEMPERATURE -> q[2] == 0;
      case AMOUNT -> true;
      case SHARE, UNKNOWN ->
          q[0] == 0 || (q[3] - q[2] > SKEWED * (q[2] - q[1]) && q[3] > SPREAD * q[1]);
    };
  }

  /** Whether the low values of amounts are a pile at zero. */
  public static boolean piled(Series series) {
    if (isSigned(series)) {
      return false;
    }
    double[] q = quantiles(series, PILE, 0.2, 0.9);
    return q[0] == 0 || q[1] < DRIZZLE * q[2];
  }

  /** Whether it has a negative value, or none at all. */
  private static boolean isSigned(Series series) {
    return Arrays.stream(series.values()).anyMatch(value -> series.signed(value) < 0)
        || series.observed() == 0;
  }

  private static double[] quantiles(Series series, double... probabilities) {
    return Quantiles.of((series.negated() ? series.negate() : series).values(), probabilities);
  }
}
