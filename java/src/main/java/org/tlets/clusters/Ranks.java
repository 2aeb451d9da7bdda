package org.tlets.clusters;

import java.util.Arrays;
import org.tlets.numerics.IndexSort;
import org.tlets.record.Series;
import org.tlets.work.Draws;

/**
 * A series reduced to fine ranks, which is all that its {@link Clusters} depend on. A resample can
 * take its ranks from its source's, without sorting or fitting margins again.
 */
public final class Ranks {
  /** At the highest level of the clusters, 1% of the values still span 40 of these bins. */
  private static final int BINS = 4096;

  private static final short GAP = BINS;

  private final short[] bins;
  private final int[] seasonEnds;
  private final boolean[] usable;

  private Ranks(short[] bins, int[] seasonEnds, boolean[] usable) {
    this.bins = bins;
    this.seasonEnds = seasonEnds;
    this.usable = usable;
  }

  /**
   * Ties are broken at random, always in the same way. A level is unusable if a tie there holds
   * more values than lie above it, or if its value is below the least that counts as high.
   */
  public static Ranks of(Series series, double leastHigh) {
    double[] values = series.values();
    int[] order = IndexSort.of(values);
    boolean[] usable = new boolean[Clusters.LEVELS];
    Draws draws = new Draws(0);
    int start = 0;
    while (start < order.length) {
      int end = start + 1;
      for (; end < order.length && values[order[end]] == values[order[start]]; end++) {
        int other = start + draws.index(end - start + 1);
        int moved = order[end];
        order[end] = order[other];
        order[other] = moved;
      }
      for (int level = 0; level < usable.length && end > 0.75 * order.length; level++) {
        double cut = Clusters.quantile(level) * order.length;
        if (start <= cut && cut < end) {
          usable[level] = end - start <= order.length - cut && values[order[start]] >= leastHigh;
        }
      }
      start = end;
    }
    short[] bins = new short[values.length];
    Arrays.fill(bins, GAP);
    for (int i = 0; i < order.length; i++) {
      bins[order[i]] = (short) ((long) i * BINS / order.length);
    }
    return new Ranks(bins, series.seasonEnds(), usable);
  }

  /** The ranks at these times, in new seasons. */
  public Ranks at(int[] times, int[] newEnds) {
    short[] picked = new short[times.length];
    for (int i = 0; i < times.length; i++) {
      picked[i] = bins[times[i]];
    }
    return new Ranks(picked, newEnds, usable);
  }

  /** Whether ties leave this level of the clusters its meaning. */
  public boolean usable(int level) {
    return usable[level];
  }

  /** The clusters above these values' own quantiles. */
  public Clusters clusters() {
    int[] counts = new int[BINS + 1];
    for (short bin : bins) {
      counts[bin]++;
    }
    double observed = bins.length - counts[GAP];
    byte[] gradeOfBin = new byte[BINS + 1];
    int below = 0;
    byte grade = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double middle = (below + 0.5 * counts[bin]) / observed;
      while (grade < Clusters.LEVELS && middle > Clusters.quantile(grade)) {
        grade++;
      }
      gradeOfBin[bin] = grade;
      below += counts[bin];
    }
    gradeOfBin[GAP] = -1;
    byte[] grades = new byte[bins.length];
    for (int t = 0; t < bins.length; t++) {
      grades[t] = gradeOfBin[bins[t]];
    }
    return new Clusters(grades, seasonEnds);
  }

  /**
   * The mean of (u - 0.7)+ over the ranks u in each of so many stretches with equal numbers of
   * values.
   */
  public double[] highness(int parts) {
    long observed = 0;
    for (short bin : bins) {
      observed += bin == GAP ? 0 : 1;
    }
    double[] means = new double[parts];
    long seen = 0;
    for (short bin : bins) {
      if (bin != GAP) {
        means[(int) (seen++ * parts / observed)] +=
            Math.max(0, bin / (double) BINS - 0.7) * parts / observed;
      }
    }
    return means;
  }
}
