package org.tlets.util.numerics;

import java.util.Arrays;

/**
 * Straight lines between points whose abscissas rise, continued at given slopes beyond the ends.
 */
public final class Polyline {
  private final double[] x;
  private final double[] y;
  private final double before;
  private final double after;

  /** Through one point or more, with these slopes before the first and after the last. */
  public Polyline(double[] x, double[] y, double before, double after) {
    this.x = x;
    this.y = y;
    this.before = before;
    this.after = after;
  }

  public double at(double point) {
    int last = x.length - 1;
    if (!(point > x[0])) {
      return before == 0 ? y[0] : y[0] + before * (point - x[0]);
    }
    if (point >= x[last]) {
      return after == 0 ? y[last] : y[last] + after * (point - x[last]);
    }
    int found = Arrays.binarySearch(x, point);
    int k = found >= 0 ? found : -found - 2;
    return y[k] + (y[k + 1] - y[k]) * ((point - x[k]) / (x[k + 1] - x[k]));
  }

  /** For a line that rises throughout. */
  public Polyline inverse() {
    return new Polyline(y, x, 1 / before, 1 / after);
  }
}
