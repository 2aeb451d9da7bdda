package org.tlets.tpd.pairs;

import org.tlets.data.Series;
import org.tlets.data.screen.Screening;
import org.tlets.tpd.hr.Pairs;
import org.tlets.util.numerics.Bits;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.InputException;

/** The pairs (x[t], y[t + lag]) that lie in one season and have no gap, before censoring. */
public final class Pairing {
  /** Fewer large pairs than this say nothing about the tail. */
  private static final int LEAST_PAIRS = 10;

  private final double[] x;
  private final double[] y;
  private final Marks first;
  private final Marks second;
  private final int lag;
  private final int[] seasonEnds;
  private final String name;

  Pairing(Marks first, Marks second, int lag, int[] seasonEnds, String name) {
    this.first = first;
    this.second = second;
    x = first.values;
    y = second.values;
    this.lag = lag;
    this.seasonEnds = seasonEnds;
    this.name = name;
  }

  public static Pairing ofLag(Series series, int lag) {
    return ofLag(new Marks(series.values()), series.seasonEnds(), lag);
  }

  static Pairing ofLag(Marks marks, int[] seasonEnds, int lag) {
    return new Pairing(marks, marks, lag, seasonEnds, "at lag " + lag);
  }

  /** Two variables at the same times; the name places them in a message. */
  public static Pairing ofVariables(double[] x, double[] y, String name) {
    return new Pairing(new Marks(x), new Marks(y), 0, new int[] {x.length}, name);
  }

  /** The pair group under a rule. A pair belongs to the block of its first value. */
  public Pairs censor(PairRule rule, int[] blockEnds) {
    if (rule.euclidean()) {
      Pairs pairs =
          new Pairs(
              blockEnds.length,
              rule.densityFloor(),
              (int) ((1 - rule.quantile() * rule.quantile()) * x.length));
      addEuclidean(pairs, rule.quantile(), blockEnds);
      return pairs;
    }
    int[] times = large(rule.quantile());
    Pairs pairs = new Pairs(blockEnds.length, rule.densityFloor(), times.length);
    pairs.addAll(x, y, lag, times, blockEnds);
    return pairs;
  }

  /** The times of the pairs that radial censoring keeps; refuses if they are too few. */
  public int[] large(double quantile) {
    // On Fréchet margins, the norms' quantile is above the values' own.
    Norms norms = normsAbove(0.95 / -Math.log(quantile));
    if (!norms.reach(quantile)) {
      norms = normsAbove(-1);
    }
    double cut = norms.quantile(quantile);
    int[] times = norms.timesAbove(cut);
    requireEnough(times.length, norms.total(), cut, quantile);
    return times;
  }

  /** The quantile of all the norms; NaN if there is no pair. */
  public double radialCut(double quantile) {
    return normsAbove(-1).quantile(quantile);
  }

  /** The norm of rank floor(quantile (m + 1)) among m. */
  public double rankedCut(double quantile) {
    Norms norms = normsAbove(-1);
    return norms.orderStatistic(Quantiles.rank(norms.total(), quantile) - 1);
  }

  /** The times of the pairs whose norm is strictly above the cut. */
  public int[] timesAbove(double cut) {
    return normsAbove(-1).timesAbove(cut);
  }

  /** The empirical TPD over these pairs: twice the mean of x y / (x^2 + y^2). */
  public double empiricalTpd(int[] times) {
    double sum = 0;
    for (int t : times) {
      sum += x[t] * y[t + lag] / (x[t] * x[t] + y[t + lag] * y[t + lag]);
    }
    return 2 * sum / times.length;
  }

  private void addEuclidean(Pairs pairs, double quantile, int[] blockEnds) {
    double cut = 1 / Math.sqrt(-Math.log(quantile));
    int[] bothBelow = new int[blockEnds.length];
    int block = 0;
    int start = 0;
    for (int end : seasonEnds) {
      for (int t = start; t < end - lag; t++) {
        while (t >= blockEnds[block]) {
          block++;
        }
        double a = x[t];
        double b = y[t + lag];
        if (a <= cut && b <= cut) {
          bothBelow[block]++;
        } else if (a > cut && b > cut) {
          pairs.add(a, b, block);
        } else if (!Double.isNaN(a + b)) {
          pairs.addOneAbove(Math.max(a, b), cut, block);
        }
      }
      start = end;
    }
    for (int b = 0; b < bothBelow.length; b++) {
      pairs.addBothBelow(bothBelow[b], cut, b);
    }
    requireEnough(pairs.size(), pairs.total(), cut, quantile);
  }

  private void requireEnough(int large, int total, double cut, double quantile) {
    if (total == 0) {
      throw new InputException(
          "exceedances",
          "There is no complete pair %s: the series, or each season or stretch between gaps, is too"
              + " short. Use more data or a lower `max_lag`.",
          name);
    }
    if (large < LEAST_PAIRS) {
      throw new InputException(
          "exceedances",
          "Too few exceedances %s: %d of %d pairs lie above the threshold (%s on Frechet margins,"
              + " the %s quantile), and the minimum is %d. The series is too short or too tied; use"
              + " more data, or a lower `quantile` or `max_lag`.",
          name,
          large,
          total,
          Screening.show(cut),
          quantile,
          LEAST_PAIRS);
    }
  }

  private Norms normsAbove(double square) {
    Norms norms = new Norms(x.length / 8 + 2 * Long.SIZE, square);
    int start = 0;
    for (int end : seasonEnds) {
      scan(start, end - lag, square, norms);
      start = end;
    }
    return norms;
  }

  /** A pair's square is above a level only if one of its values' is above half of that. */
  private void scan(int from, int to, double square, Norms norms) {
    long[] largeX = first.above(square / 2);
    long[] largeY = second.above(square / 2);
    for (int start = from; start < to; start += Long.SIZE) {
      long pairs = Bits.from(first.seen, start) & Bits.from(second.seen, start + lag);
      pairs &= -1L >>> Math.max(0, start + Long.SIZE - to);
      norms.expect(Long.bitCount(pairs));
      pairs &= Bits.from(largeX, start) | Bits.from(largeY, start + lag);
      for (; pairs != 0; pairs &= pairs - 1) {
        int t = start + Long.numberOfTrailingZeros(pairs);
        norms.offer(t, x[t] * x[t] + y[t + lag] * y[t + lag]);
      }
    }
  }
}
