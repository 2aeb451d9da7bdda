package org.tlets.margins.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Words;

/**
 * Finds a change in a record's extremes alone, such as a dam's, which no shift or scale of all
 * values can follow. The sign is a step in how far each year's peak stands above its high values.
 */
public final class TailBreak {
  private static final double HIGH = 0.95;
  private static final int LEAST_VALUES = 60;
  private static final int LEAST_YEARS = 8;

  /** The step is this many standard errors, and a factor of this. */
  private static final double CRITICAL = 5.5;

  private static final double FACTOR = 2.2;

  /** A peak that ties with the high values stands this share of the usual above them. */
  private static final double LEAST_REACH = 0.1;

  private TailBreak() {}

  /**
   * Refuses values that have one, on the steps of a record whose covariate is time as it was given.
   *
   * @param scales whether they change by a factor
   * @param sign 1 if their high values are the extremes, and -1 if the low ones are
   */
  public static void check(Observations record, double[] values, boolean scales, int sign) {
    Covariate time = record.covariates().first();
    List<double[]> years = new ArrayList<>();
    for (Observations.Stretch year : record.wholeSeasons(record.season())) {
      double[] own = Vectors.present(values, year.from(), year.to());
      if (own.length >= Math.max(LEAST_VALUES, (year.to() - year.from()) / 2)) {
        double[] top =
            sign > 0 ? Quantiles.of(own, HIGH, 1, 0.5) : Quantiles.of(own, 1 - HIGH, 0, 0.5);
        // Against the year's own spread, so that a turbulent era is no break.
        double reach = sign * (top[1] - top[0]) / (scales ? top[0] : Math.abs(top[0] - top[2]));
        if (Double.isFinite(reach)) {
          years.add(new double[] {time.reference() + time.values()[year.to() - 1], reach});
        }
      }
    }
    if (years.size() < 2 * LEAST_YEARS) {
      return;
    }
    double[] reaches = years.stream().mapToDouble(year -> year[1]).toArray();
    double least = LEAST_REACH * Quantiles.median(reaches.clone());
    double[] logs = Arrays.stream(reaches).map(reach -> Math.log(Math.max(least, reach))).toArray();
    int count = logs.length;
    double mean = Vectors.sum(logs) / count;
    double squares = Arrays.stream(logs).map(log -> (log - mean) * (log - mean)).sum();
    double explained = 0;
    double step = 0;
    int last = 0;
    double sum = 0;
    for (int early = 1; early <= count - LEAST_YEARS; early++) {
      sum += logs[early - 1] - mean;
      double own = -sum * count / early / (count - early);
      if (early >= LEAST_YEARS && -own * sum > explained) {
        explained = -own * sum;
        step = own;
        last = early - 1;
      }
    }
    if (explained * (count - 2) > CRITICAL * CRITICAL * (squares - explained)
        && Math.abs(step) > Math.log(FACTOR)) {
      throw new InputException(
          "break",
          "The record's extremes change in a step after about %d, unlike its other values, as at a dam or a new gauge: since then each year's most extreme value stands %s times as far beyond that year's others. No trend can follow that. Fit the later years alone; or give `covariate = FALSE`, to take all years as alike.",
          (long) Math.floor(years.get(last)[0]),
          Words.number(Math.exp(step), 2));
    }
  }
}
