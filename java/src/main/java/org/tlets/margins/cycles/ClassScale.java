package org.tlets.margins.cycles;

import java.util.Arrays;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * The scale on which a cycle's classes are most alike but for a shift. A strong cycle warps the
 * ranks, as when weekends lie apart from all weekdays, so it takes the values' own scale. A weak
 * one keeps to logits, which also suit rain.
 */
final class ClassScale {
  static final Polyline LOGITS = new Polyline(new double[1], new double[1], 1, 1);

  /** A strong cycle has this share of the variance. */
  private static final double STRONG = 0.25;

  /** The values' quantiles are read in so many steps of the logit each way, to this rank. */
  private static final int STEPS = 20;

  private static final double OUTERMOST = 8;

  /** The scale goes on at the slope of so many outer steps. */
  private static final int OUTER = 5;

  /** This much of the logit, in standard deviations, keeps the scale rising through ties. */
  private static final double TILT = 0.02;

  private ClassScale() {}

  /** A rising map from the logit of a chance of passing, given each class's anomalies. */
  static Polyline of(double[][] anomalies) {
    double[] all =
        IndexSort.sorted(Arrays.stream(anomalies).flatMapToDouble(Arrays::stream).toArray());
    double common = squareOfSum(all);
    double squares = Matrices.dot(all, all) - common;
    double between = Arrays.stream(anomalies).mapToDouble(ClassScale::squareOfSum).sum() - common;
    if (!(between > STRONG * squares && all[0] < all[all.length - 1] && squares > 0)) {
      return LOGITS;
    }
    double spread = Math.sqrt(squares / all.length);
    double step = Math.log1p(all.length / OUTERMOST) / STEPS;
    int last = 2 * STEPS;
    double[] x = new double[last + 1];
    double[] y = new double[x.length];
    for (int j = 0; j <= last; j++) {
      x[j] = (j - STEPS) * step;
      y[j] = TILT * x[j] - Quantiles.ofSorted(all, all.length, 1 / (1 + Math.exp(x[j]))) / spread;
    }
    return new Polyline(
        x, y, (y[OUTER] - y[0]) / (OUTER * step), (y[last] - y[last - OUTER]) / (OUTER * step));
  }

  /** The part of their squares that their mean explains. */
  private static double squareOfSum(double[] values) {
    return Math.pow(Vectors.sum(values), 2) / Math.max(1, values.length);
  }
}
