package org.tlets.process.generator;

import org.tlets.data.clusters.Clusters;
import org.tlets.data.clusters.Ranks;
import org.tlets.util.numerics.Quick;
import org.tlets.util.numerics.Vectors;

/**
 * The statistics that a generator is fitted to. At each level they are chi in bands of lags, the
 * number of long spells for each value above, and the shares of stretches with some, many and very
 * many values above. Each is a proportion, taken as arcsin(sqrt(p)), whose variance is near 1 / (4
 * n) for n independent trials.
 */
final class Targets {
  private static final int[][] BANDS = {
    {1},
    {2},
    {3},
    {4, 5},
    {6, 7, 8},
    {10, 12, 14},
    {17, 20, 24},
    {28, 33, 39},
    {46, 54, 64},
    {75, 88, 104},
    {125, 150, 180}
  };

  /** How many lags each of the first bands stands for, in the size of a cluster. */
  private static final int[] SPANS = {1, 1, 1, 2, 4, 6};

  private static final int[] SPELLS = {2, 3, 5, 8, 13, 21};
  private static final int[] WIDTHS = {16, 64};
  private static final int PER_LEVEL = BANDS.length + SPELLS.length + 3 * WIDTHS.length;
  static final int SIZE = Clusters.LEVELS * PER_LEVEL;

  /** No model is nearer the truth than about this, so more data stop adding weight. */
  private static final double MODEL_ERROR = 0.01;

  final double[] values = new double[SIZE];

  /** Roughly how many independent trials lie behind each value; 0 if it cannot be measured. */
  private final double[] trials = new double[SIZE];

  Targets(Clusters clusters) {
    addBands(clusters);
    double[] openings = clusters.openings(SPELLS[SPELLS.length - 1]);
    for (int level = 0; level < Clusters.LEVELS; level++) {
      double[] spells = clusters.spells(level, openings.length);
      for (int k = 0; k < SPELLS.length; k++) {
        double above = openings[SPELLS[k] - 1] * clusters.share(level);
        set(level, BANDS.length + k, spells[SPELLS[k] - 1], above, above);
      }
    }
    for (int w = 0; w < WIDTHS.length; w++) {
      addStretches(clusters, WIDTHS[w], BANDS.length + SPELLS.length + 3 * w);
    }
  }

  private void addBands(Clusters clusters) {
    double[] sizes = Vectors.filled(Clusters.LEVELS, 1);
    for (int b = 0; b < BANDS.length; b++) {
      double pairs = 0;
      for (int lag : BANDS[b]) {
        pairs += clusters.pairs(lag);
      }
      for (int level = 0; level < Clusters.LEVELS; level++) {
        double both = 0;
        for (int lag : BANDS[b]) {
          both += clusters.pairsAbove(level, lag);
        }
        double above = pairs * clusters.share(level);
        set(level, b, both, above, above / BANDS[b].length);
        if (b < SPANS.length && above > 0) {
          sizes[level] += 2 * SPANS[b] * Math.max(0, both / above - clusters.share(level));
        }
      }
    }
    // The pairs of one cluster are not independent trials, nor yet a single one.
    for (int level = 0; level < Clusters.LEVELS; level++) {
      for (int b = 0; b < BANDS.length; b++) {
        trials[level * PER_LEVEL + b] /= Math.sqrt(sizes[level]);
      }
    }
  }

  private void addStretches(Clusters clusters, int width, int place) {
    int[][] counts = clusters.stretches(width);
    for (int level = 0; level < Clusters.LEVELS; level++) {
      int[] atLeast = counts[level];
      for (int k = width - 1; k >= 0; k--) {
        atLeast[k] += atLeast[k + 1];
      }
      double usual = width * (1 - Clusters.quantile(level));
      double[] busy = {
        1, Math.min(0.7 * width, 2.5 * usual + 1), Math.min(0.9 * width, 5 * usual + 2)
      };
      // Stretches that overlap by half count as independent.
      double independent = 2.0 * atLeast[0] * Clusters.STRIDE / width;
      for (int k = 0; k < busy.length; k++) {
        set(level, place + k, atLeast[(int) Math.ceil(busy[k] - 1e-9)], atLeast[0], independent);
      }
    }
  }

  private void set(int level, int place, double count, double total, double independent) {
    if (total > 0) {
      values[level * PER_LEVEL + place] = Quick.arcsineOfRoot(Math.min(1, count / total));
      trials[level * PER_LEVEL + place] = independent;
    }
  }

  /**
   * Inverse variances. Lag 1, which sets the number of spells, counts twice; the 0.8 level half.
   */
  double[] weights(Ranks ranks) {
    double[] weights = new double[SIZE];
    for (int i = 0; i < SIZE; i++) {
      if (trials[i] > 0 && ranks.usable(i / PER_LEVEL)) {
        double emphasis = (i % PER_LEVEL == 0 ? 2 : 1) * (i < PER_LEVEL ? 0.5 : 1);
        weights[i] = emphasis / (0.25 / trials[i] + MODEL_ERROR * MODEL_ERROR);
      }
    }
    return weights;
  }
}
