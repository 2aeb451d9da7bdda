package org.tlets.risk.season;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * The distribution of a season's highest value, as its level at each Gumbel variate: minus the log
 * of the rate at which it is passed.
 */
public final class MaximaCurve {
  /** The nodes run from this variate, in so many steps of this size. */
  private static final double FIRST = -2.5;

  private static final int NODES = 76;
  private static final double STEP = 0.25;

  /** A simulation shows the levels that this many of its seasons pass, and as many do not. */
  private static final int LEAST_HITS = 20;

  /** Beyond those the curve starts with its slope over this many nodes. */
  private static final int SPAN = 6;

  private static final double[] VARIATES =
      IntStream.range(0, NODES).mapToDouble(k -> FIRST + k * STEP).toArray();

  /** The chance that is nearest to each node. */
  private static final double[] MASSES =
      Arrays.stream(VARIATES).map(y -> below(y + STEP / 2) - below(y - STEP / 2)).toArray();

  private final double[] levels;
  private final Polyline line;
  private final Polyline inverse;

  private MaximaCurve(double[] levels) {
    this.levels = levels;
    line =
        new Polyline(
            VARIATES,
            levels,
            (levels[1] - levels[0]) / STEP,
            (levels[NODES - 1] - levels[NODES - 2]) / STEP);
    inverse = line.inverse();
  }

  /** From simulated maxima in ascending order, with a GPD shape for the tail beyond them. */
  public static MaximaCurve of(double[] maxima, double shape) {
    return of(maxima, maxima.length, shape, false);
  }

  /** From those of batches of so many seasons, which make it steadier and take it no further. */
  public static MaximaCurve smoothed(double[] maxima, int seasons, double shape) {
    return of(maxima, seasons, shape, true);
  }

  private static MaximaCurve of(double[] maxima, int seasons, double shape, boolean smooth) {
    double least = LEAST_HITS / (double) seasons;
    int[] seen =
        IntStream.range(0, NODES)
            .filter(k -> Math.min(below(VARIATES[k]), 1 - below(VARIATES[k])) >= least)
            .toArray();
    int first = seen[0];
    int last = seen[seen.length - 1];
    double[] own =
        Arrays.stream(VARIATES)
            .map(y -> Quantiles.ofSorted(maxima, maxima.length, below(y)))
            .toArray();
    if (smooth) {
      smooth(own, first, last, shape);
    }
    // Ties must not leave a step without a rise.
    double tiny = 1e-9 * (own[last] - own[first]) + 1e-12 * Math.abs(own[last]) + Double.MIN_NORMAL;
    double[] levels = new double[NODES];
    levels[0] = own[first] - first * Math.max(tiny, (own[first + 2] - own[first]) / 2);
    for (int k = 1; k < NODES; k++) {
      double rise =
          k <= first
              ? (own[first + 2] - own[first]) / 2
              : k <= last || smooth
                  ? own[k] - own[k - 1]
                  : (own[last] - own[last - SPAN])
                      / SPAN
                      * Math.exp(shape * STEP * (k - 0.5 - last + SPAN / 2.0));
      levels[k] = levels[k - 1] + Math.max(tiny, rise);
    }
    return new MaximaCurve(levels);
  }

  /**
   * Smooths the levels between two nodes. The last few are too unsure, and take the given shape.
   */
  private static void smooth(double[] own, int first, int last, double shape) {
    double[] rises =
        SmoothRises.of(
            IntStream.range(first, last).mapToDouble(k -> VARIATES[k] + STEP / 2).toArray(),
            IntStream.range(first, last).mapToDouble(k -> own[k + 1] - own[k]).toArray());
    int anchor = last - SPAN / 2;
    for (int k = first + 1; k < NODES; k++) {
      own[k] =
          own[k - 1]
              + rises[Math.min(k, anchor) - first - 1]
                  * Math.exp(shape * STEP * Math.max(0, k - anchor));
    }
  }

  public double level(double logRate) {
    return line.at(-logRate);
  }

  public double logRate(double level) {
    return -inverse.at(level);
  }

  /** With this much added to its tail's shape, about the level that is passed once a season. */
  MaximaCurve bent(double shape) {
    double[] bent = new double[NODES];
    for (int k = 1; k < NODES; k++) {
      bent[k] =
          bent[k - 1] + (levels[k] - levels[k - 1]) * Math.exp(shape * (VARIATES[k] - STEP / 2));
    }
    int pivot = (int) (-FIRST / STEP);
    return new MaximaCurve(
        Arrays.stream(bent).map(level -> level - bent[pivot] + levels[pivot]).toArray());
  }

  /** Stretched by a factor about one level, which moves to another. */
  MaximaCurve moved(double from, double to, double factor) {
    return new MaximaCurve(
        Arrays.stream(levels).map(level -> to + factor * (level - from)).toArray());
  }

  /** The mean, with levels held under a ceiling. */
  double mean(double ceiling) {
    return Matrices.dot(MASSES, held(ceiling)) / Vectors.sum(MASSES);
  }

  /** The L-scale of the same: half the mean distance between two seasons. */
  double spread(double ceiling) {
    return Matrices.dot(MASSES, distances(held(ceiling))) / 2;
  }

  /** The L-skewness of the same. */
  double skewness(double ceiling) {
    double[] held = held(ceiling);
    double mean = mean(ceiling);
    return IntStream.range(0, NODES)
            .mapToDouble(
                k ->
                    MASSES[k]
                        * (held[k] - mean)
                        * (1 - 6 * below(VARIATES[k]) * (1 - below(VARIATES[k]))))
            .sum()
        / spread(ceiling);
  }

  /**
   * For one season: the standard deviations of the mean's error and of the L-scale's, both in
   * L-scales, and their correlation.
   */
  double[] errors(double ceiling) {
    double[] held = held(ceiling);
    double[] distances = distances(held);
    double mean = mean(ceiling);
    double spread = spread(ceiling);
    double[] sums = new double[3];
    for (int k = 0; k < NODES; k++) {
      double ofMean = (held[k] - mean) / spread;
      double ofSpread = distances[k] / spread - 2;
      Matrices.addScaled(
          sums,
          MASSES[k],
          new double[] {ofMean * ofMean, ofSpread * ofSpread, ofMean * ofSpread},
          3);
    }
    return new double[] {
      Math.sqrt(sums[0]), Math.sqrt(sums[1]), sums[2] / Math.sqrt(sums[0] * sums[1])
    };
  }

  private double[] held(double ceiling) {
    return Arrays.stream(levels).map(level -> Math.min(ceiling, level)).toArray();
  }

  /** Each node's mean distance from another season. */
  private static double[] distances(double[] held) {
    double[] distances = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      for (int other = 0; other < NODES; other++) {
        distances[k] += MASSES[other] * Math.abs(held[k] - held[other]);
      }
    }
    return distances;
  }

  private static double below(double variate) {
    return Math.exp(-Math.exp(-variate));
  }
}
