package org.tlets.margins;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.data.screen.Screening;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/**
 * Where each day's tail starts, and the excesses over that. A day's pool is all values within the
 * window of it. Without a GPD tail the cuts are infinite.
 */
final class Thresholds {
  /** Fewer excesses than this cannot support a GPD. */
  private static final int LEAST_EXCESSES = 10;

  final double[] cuts;

  /** The probability above each cut. */
  final double[] masses;

  final Excesses excesses;

  private final boolean[] tied;

  /** The number of values in each pool. */
  final double[] sizes;

  private final DailyTops data;
  private final Calendar calendar;
  private final int reach;

  /** For a series without a trend, and its values by day. */
  Thresholds(Series series, DailyTops data, MarginRule rule) {
    this.data = data;
    calendar = data.calendar;
    int days = calendar.length();
    reach = calendar.reach(Math.max(0, rule.window()));
    cuts = Vectors.filled(days, Double.POSITIVE_INFINITY);
    masses = new double[days];

    tied = new boolean[days];
    sizes = new double[days];
    Arrays.setAll(sizes, data::size);
    System.arraycopy(calendar.sums(sizes, reach), 0, sizes, 0, days);
    if (rule.tail() != MarginRule.Tail.GPD) {
      excesses = new Excesses(series, cuts, 0, false);
      return;
    }
    int[] taken = new int[days];
    for (int day = 0; day < days; day++) {
      Workers.checkCancelled();
      if (sizes[day] > 0) {
        placeCut(day, rule, taken);
      }
    }
    int count = IntStream.range(0, days).map(day -> data.countAbove(day, cuts[day])).sum();
    requireEnough(count, rule);
    excesses = new Excesses(series, cuts, count, rule.seasonalScale());
  }

  boolean inTail(double x, int day) {
    return tied[day] ? x > cuts[day] : x >= cuts[day];
  }

  /** Refuses a day whose pool is empty. */
  void require(int day) {
    if (sizes[day] == 0) {
      throw new InputException(
          "input",
          "The margins have no data within `window` of day %d of the season. Widen `window`, or leave that day out.",
          day + 1);
    }
  }

  /** The chance of exceeding a level that is below the day's cut, as {@link Pool} gives it. */
  double bodyChance(double level, int day) {
    DailyTops.Place place = data.place(level, day, reach);
    double below = sizes[day] - place.above();
    double rank =
        below
            + (place.above() == 0 || below == 0
                ? 0.5
                : (level - place.lower()) / (place.upper() - place.lower()));
    return Math.max(1 - rank / (sizes[day] + 1), masses[day]);
  }

  private void placeCut(int day, MarginRule rule, int[] taken) {
    int[] pool = new int[2 * reach + 1];
    int days = 0;
    for (int other = day - reach; other <= day + reach; other++) {
      pool[days] = calendar.resolve(other);
      days += pool[days] < 0 ? 0 : 1;
    }
    pool = Arrays.copyOf(pool, days);
    int size = (int) sizes[day];
    if (day > 0 && days > 1) {
      taken[pool[days - 1]] = data.countAbove(pool[days - 1], cuts[day - 1]);
    }
    double cut =
        rule.seasonal()
            ? largest(pool, size - Quantiles.rank(size, rule.quantile()) + 1, taken)
            : Quantiles.interpolate(i -> data.top(0, size - 1 - i), size, rule.quantile());
    int above = 0;
    int equal = 0;
    for (int d : pool) {
      int count = rule.seasonal() ? taken[d] : data.countAbove(d, cut);
      while (data.top(d, count - 1) == cut) {
        count--;
      }
      above += count;
      equal += (data.top(d, count) == cut ? 1 : 0) + (data.top(d, count + 1) == cut ? 1 : 0);
    }
    // Ties at the cut belong to the body, which leaves the tail less than its nominal share.
    cuts[day] = cut;
    tied[day] = equal > 1;
    masses[day] = tied[day] ? (above + 0.5) / (size + 1) : 1 - rule.quantile();
  }

  /**
   * The k-th largest value of these days. It starts from how many each gave to the last pool, which
   * is nearly right, and trades the least value taken for the greatest one left.
   */
  private double largest(int[] pool, int k, int[] taken) {
    double[] last = new double[pool.length];
    double[] next = new double[pool.length];
    int total = 0;
    for (int i = 0; i < pool.length; i++) {
      total += taken[pool[i]];
      last[i] = data.top(pool[i], taken[pool[i]] - 1);
      next[i] = data.top(pool[i], taken[pool[i]]);
    }
    while (true) {
      int least = 0;
      int greatest = 0;
      for (int i = 1; i < pool.length; i++) {
        least = last[i] < last[least] ? i : least;
        greatest = next[i] > next[greatest] ? i : greatest;
      }
      if (total > k) {
        total--;
        next[least] = last[least];
        last[least] = data.top(pool[least], --taken[pool[least]] - 1);
      } else if (total < k || next[greatest] > last[least]) {
        total++;
        last[greatest] = next[greatest];
        next[greatest] = data.top(pool[greatest], ++taken[pool[greatest]]);
      } else {
        return last[least];
      }
    }
  }

  private void requireEnough(int count, MarginRule rule) {
    if (count < LEAST_EXCESSES) {
      throw new InputException(
          "exceedances",
          "Too few exceedances for a GPD tail: %d of %d values lie above the threshold (%s, the %s"
              + " quantile), and the minimum is %d. The series is too short or too tied; use more"
              + " data, the \"empirical\" margins, or a lower `quantile` in fit_margins().",
          count,
          data.total(),
          cuts.length == 1 ? Screening.show(cuts[0]) : "which varies by day",
          rule.quantile(),
          LEAST_EXCESSES);
    }
  }
}
