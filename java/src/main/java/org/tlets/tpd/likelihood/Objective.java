package org.tlets.tpd.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tlets.util.work.Workers;

/** A loss to minimise over the groups' TPDs: the negative weighted sum of their curves. */
public final class Objective {
  private final Curve[] curves;
  private final double[] weights;

  /** Null when the curves are too quick for threads to pay. */
  private final Workers workers;

  Objective(List<? extends Curve> curves, double[] weights, Workers workers) {
    this.curves = curves.toArray(new Curve[0]);
    this.weights = weights;
    this.workers = workers;
  }

  /** The weighted sum of squared distances from the target. */
  public static Objective squares(double[] target, double[] weights) {
    return distance(
        weights,
        g ->
            (tpd, out) -> {
              out[0] = -(tpd - target[g]) * (tpd - target[g]);
              out[1] = -2 * (tpd - target[g]);
              out[2] = -2;
            });
  }

  /** The weighted sum of absolute distances, with the corner rounded over the given width. */
  public static Objective absolute(double[] target, double[] weights, double rounding) {
    return distance(
        weights,
        g ->
            (tpd, out) -> {
              double gap = tpd - target[g];
              double root = Math.sqrt(gap * gap + rounding * rounding);
              out[0] = -root;
              out[1] = -gap / root;
              out[2] = -rounding * rounding / (root * root * root);
            });
  }

  /** The weighted sum of any distances, each given as a curve of its negative. */
  public static Objective distance(double[] weights, IntFunction<Curve> curve) {
    return new Objective(
        IntStream.range(0, weights.length).mapToObj(curve).toList(), weights, null);
  }

  public int groups() {
    return curves.length;
  }

  Curve curve(int g) {
    return curves[g];
  }

  /** One group alone, with weight 1. */
  public Objective group(int g) {
    return new Objective(List.of(curves[g]), new double[] {1}, null);
  }

  /** The loss and its derivatives at these TPDs. The loss is infinite if any is NaN. */
  public Point at(double[] tpd) {
    Point point = new Point(this, tpd);
    for (double value : tpd) {
      if (Double.isNaN(value)) {
        point.loss = Double.POSITIVE_INFINITY;
        return point;
      }
    }
    if (workers == null) {
      double[] out = new double[3];
      for (int g = 0; g < curves.length; g++) {
        point.add(g, weights[g], evaluate(g, tpd[g], out));
      }
    } else {
      List<double[]> outs = workers.map(curves.length, g -> evaluate(g, tpd[g], new double[3]));
      for (int g = 0; g < curves.length; g++) {
        point.add(g, weights[g], outs.get(g));
      }
    }
    return point;
  }

  /** With weight on at most so many evenly spread groups, which spares the others' curves. */
  public Objective thinned(int most) {
    int[] used = IntStream.range(0, weights.length).filter(g -> weights[g] != 0).toArray();
    double[] some = new double[weights.length];
    for (int i = 0; i < used.length; i += (used.length + most - 1) / most) {
      some[used[i]] = weights[used[i]];
    }
    return new Objective(Arrays.asList(curves), some, null);
  }

  /**
   * Whether the loss here is sure to exceed a bar, given the least that each group can add. It
   * stops as soon as it knows, which spares the later groups' curves.
   */
  public boolean exceeds(double[] tpd, double bar, double[] least) {
    double bound = 0;
    for (double part : least) {
      bound += part;
    }
    double[] out = new double[3];
    for (int g = 0; g < curves.length && bound <= bar; g++) {
      bound -= weights[g] * evaluate(g, tpd[g], out)[0] + least[g];
    }
    return bound > bar;
  }

  /** Each group's part of the loss at these TPDs. */
  public double[] parts(double[] tpd) {
    double[] parts = new double[curves.length];
    Arrays.setAll(parts, g -> -weights[g] * evaluate(g, tpd[g], new double[3])[0]);
    return parts;
  }

  private double[] evaluate(int g, double tpd, double[] out) {
    if (weights[g] == 0) {
      Arrays.fill(out, 0);
    } else {
      curves[g].evaluate(tpd, out);
    }
    return out;
  }

  /** A loss, with its first and second derivatives in each group's TPD. */
  public static final class Point {
    private final Objective source;
    private final double[] tpd;
    private final double[] slopes;
    private final double[] curvatures;
    private double loss;

    private Point(Objective source, double[] tpd) {
      this.source = source;
      this.tpd = tpd;
      slopes = new double[tpd.length];
      curvatures = new double[tpd.length];
    }

    private void add(int g, double weight, double[] out) {
      loss -= weight * out[0];
      slopes[g] = -weight * out[1];
      curvatures[g] = -weight * out[2];
    }

    Objective source() {
      return source;
    }

    public double[] tpd() {
      return tpd;
    }

    public double loss() {
      return loss;
    }

    public double[] slopes() {
      return slopes;
    }

    public double[] curvatures() {
      return curvatures;
    }
  }
}
