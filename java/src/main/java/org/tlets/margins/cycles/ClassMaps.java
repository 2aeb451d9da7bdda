package org.tlets.margins.cycles;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * For each class of a cycle, a rising map from the logit of a chance among all classes to that in
 * its own. Its knots are the class's quantiles. A small class keeps its own centre, and borrows the
 * shape about it from the classes that are most like it.
 */
final class ClassMaps {
  /** A class borrows until it has so many values. */
  private static final int POOL = 800;

  /** An ordered one takes this share of all values, if that is more, up to so many. */
  private static final double SHARE = 0.4;

  private static final int LARGEST_POOL = 3000;

  /** With this many, it borrows from no class whose mean is over so many of its spreads away. */
  private static final int ENOUGH = 150;

  private static final double ALIKE = 1;

  /** The knots are at most so far apart in the class's logit, and leave so many values outside. */
  private static final double STEP = 0.8;

  private static final double OUTSIDE = 10;

  /** Knots are kept this far apart, so that every map has an inverse. */
  private static final double LEAST_GAP = 1e-3;

  /**
   * A class whose values end short of this common logit goes on to it at its last slope. Beyond,
   * the classes keep their proportions.
   */
  private static final double FAR = 6;

  /** That slope is read over this much of the class's logit, and followed for at most this. */
  private static final double LAST = 1.6;

  private static final double FURTHEST = 16;

  /** The mean of the maps is tabulated to this logit on each side, in steps of this size. */
  private static final double EDGE = 14;

  private static final double FINE = 0.25;

  final Polyline[] maps;

  /** Each class's values on a {@link ClassScale}, and the way back from that. */
  private final double[][] values;

  private final Polyline logits;

  /** What makes classes alike: their number if they are ordered, and otherwise their mean. */
  private final double[] places;

  /** From each class's logits; ordered as for {@link CycleStage}. */
  ClassMaps(double[][] byClass, Polyline scale, boolean ordered) {
    values = new double[byClass.length][];
    Arrays.setAll(values, k -> Arrays.stream(byClass[k]).map(scale::at).toArray());
    logits = scale.inverse();
    places = new double[values.length];
    Arrays.setAll(
        places, k -> ordered ? k : Vectors.sum(values[k]) / Math.max(1, values[k].length));
    int[] order = IndexSort.of(places);
    double shared = SHARE * Arrays.stream(values).mapToInt(own -> own.length).sum();
    double wanted = ordered ? Math.max(POOL, Math.min(LARGEST_POOL, shared)) : POOL;
    maps = new Polyline[values.length];
    for (int i = 0; i < order.length; i++) {
      Workers.checkCancelled();
      double own = places[order[i]];
      int from = i;
      int to = i + 1;
      int size = values[order[i]].length;
      double near =
          ordered || size < 2
              ? Double.POSITIVE_INFINITY
              : ALIKE * Math.sqrt(Spread.variance(values[order[i]]));
      while (size < wanted && to - from < order.length) {
        boolean down =
            to == order.length
                || (from > 0 && own - places[order[from - 1]] < places[order[to]] - own);
        if (size >= ENOUGH && Math.abs(places[order[down ? from - 1 : to]] - own) > near) {
          break;
        }
        size += values[order[down ? --from : to++]].length;
      }
      maps[order[i]] = map(pooled(Arrays.copyOfRange(order, from, to), size, own));
    }
  }

  /** From a common logit to that of the classes' mean chance, which is nearly the same. */
  Polyline mean() {
    double[] x = new double[(int) (2 * EDGE / FINE) + 1];
    double[] y = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      x[j] = j * FINE - EDGE;
      double above = 0;
      double below = 0;
      for (int k = 0; k < maps.length; k++) {
        double odds = Math.exp(maps[k].at(x[j]));
        double weight = values[k].length + Float.MIN_NORMAL;
        above += weight / (1 + 1 / odds);
        below += weight / (1 + odds);
      }
      y[j] = Math.max(Math.log(above / below), j == 0 ? -Double.MAX_VALUE : y[j - 1] + LEAST_GAP);
    }
    return new Polyline(x, y, 1, 1);
  }

  /** The values of some classes, moved along their common line to one place, in rising order. */
  private double[] pooled(int[] members, int size, double place) {
    double centre = 0;
    for (int k : members) {
      centre += places[k] * values[k].length / size;
    }
    double shared = 0;
    double squares = 0;
    for (int k : members) {
      shared += (places[k] - centre) * Vectors.sum(values[k]);
      squares += (places[k] - centre) * (places[k] - centre) * values[k].length;
    }
    double slope = squares > LEAST_GAP ? shared / squares : 0;
    double[] pool = new double[size];
    int at = 0;
    for (int k : members) {
      for (double value : values[k]) {
        pool[at++] = value + slope * (place - places[k]);
      }
    }
    return IndexSort.sorted(pool);
  }

  private Polyline map(double[] sorted) {
    double reach = Math.log(sorted.length / OUTSIDE - 1);
    if (!(reach > STEP)) {
      return ClassScale.LOGITS;
    }
    int half = (int) Math.ceil(reach / STEP);
    Deque<double[]> knots = new ArrayDeque<>();
    for (int j = -half; j <= half; j++) {
      double own = reach * j / half;
      knots.add(new double[] {logits.at(quantile(sorted, own)), own});
    }
    extend(sorted, -reach, knots::addFirst);
    extend(sorted, reach, knots::addLast);
    double[][] rows = knots.toArray(double[][]::new);
    double[] x = Matrices.column(rows, 0);
    for (int j = 1; j < x.length; j++) {
      x[j] = Math.max(x[j], x[j - 1] + LEAST_GAP);
    }
    return new Polyline(x, Matrices.column(rows, 1), 1, 1);
  }

  /** Adds the knots beyond an outer one, which lies at this logit of the class's own. */
  private void extend(double[] sorted, double outer, Consumer<double[]> knots) {
    double sign = Math.signum(outer);
    double last = quantile(sorted, outer);
    double slope = (last - quantile(sorted, outer - sign * LAST)) / (sign * LAST);
    double common = logits.at(last);
    for (double way = STEP; sign * common < FAR && way < FURTHEST; way += STEP) {
      common = logits.at(last + sign * slope * way);
      knots.accept(new double[] {common, outer + sign * way});
    }
  }

  private static double quantile(double[] sorted, double logit) {
    return Quantiles.ofSorted(sorted, sorted.length, 1 / (1 + Math.exp(-logit)));
  }
}
