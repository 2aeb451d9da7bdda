package org.tlets.tpd.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tlets.util.numerics.Matrices;

/**
 * A map known only by its values, such as a user's R function. Its derivatives are finite
 * differences that never leave the bounds. Hipparchus's differentiator takes one variable and one
 * point at a time, and each call here is a round trip to R.
 */
public final class NumericMap implements TpdMap {
  /** Relative steps that balance truncation against rounding, for first and second derivatives. */
  private static final double FIRST_STEP = 1e-5;

  private static final double SECOND_STEP = 1e-4;

  private final UnaryOperator<List<double[]>> function;
  private final double[] lower;
  private final double[] upper;

  /** The function takes many points at once, because each call may be costly. */
  public NumericMap(UnaryOperator<List<double[]>> function, double[] lower, double[] upper) {
    this.function = function;
    this.lower = lower;
    this.upper = upper;
  }

  @Override
  public double[] tpd(double[] par) {
    return function.apply(List.of(par)).get(0);
  }

  @Override
  public List<double[]> tpds(List<double[]> points) {
    return function.apply(points);
  }

  @Override
  public TpdMap crude() {
    return new Crude();
  }

  /** One-sided slopes and no curvature, from one round trip that each new point makes anyway. */
  private final class Crude implements TpdMap {
    private double[] last = new double[0];
    private double[] steps;
    private List<double[]> values;

    @Override
    public double[] tpd(double[] par) {
      if (!Arrays.equals(par, last)) {
        steps = steps(par, FIRST_STEP);
        List<double[]> points = new ArrayList<>(List.of(par));
        for (int k = 0; k < par.length; k++) {
          points.add(moved(par, k, steps[k]));
        }
        values = function.apply(points);
        last = par;
      }
      return values.get(0);
    }

    @Override
    public Expansion expand(double[] par) {
      double[] centre = tpd(par);
      double[][] jacobian = new double[centre.length][par.length];
      for (int k = 0; k < par.length; k++) {
        double[] there = values.get(k + 1);
        for (int g = 0; g < centre.length; g++) {
          jacobian[g][k] = (there[g] - centre[g]) / steps[k];
        }
      }
      return Expansion.of(jacobian, weights -> Matrices.square(par.length));
    }
  }

  @Override
  public Expansion expand(double[] par) {
    double[] steps = steps(par, FIRST_STEP);
    List<double[]> points = new ArrayList<>();
    points.add(par);
    for (int k = 0; k < par.length; k++) {
      points.add(moved(par, k, steps[k]));
      points.add(moved(par, k, otherStep(par, k, steps[k])));
    }
    List<double[]> values = function.apply(points);
    double[] centre = values.get(0);
    double[][] jacobian = new double[centre.length][par.length];
    for (int k = 0; k < par.length; k++) {
      double a = steps[k];
      double b = otherStep(par, k, a);
      for (int g = 0; g < centre.length; g++) {
        double first = (values.get(2 * k + 1)[g] - centre[g]) / a;
        double second = (values.get(2 * k + 2)[g] - centre[g]) / b;
        // The slope of the parabola through three points, or of a chord beside the model's edge.
        double slope = (first * b - second * a) / (b - a);
        jacobian[g][k] = Double.isNaN(first) ? second : Double.isNaN(second) ? first : slope;
      }
    }
    return Expansion.of(jacobian, weights -> secondDifferences(par, weights));
  }

  private double[][] secondDifferences(double[] par, double[] weights) {
    double[] steps = steps(par, SECOND_STEP);
    double[] centre = new double[par.length];
    Arrays.setAll(
        centre, k -> otherStep(par, k, steps[k]) * steps[k] < 0 ? par[k] : par[k] + 2 * steps[k]);
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < par.length; k++) {
      for (int l = 0; l <= k; l++) {
        for (int corner = 0; corner < 4; corner++) {
          double[] half = moved(centre, k, (corner < 2 ? 0.5 : -0.5) * steps[k]);
          points.add(moved(half, l, (corner % 2 == 0 ? 0.5 : -0.5) * steps[l]));
        }
      }
    }
    List<double[]> values = function.apply(points);
    double[][] result = Matrices.square(par.length);
    for (int k = 0, at = 0; k < par.length; k++) {
      for (int l = 0; l <= k; l++, at += 4) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
          sum += (corner % 3 == 0 ? 1 : -1) * Matrices.dot(weights, values.get(at + corner));
        }
        result[k][l] = Double.isNaN(sum) ? 0 : sum / (steps[k] * steps[l]);
        result[l][k] = result[k][l];
      }
    }
    return result;
  }

  /** For each parameter, a step towards the side with more room, short enough to take thrice. */
  private double[] steps(double[] par, double relative) {
    double[] steps = new double[par.length];
    for (int k = 0; k < par.length; k++) {
      double width = upper[k] - lower[k];
      double size = Math.min(relative * Math.max(Math.abs(par[k]), Math.min(1, width)), width / 8);
      steps[k] = upper[k] - par[k] >= par[k] - lower[k] ? size : -size;
    }
    return steps;
  }

  /** The opposite step if it stays inside the bounds, and otherwise a double one. */
  private double otherStep(double[] par, int k, double step) {
    return par[k] - step > lower[k] && par[k] - step < upper[k] ? -step : 2 * step;
  }

  private static double[] moved(double[] par, int k, double step) {
    double[] point = par.clone();
    point[k] += step;
    return point;
  }
}
