package org.tlets.margins.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * How far sites have their odd years together. Their estimates then share their errors, and the
 * region knows less than their number suggests.
 */
public final class Swings {

  /** However alike their years, sites keep some error of their own. */
  private static final double MOST_CORRELATION = 0.95;

  private Swings() {}

  /**
   * Each block's count of the values above a level, less what is usual, scaled to a length of 1.
   */
  public static double[] of(IntToDoubleFunction values, double level, int[] blockEnds) {
    double[] above = new double[blockEnds.length];
    double[] seen = new double[blockEnds.length];
    for (int block = 0, t = 0; block < blockEnds.length; block++) {
      for (; t < blockEnds[block]; t++) {
        double value = values.applyAsDouble(t);
        above[block] += value > level ? 1 : 0;
        seen[block] += Double.isNaN(value) ? 0 : 1;
      }
    }
    return of(above, seen);
  }

  /** The same from each block's sum, which is overwritten, and its number of values. */
  public static double[] of(double[] above, double[] seen) {
    Matrices.addScaled(
        above, -Vectors.sum(above) / Math.max(1, Vectors.sum(seen)), seen, seen.length);
    double length = Math.sqrt(Matrices.dot(above, above));
    return Arrays.stream(above).map(swing -> length > 0 ? swing / length : 0).toArray();
  }

  /** The variance of a weighted mean of the sites' errors, if each has a variance of 1. */
  public static double variance(double[][] swings, double[] weights) {
    double[] mean = Matrices.combineRows(swings, weights);
    // The blocks are few, so they are not trusted to show that errors cancel.
    return Math.max(Matrices.dot(mean, mean), Matrices.dot(weights, weights));
  }

  /** The mean correlation of two sites' errors, which is 0 at least. */
  public static double correlation(double[][] swings) {
    int count = swings.length;
    double variance = variance(swings, Vectors.filled(count, 1.0 / count));
    return count < 2 ? 0 : Math.min(MOST_CORRELATION, (count * variance - 1) / (count - 1));
  }
}
