package org.tlets.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.tlets.util.numerics.Largest;

/**
 * The values of a series that equal its highest.
 *
 * @param level that value, in the series' sign
 * @param count how many there are
 * @param share their share of the values
 * @param abrupt whether they are more than rounding leaves at the end of a tail that thins out, and
 *     that tail leads up to them
 */
public record Pile(double level, int count, double share, boolean abrupt) {
  /** Fewer may be one event that lasted some steps. */
  private static final int LEAST = 5;

  /** The pile is set against the ties among as many values below it, and at least these. */
  private static final int NEIGHBOURS = 10;

  /** Minus the log of a chance that is too small for a tail to have ended so by itself. */
  private static final double UNLIKELY = 8.5;

  /** A pile is also this many times what the ties below lead up to, and so many errors more. */
  private static final double MORE = 1.2;

  private static final double ERRORS = 3;

  /** Of the values as they were recorded. */
  public static Pile of(Series series) {
    double level = Double.NEGATIVE_INFINITY;
    int count = 0;
    for (double value : series.values()) {
      if (value >= level) {
        count = value > level ? 1 : count + 1;
        level = value;
      }
    }
    if (count < LEAST) {
      return new Pile(level, count, 0, false);
    }
    int observed = series.observed();
    return new Pile(
        level,
        count,
        count / (double) observed,
        count < observed
            && isAbrupt(series.values(), observed, count)
            && !isApart(series.values(), level));
  }

  /**
   * Where each mark holds a share p of the values that reach it, k values tie at the top with a
   * chance of about p^k. A flat density that simply ends has such ties too, but no more at its last
   * mark than at the ones before.
   */
  private static boolean isAbrupt(double[] values, int observed, int count) {
    int[] ties = new int[2];
    int most = 0;
    int passed = count;
    for (int mark = 0;
        passed < observed && (mark < ties.length || passed < count + NEIGHBOURS);
        mark++) {
      int tie = tieBelow(values, observed, passed);
      if (mark < ties.length) {
        ties[mark] = tie;
      }
      most = mark == 0 || passed < count + NEIGHBOURS ? Math.max(most, tie) : most;
      passed += tie;
    }
    double expected = ties[0] * Math.min(1, ties[0] / Math.max(1.0, ties[1]));
    return count * Math.log1p(count / (double) most) >= UNLIKELY
        && count > MORE * expected + ERRORS * Math.sqrt(expected);
  }

  /** A code for a gap lies further from the other values than those do from one another. */
  private static boolean isApart(double[] values, double level) {
    DoubleSummaryStatistics rest = Arrays.stream(values).filter(v -> v < level).summaryStatistics();
    return level - rest.getMax() > rest.getMax() - rest.getMin();
  }

  /** The size of the next tie under so many of the highest values. */
  private static int tieBelow(double[] values, int observed, int passed) {
    double[] top = Largest.atLeast(values, observed, passed + 1);
    int last = top.length - 1 - passed;
    int first = last;
    while (first > 0 && top[first - 1] == top[last]) {
      first--;
    }
    return last - first + 1;
  }
}
