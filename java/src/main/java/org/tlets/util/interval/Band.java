package org.tlets.util.interval;

import java.util.ArrayList;
import java.util.List;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * What a statistic is over a model's simulations.
 *
 * @param mean its mean
 * @param bounds its middle 95%
 */
public record Band(double mean, Bounds bounds) {
  private static final double LEVEL = 0.95;

  /** A band for each column; each row is a simulation. */
  public static List<Band> ofColumns(List<double[]> rows) {
    double[][] all = rows.toArray(new double[0][]);
    List<Band> bands = new ArrayList<>();
    for (int k = 0; k < all[0].length; k++) {
      double[] column = Matrices.column(all, k);
      bands.add(new Band(Vectors.sum(column) / column.length, Bounds.central(column, LEVEL)));
    }
    return bands;
  }
}
