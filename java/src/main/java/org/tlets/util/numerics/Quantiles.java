package org.tlets.util.numerics;

import java.util.function.IntToDoubleFunction;

/** Sample quantiles, to the last bit as R's default (type 7) gives them. */
public final class Quantiles {
  /** For more quantiles than this, a sort is quicker than a selection of each. */
  private static final int FEW = 4;

  private Quantiles() {}

  /** The quantiles of the values that are not NaN, of which there must be one. */
  public static double[] of(double[] values, double... probabilities) {
    double[] work =
        probabilities.length > FEW
            ? IndexSort.sorted(values)
            : Vectors.present(values, 0, values.length);
    IntToDoubleFunction orderStatistic =
        probabilities.length > FEW ? rank -> work[rank] : new OrderStatistics(work);
    double[] quantiles = new double[probabilities.length];
    for (int k = 0; k < quantiles.length; k++) {
      quantiles[k] = interpolate(orderStatistic, work.length, probabilities[k]);
    }
    return quantiles;
  }

  public static double median(double[] values) {
    return of(values, 0.5)[0];
  }

  /** The value that about this share of a sample without gaps exceeds. */
  public static double exceeded(double[] values, double share) {
    int rank = Math.max(0, (int) ((1 - share) * values.length) - 1);
    return select(values.clone(), rank);
  }

  /** The order statistic, counted from 0, of a sample without gaps, which is parted round it. */
  public static double select(double[] work, int rank) {
    return new OrderStatistics(work).applyAsDouble(rank);
  }

  public static double ofSorted(double[] sorted, int size, double probability) {
    return interpolate(i -> sorted[i], size, probability);
  }

  /** The quantile of a sample whose order statistics, counted from 0, come from the function. */
  public static double interpolate(
      IntToDoubleFunction orderStatistic, int size, double probability) {
    double index = 1 + (size - 1) * probability;
    int whole = (int) index;
    double low = orderStatistic.applyAsDouble(whole - 1);
    double high = index > whole ? orderStatistic.applyAsDouble(whole) : low;
    return high == low ? low : (1 - (index - whole)) * low + (index - whole) * high;
  }

  /** The rank floor(probability (size + 1)), held between 1 and the size. */
  public static int rank(int size, double probability) {
    return Math.max(1, Math.min(size, (int) (probability * (size + 1))));
  }
}
