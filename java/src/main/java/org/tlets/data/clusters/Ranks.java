package org.tlets.data.clusters;

import java.util.Arrays;
import org.tlets.data.Series;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Spans;
import org.tlets.util.work.Draws;

/**
 * A series reduced to fine ranks, which is all that its {@link Clusters} depend on. A resample can
 * take its ranks from its source's, without sorting or fitting margins again.
 */
public final class Ranks {
  /** At the highest level of the clusters, 1% of the values still span 40 of these bins. */
  private static final int BINS = 4096;

  private static final short GAP = BINS;

  /** A cut is guessed from this many values, to within this many of their ranks. */
  private static final int SAMPLE = 128;

  private static final int MARGIN = 12;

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

  /** The {@link #clusters} of values that have no ties, without ranking them all. */
  public static Clusters clustersOf(Series series) {
    double[] values = series.values();
    int observed = series.observed();
    int[] counts = new int[BINS + 1];
    for (int bin = 0; bin < BINS; bin++) {
      counts[bin] = firstRank(bin + 1, observed) - firstRank(bin, observed);
    }
    byte[] gradeOfBin = grades(counts, observed);
    byte[] grades = new byte[values.length];
    int[] places = new int[values.length + 1];
    int size = 0;
    for (int t = 0; t < values.length; t++) {
      grades[t] = (byte) (Double.isNaN(values[t]) ? -1 : 0);
      places[size] = t;
      size += 1 + grades[t];
    }
    for (int level = 0, bin = 0; level < Clusters.LEVELS; level++) {
      while (bin < BINS && gradeOfBin[bin] <= level) {
        bin++;
      }
      size = keepHighest(values, places, size, observed - firstRank(bin, observed));
      for (int i = 0; i < size; i++) {
        grades[places[i]]++;
      }
    }
    return new Clusters(grades, series.seasonEnds());
  }

  private static int firstRank(int bin, int observed) {
    return (int) (((long) bin * observed + BINS - 1) / BINS);
  }

  /** Leaves those of the first places that have the highest so many values, and counts them. */
  private static int keepHighest(double[] values, int[] places, int size, int wanted) {
    if (wanted == 0) {
      return 0;
    }
    // A sample shows where the cut lies, so that only the values near it need be ranked.
    double[] sample = new double[Math.min(size, SAMPLE)];
    for (int k = 0; k < sample.length; k++) {
      sample[k] = values[places[(int) ((long) k * size / sample.length)]];
    }
    sample = IndexSort.sorted(sample);
    int rank = (int) ((long) (size - wanted) * sample.length / size);
    double low = rank < MARGIN ? Double.NEGATIVE_INFINITY : sample[rank - MARGIN];
    double high = rank + MARGIN < sample.length ? sample[rank + MARGIN] : Double.POSITIVE_INFINITY;
    double least = highest(values, places, size, wanted, low, high);
    if (Double.isNaN(least)) {
      least =
          highest(values, places, size, wanted, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      places[kept] = places[i];
      kept += (int) (~Double.doubleToRawLongBits(values[places[i]] - least + 0.0) >>> 63);
    }
    return kept;
  }

  /** The least of the highest so many, if it lies in this range; otherwise NaN. */
  private static double highest(
      double[] values, int[] places, int size, int wanted, double low, double high) {
    double[] inside = new double[size + 1];
    int count = 0;
    int above = 0;
    for (int i = 0; i < size; i++) {
      double value = values[places[i]];
      int beyond = (int) (Double.doubleToRawLongBits(high - value + 0.0) >>> 63);
      inside[count] = value;
      count += (int) (~Double.doubleToRawLongBits(value - low + 0.0) >>> 63) - beyond;
      above += beyond;
    }
    return wanted <= above || wanted > above + count
        ? Double.NaN
        : Quantiles.select(Arrays.copyOf(inside, count), above + count - wanted);
  }

  /** The ranks at these times, in new seasons. */
  public Ranks at(Spans times, int[] newEnds) {
    short[] picked = new short[times.length()];
    for (int s = 0, at = 0; s < times.count(); at += times.end(s) - times.start(s), s++) {
      System.arraycopy(bins, times.start(s), picked, at, times.end(s) - times.start(s));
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
    byte[] gradeOfBin = grades(counts, bins.length - counts[GAP]);
    byte[] grades = new byte[bins.length];
    for (int t = 0; t < bins.length; t++) {
      grades[t] = gradeOfBin[bins[t]];
    }
    return new Clusters(grades, seasonEnds);
  }

  /** For each bin, how many of the levels its middle value passes; -1 for the gaps. */
  private static byte[] grades(int[] counts, double observed) {
    byte[] gradeOfBin = new byte[BINS + 1];
    int bin = BINS - 1;
    double above = 0;
    for (int level = Clusters.LEVELS - 1; level >= 0; level--) {
      double cut = Clusters.quantile(level);
      // Most bins lie clear of the level, and need no division.
      double clear = (1 - cut) * observed - 1;
      while (bin >= 0
          && (above + counts[bin] < clear
              || (observed - above - 0.5 * counts[bin]) / observed > cut)) {
        above += counts[bin];
        gradeOfBin[bin--] = (byte) (level + 1);
      }
    }
    gradeOfBin[GAP] = -1;
    return gradeOfBin;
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
