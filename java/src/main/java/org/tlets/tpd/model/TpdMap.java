package org.tlets.tpd.model;

import java.util.List;
import java.util.function.Function;

/** Takes a model's parameters to one TPD per pair group. A new model is a new map, and no more. */
public interface TpdMap {
  /** The TPDs; NaN if the parameters lie outside the model. */
  double[] tpd(double[] par);

  /** The TPDs at several points, which some maps give far quicker together. */
  default List<double[]> tpds(List<double[]> points) {
    return points.stream().map(this::tpd).toList();
  }

  /** The same TPDs, with derivatives that may be crude if they are cheaper for it. */
  default TpdMap crude() {
    return this;
  }

  /** The derivatives at parameters inside the model. */
  Expansion expand(double[] par);

  /** Whether the map has, by design, directions that change no TPD. */
  default boolean redundant() {
    return false;
  }

  /** A map's derivatives at one point. */
  interface Expansion {
    /** Entry [g][k] is the derivative of group g's TPD in parameter k. */
    double[][] jacobian();

    /** The sum over groups of the weight times the Hessian of that group's TPD: a new matrix. */
    double[][] curvature(double[] weights);

    static Expansion of(double[][] jacobian, Function<double[], double[][]> curvature) {
      return new Expansion() {
        @Override
        public double[][] jacobian() {
          return jacobian;
        }

        @Override
        public double[][] curvature(double[] weights) {
          return curvature.apply(weights);
        }
      };
    }
  }
}
