package org.tlets.data.clusters;

import java.util.Arrays;
import org.tlets.data.Series;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;

/**
 * The two published estimators of the extremal index from the times T between values above a level.
 * For K-gaps, seasons and gaps split the record, and the times at the pieces' ends are censored.
 * The intervals estimator cannot censor, and would lose its long times, so it joins the pieces up.
 */
public final class WaitingTimes implements IndexEstimate {
  /** With more pieces than this for each value, joining them moves the index by over 0.04. */
  private static final double MOST_PIECES = 0.08;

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
  private final int k;
  private final Sums[] blocks;
  private final Sums whole = new Sums();

  /** For a method other than ACER. Only K-gaps uses k. */
  public WaitingTimes(Series series, int[] blockEnds, double level, Method method, int k) {
    this.method = method;
    this.k = k;
    blocks = new Sums[blockEnds.length];
    Arrays.setAll(blocks, b -> new Sums());
    double[] x = series.values();
    int block = 0;
    int start = 0;
    int pieces = 0;
    // Time is counted in observed steps. These are the piece's first, and the last exceedance.
    int clock = 0;
    int first = 0;
    int last = -1;
    for (int end : series.seasonEnds()) {
      for (int t = start; t <= end; t++) {
        if (t == end || Double.isNaN(x[t])) {
          pieces += clock > first ? 1 : 0;
          first = clock;
          if (method == Method.KGAPS && last >= 0) {
            blocks[block].addEnd(clock - 1 - last, k);
            last = -1;
          }
          continue;
        }
        while (t >= blockEnds[block]) {
          block++;
        }
        blocks[block].values++;
        if (x[t] > level) {
          blocks[block].above++;
          if (last < 0) {
            blocks[block].addEnd(clock - first, k);
          } else {
            blocks[block].addTime(clock - last, k);
          }
          last = clock;
        }
        clock++;
      }
      start = end;
    }
    Arrays.stream(blocks).forEach(whole::add);
    if (method == Method.INTERVALS && pieces - 1 > MOST_PIECES * clock) {
      throw new InputException(
          "gaps",
          "Gaps or seasons cut the record's %d values into %d pieces, too many for the intervals estimator. Drop `method`: the default allows for gaps.",
          clock,
          pieces);
    }
  }

  @Override
  public int exceedances() {
    return (int) whole.above;
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public double estimate() {
    return estimate(whole);
  }

  @Override
  public double standardError() {
    double theta = estimate();
    double ofZeros = whole.zeros == 0 ? 0 : whole.zeros / ((1 - theta) * (1 - theta));
    return method == Method.KGAPS
        ? 1 / Math.sqrt(ofZeros + 2 * whole.positives / (theta * theta))
        : Double.NaN;
  }

  @Override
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
