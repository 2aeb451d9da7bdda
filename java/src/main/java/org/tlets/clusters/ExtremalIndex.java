package org.tlets.clusters;

import java.util.Arrays;
import org.tlets.record.Series;
import org.tlets.work.Draws;

/**
 * The extremal index, from the times T between values above a level. Seasons and gaps split the
 * record. Each estimator needs only a few sums, which are kept by block so that blocks can be
 * resampled.
 */
public final class ExtremalIndex {
  /** The estimators. */
  public enum Method {
    /** Süveges and Davison (2010), doi:10.1214/09-AOAS292, with S = max(T - K, 0). */
    KGAPS,
    /** Ferro and Segers (2003), JRSS B 65, 545-556. */
    INTERVALS
  }

  /** The sums over one block, or several. */
  private static final class Sums {
    private double values;
    private double above;
    private double times;
    private double total;
    private double squares;
    private double overTwo;

    /** The numbers of zero and of positive S, and their total. */
    private double zeros;

    private double positives;
    private double waits;

    void add(Sums other) {
      values += other.values;
      above += other.above;
      times += other.times;
      total += other.total;
      squares += other.squares;
      overTwo += other.overTwo;
      zeros += other.zeros;
      positives += other.positives;
      waits += other.waits;
    }

    void addTime(double time, int k) {
      times++;
      total += time;
      squares += time * time;
      overTwo += time > 2 ? 1 : 0;
      zeros += time > k ? 0 : 1;
      positives += time > k ? 1 : 0;
      waits += Math.max(time - k, 0);
    }

    /** The stretch before a piece's first exceedance, or after its last, is half a wait. */
    void addEnd(double time, int k) {
      positives += time > k ? 0.5 : 0;
      waits += Math.max(time - k, 0);
    }
  }

  private final Method method;
  private final Sums[] blocks;
  private final Sums whole = new Sums();

  public ExtremalIndex(Series series, int[] blockEnds, double level, Method method, int k) {
    this.method = method;
    blocks = new Sums[blockEnds.length];
    Arrays.setAll(blocks, b -> new Sums());
    double[] x = series.values();
    int block = 0;
    int start = 0;
    for (int end : series.seasonEnds()) {
      int last = -1;
      for (int t = start; t <= end; t++) {
        if (t == end || Double.isNaN(x[t])) {
          blocks[block].addEnd(last < 0 ? 0 : t - 1 - last, k);
          last = -1;
          start = t + 1;
          continue;
        }
        while (t >= blockEnds[block]) {
          block++;
        }
        blocks[block].values++;
        if (x[t] > level) {
          blocks[block].above++;
          if (last < 0) {
            blocks[block].addEnd(t - start, k);
          } else {
            blocks[block].addTime(t - last, k);
          }
          last = t;
        }
      }
      start = end;
    }
    Arrays.stream(blocks).forEach(whole::add);
  }

  public int exceedances() {
    return (int) whole.above;
  }

  /** NaN if no two exceedances share a piece of the record. */
  public double estimate() {
    return estimate(whole);
  }

  /** From the K-gaps likelihood's curvature; NaN for the other method. */
  public double standardError() {
    double theta = estimate();
    double ofZeros = whole.zeros == 0 ? 0 : whole.zeros / ((1 - theta) * (1 - theta));
    return method == Method.KGAPS
        ? 1 / Math.sqrt(ofZeros + 2 * whole.positives / (theta * theta))
        : Double.NaN;
  }

  /** The estimate from blocks drawn with replacement. */
  public double replicate(Draws draws) {
    Sums drawn = new Sums();
    for (int b = 0; b < blocks.length; b++) {
      drawn.add(blocks[draws.index(blocks.length)]);
    }
    return estimate(drawn);
  }

  private double estimate(Sums s) {
    if (s.times == 0) {
      return Double.NaN;
    }
    if (method == Method.INTERVALS) {
      double shifted = s.total - s.times;
      double products = s.squares - 3 * s.total + 2 * s.times;
      return Math.min(
          1,
          2
              / s.times
              * (s.overTwo > 0 ? shifted * shifted / products : s.total * s.total / s.squares));
    }
    // The peak of N0 log(1 - theta) + 2 N1 log(theta) - a theta is a quadratic's smaller root.
    double a = s.above / s.values * s.waits;
    double b = a + s.zeros + 2 * s.positives;
    return Math.min(1, 4 * s.positives / (b + Math.sqrt(Math.max(0, b * b - 8 * a * s.positives))));
  }
}
