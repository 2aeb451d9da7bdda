package org.tlets.risk.event;

import java.util.Arrays;
import java.util.function.DoubleToIntFunction;
import org.tlets.tpd.model.SeasonRuns;

/** The upper quantiles of simulated values, from one run of them or from many. */
public final class Histogram {
  /** A bin is the sign, the exponent and the first ten mantissa bits of a float: 0.1% wide. */
  static final int FINE = 13;

  /** Or with this many bits dropped 1.6%, which is enough for a short run's quantiles. */
  static final int COARSE = 17;

  /** Values are first moved this far from 0, where bins would be endlessly many. */
  private static final float OFFSET = 0.5f;

  private static final int OFFSET_BITS = Float.floatToRawIntBits(OFFSET);

  /** Bins that must be widened for a value get this many beyond it. */
  private static final int SPARE_BINS = 512;

  /** {@link #FINE} or {@link #COARSE}. */
  private final int dropped;

  /** All values, with those too low to be binned. */
  private final double total;

  private final int firstBin;

  /** The number of values in each bin from the first, and in all those above it. */
  private final long[] counts;

  private Histogram(int dropped, double total, int firstBin, long[] counts) {
    this.dropped = dropped;
    this.total = total;
    this.firstBin = firstBin;
    this.counts = counts;
  }

  /** Of the values at the first so many places, which are those from a floor up among a total. */
  static Histogram of(
      float[] values, int[] places, int size, float floor, double total, int dropped) {
    int firstBin = bin(floor, dropped);
    int[] own = new int[SPARE_BINS];
    for (int i = 0; i < size; i++) {
      int place = bin(values[places[i]], dropped) - firstBin;
      own = place < own.length ? own : Arrays.copyOf(own, 2 * place);
      own[place]++;
    }
    int last = own.length - 1;
    while (last > 0 && own[last] == 0) {
      last--;
    }
    long[] counts = new long[last + 2];
    for (int bin = last; bin >= 0; bin--) {
      counts[bin] = counts[bin + 1] + own[bin];
    }
    return new Histogram(dropped, total, firstBin, counts);
  }

  /** Of all of a run's values. */
  public static Histogram of(SeasonRuns run) {
    float[] values = run.values();
    int size = run.count() * run.length();
    int first = bin(values[0], FINE);
    int[] own = new int[1];
    for (int i = 0; i < size; i++) {
      int place = bin(values[i], FINE) - first;
      if (place < 0 || place >= own.length) {
        int more = Math.max(-place, place + 1 - own.length) + SPARE_BINS;
        int before = place < 0 ? more : 0;
        int[] wider = new int[own.length + more];
        System.arraycopy(own, 0, wider, before, own.length);
        own = wider;
        first -= before;
        place += before;
      }
      own[place]++;
    }
    long[] counts = new long[own.length + 1];
    for (int bin = own.length - 1; bin >= 0; bin--) {
      counts[bin] = counts[bin + 1] + own[bin];
    }
    return new Histogram(FINE, size, first, counts);
  }

  /** A function of the share above the middle of each bin, for loops that must be quick. */
  public final class Table {
    private final int[] entries = new int[counts.length];

    private Table(DoubleToIntFunction ofShare) {
      for (int k = 0; k < counts.length - 1; k++) {
        if (counts[k] > counts[k + 1]) {
          entries[k] = ofShare.applyAsInt((counts[k] + counts[k + 1]) / 2.0 / total);
        }
      }
    }

    /** Fills a row, for values that were binned, from a place among them on. */
    public void read(float[] values, int from, int[] row) {
      int shift = dropped;
      int first = firstBin;
      for (int i = 0; i < row.length; i++) {
        row[i] = entries[bin(values[from + i], shift) - first];
      }
    }
  }

  public Table table(DoubleToIntFunction ofShare) {
    return new Table(ofShare);
  }

  /** Of both runs together, whose bins are alike. */
  public Histogram plus(Histogram other) {
    int first = Math.min(firstBin, other.firstBin);
    long[] sums =
        new long[Math.max(firstBin + counts.length, other.firstBin + other.counts.length) - first];
    Arrays.setAll(sums, k -> from(first + k) + other.from(first + k));
    return new Histogram(dropped, total + other.total, first, sums);
  }

  /** The level that this share of all values exceeds; at most the share that was binned. */
  public double levelExceeded(double share) {
    double wanted = share * total;
    if (wanted < 0.5 || share >= 1) {
      return share >= 1 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    int low = 0;
    int high = counts.length - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (counts[middle] >= wanted) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return levelIn(low, wanted);
  }

  /** The levels for many shares in ascending order, in one walk down the bins. */
  double[] levelsExceeded(double[] shares) {
    double[] levels = new double[shares.length];
    int low = counts.length - 2;
    for (int i = 0; i < shares.length; i++) {
      double wanted = shares[i] * total;
      while (low > 0 && counts[low] < wanted) {
        low--;
      }
      levels[i] = wanted < 0.5 || shares[i] >= 1 ? levelExceeded(shares[i]) : levelIn(low, wanted);
    }
    return levels;
  }

  private double levelIn(int place, double wanted) {
    double within = (counts[place] - wanted) / (counts[place] - counts[place + 1]);
    double edge = edge(place + firstBin);
    return edge + within * (edge(place + 1 + firstBin) - edge);
  }

  /** The inverse of {@link #levelExceeded}, for a value that was binned. */
  public double shareAbove(double value) {
    int bin = bin((float) value, dropped);
    double within = Math.max(0, Math.min(1, (value - edge(bin)) / (edge(bin + 1) - edge(bin))));
    return (from(bin) - within * (from(bin) - from(bin + 1))) / total;
  }

  /** Whether this share of all values lies above the lowest bin, which may have lost some. */
  boolean holds(double share) {
    return counts[0] > 0 && counts[1] >= share * total;
  }

  /** The number of values in a bin and above it. */
  private long from(int bin) {
    return counts[Math.max(0, Math.min(counts.length - 1, bin - firstBin))];
  }

  /** Bins are numbered in order, from 0 at 0. */
  private static int bin(float value, int dropped) {
    int size = (Float.floatToRawIntBits(Math.abs(value) + OFFSET) - OFFSET_BITS) >> dropped;
    return size ^ (Float.floatToRawIntBits(value + 0f) >> 31);
  }

  private double edge(int bin) {
    double size = Float.intBitsToFloat((Math.abs(bin) << dropped) + OFFSET_BITS);
    return bin < 0 ? OFFSET - size : size - OFFSET;
  }
}
