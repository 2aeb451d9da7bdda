package org.tlets.fit;

import java.util.Arrays;
import org.tlets.model.TpdMap;

/** A TPD map, and the box in which its parameters are sought. */
public final class Space {
  final TpdMap map;
  final double[] lower;
  final double[] upper;

  public Space(TpdMap map, double[] lower, double[] upper) {
    this.map = map;
    this.lower = lower;
    this.upper = upper;
  }

  /** The same bounds for every parameter. */
  public static Space cube(TpdMap map, int size, double lower, double upper) {
    return new Space(map, filled(size, lower), filled(size, upper));
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  public TpdMap map() {
    return map;
  }

  public boolean onBound(double[] par, int k) {
    return par[k] <= lower[k] || par[k] >= upper[k];
  }

  Space with(TpdMap other) {
    return new Space(other, lower, upper);
  }

  double[] clamp(double[] par) {
    double[] inside = new double[par.length];
    for (int k = 0; k < par.length; k++) {
      inside[k] = Math.max(lower[k], Math.min(upper[k], par[k]));
    }
    return inside;
  }
}
