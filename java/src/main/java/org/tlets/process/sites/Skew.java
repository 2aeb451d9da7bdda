package org.tlets.process.sites;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Shocks;

/**
 * Bends the regional series before the sites take their shares of it. With a long lower tail, sites
 * are dry together more than they are wet together. With a long upper one, their extremes come
 * together and last. Each site's sum then goes back to a normal score.
 */
final class Skew {

  /**
   * A sum x has its place in a table of scores at x / (|x| + this), among so many cells each way.
   */
  private static final float BEND = 4;

  private static final int CELLS = 48;

  /** The regional series is summed over at so many points each way, this far apart. */
  private static final int NODES = 85;

  private static final double SPACING = 0.08;

  /** Tables are computed at so many loadings in a unit, and mixed between those. */
  private static final int GRID = 14;

  /** The local part counts as having at least this spread, which smooths that sum. */
  private static final double LEAST_SPREAD = 0.1;

  /** 0 for none. */
  private final double shape;

  private final float mean;
  private final float spread;

  private final float[] bent = new float[2 * NODES + 1];
  private final double[] chances = new double[bent.length];
  private final Map<Integer, float[]> known = new ConcurrentHashMap<>();

  Skew(double shape) {
    this.shape = shape;
    double square = shape * shape;
    mean = shape == 0 ? 0 : (float) (Math.expm1(square / 2) / shape);
    spread = shape == 0 ? 1 : (float) Math.sqrt(Math.exp(square) * Math.expm1(square) / square);
    float[] nodes = new float[bent.length];
    for (int k = 0; k < nodes.length; k++) {
      nodes[k] = (float) ((k - NODES) * SPACING);
      chances[k] = SPACING * Normal.density(nodes[k]);
    }
    bend(nodes, bent);
  }

  /**
   * The scores of a site's sums, if it has this loading on the regional series; empty if they are
   * normal already.
   */
  float[] table(double loading) {
    if (shape == 0) {
      return new float[0];
    }
    int below = (int) Math.min(GRID - 1, Math.floor(GRID * loading));
    float[] low = known.computeIfAbsent(below, this::computed);
    float[] high = known.computeIfAbsent(below + 1, this::computed);
    float[] mixed = new float[low.length];
    for (int cell = 0; cell < mixed.length; cell++) {
      mixed[cell] = (float) (low[cell] + (GRID * loading - below) * (high[cell] - low[cell]));
    }
    return mixed;
  }

  /** Normal values, bent and brought back to a mean of 0 and a variance of 1. */
  void bend(float[] normal, float[] values) {
    Shocks.bend(normal, (float) shape, values);
    for (int lane = 0; lane < values.length; lane++) {
      values[lane] = (values[lane] - mean) / spread;
    }
  }

  /** Takes a site's sums to normal scores, by its {@link #table}. */
  static void straighten(float[] table, float[] sums) {
    if (table.length == 0) {
      return;
    }
    for (int lane = 0; lane < sums.length; lane++) {
      sums[lane] = CELLS + CELLS * sums[lane] / (Math.abs(sums[lane]) + BEND);
    }
    Scale.lookUp(table, sums, sums);
  }

  private float[] computed(int node) {
    double loading = node / (double) GRID;
    double local = Math.sqrt(Math.max(LEAST_SPREAD * LEAST_SPREAD, 1 - loading * loading));
    float[] scores = new float[2 * CELLS + 2];
    for (int cell = 0; cell < scores.length; cell++) {
      double sum = BEND * (cell - CELLS) / Math.max(0.5, CELLS - Math.abs(cell - CELLS));
      // The smaller of the two tails keeps its digits.
      int side = sum < 0 ? -1 : 1;
      double beyond = 0;
      for (int k = 0; k < bent.length; k++) {
        double distance = side * (loading * bent[k] - sum) / local;
        beyond += distance < -9 ? 0 : chances[k] * (distance > 6 ? 1 : Normal.cdf(distance));
      }
      scores[cell] = (float) (side * Scores.exceeded(beyond));
    }
    return scores;
  }
}
