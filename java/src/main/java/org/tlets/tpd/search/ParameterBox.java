package org.tlets.tpd.search;

import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.Vectors;

/** A TPD map, and the box in which its parameters are sought. */
public final class ParameterBox {
  final TpdMap map;
  final double[] lower;
  final double[] upper;

  public ParameterBox(TpdMap map, double[] lower, double[] upper) {
    this.map = map;
    this.lower = lower;
    this.upper = upper;
  }

  /** The same bounds for every parameter. */
  public static ParameterBox cube(TpdMap map, int size, double lower, double upper) {
    return new ParameterBox(map, Vectors.filled(size, lower), Vectors.filled(size, upper));
  }

  public TpdMap map() {
    return map;
  }

  public boolean onBound(double[] par, int k) {
    return par[k] <= lower[k] || par[k] >= upper[k];
  }

  ParameterBox with(TpdMap other) {
    return new ParameterBox(other, lower, upper);
  }

  double[] clamp(double[] par) {
    double[] inside = new double[par.length];
    for (int k = 0; k < par.length; k++) {
      inside[k] = Math.max(lower[k], Math.min(upper[k], par[k]));
    }
    return inside;
  }
}
