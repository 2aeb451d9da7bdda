package org.tlets.data;

import java.util.Arrays;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.NearZero;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Spreads each tie of a rounded series over its interval, always in the same way.
 *
 * <p>The members take even quantiles of a density that slopes as the counts on either side do, so a
 * tail stays as steep as it was. They take them in an order that is drawn given their neighbours in
 * time, since a blind order would add noise that breaks up spells.
 */
final class Unrounding {
  /** The log of the most by which a density may change across an interval. */
  private static final double STEEPEST = 3;

  private final double[] recorded;
  private final boolean amounts;
  private final double[] values;

  /** How far each value's neighbours pull it up, as the slope of its log-density. */
  private final double[] pulls;

  private final Draws draws = new Draws(0);

  /** The zeros of amounts stay as they are. */
  Unrounding(Series series, boolean amounts) {
    recorded = series.values();
    this.amounts = amounts;
    values = recorded.clone();
    pulls = pulls(series);
  }

  double[] values() {
    return values;
  }

  /** For the steps of one era. */
  void spread(int from, int to, Lattice lattice) {
    double step = lattice.step;
    int[] order = step == 0 ? new int[0] : IndexSort.of(Arrays.copyOfRange(recorded, from, to));
    Arrays.setAll(order, i -> order[i] + from);
    int before = 0;
    for (int start = 0, end = 0; start < order.length; start = end) {
      Workers.checkCancelled();
      end = endOfTie(order, start);
      double value = recorded[order[start]];
      int below = start > 0 && value - recorded[order[start - 1]] < 1.5 * step ? before : 0;
      boolean next = end < order.length && recorded[order[end]] - value < 1.5 * step;
      int above = next ? endOfTie(order, end) - end : 0;
      if (lattice.holds(value) && !(amounts && Math.abs(value) < step / 2)) {
        double slope = Math.log((above + 1.0) / (below + 1.0)) / 2;
        spreadTie(Arrays.copyOfRange(order, start, end), step, slope);
      }
      before = end - start;
    }
  }

  private void spreadTie(int[] times, double step, double slope) {
    double[] keys = new double[times.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = quantile(draws.uniform(), pulls[times[i]] * step, 10 * STEEPEST);
    }
    int[] order = IndexSort.of(keys);
    for (int i = 0; i < order.length; i++) {
      values[times[order[i]]] += step * (quantile((i + 0.5) / order.length, slope, STEEPEST) - 0.5);
    }
  }

  /** On (0, 1), where the log-density has this slope. */
  private static double quantile(double probability, double slope, double steepest) {
    double held = Math.max(-steepest, Math.min(steepest, slope));
    return Math.abs(held) > 1e-9
        ? NearZero.log1p(probability * NearZero.expm1(held)) / held
        : probability;
  }

  private int endOfTie(int[] order, int start) {
    int end = start + 1;
    while (end < order.length && recorded[order[end]] == recorded[order[start]]) {
      end++;
    }
    return end;
  }

  /** From the regression of a value on the mean of its two neighbours, with normal errors. */
  private static double[] pulls(Series series) {
    double[] x = series.values();
    double[] near = new double[x.length];
    Arrays.fill(near, Double.NaN);
    int start = 0;
    for (int end : series.seasonEnds()) {
      for (int t = start + 1; t < end - 1; t++) {
        near[t] = Double.isNaN(x[t]) ? Double.NaN : (x[t - 1] + x[t + 1]) / 2;
      }
      start = end;
    }
    double mean = Arrays.stream(near).filter(v -> !Double.isNaN(v)).average().orElse(0);
    double count = 0;
    double nn = 0;
    double nx = 0;
    double xx = 0;
    for (int t = 0; t < x.length; t++) {
      if (!Double.isNaN(near[t])) {
        count++;
        nn += (near[t] - mean) * (near[t] - mean);
        nx += (near[t] - mean) * (x[t] - mean);
        xx += (x[t] - mean) * (x[t] - mean);
      }
    }
    double slope = nx / nn;
    double variance = (xx - slope * nx) / count;
    for (int t = 0; t < x.length; t++) {
      double pull = (slope * (near[t] - mean) - (x[t] - mean)) / variance;
      near[t] = Double.isFinite(pull) ? pull : 0;
    }
    return near;
  }
}
