package org.tlets.margins;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.tlets.data.Calendar;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** Values grouped by day of the season, and sorted within each day. Gaps are left out. */
final class DailyValues {
  /** The values of day d lie from starts[d] to just before starts[d + 1]. */
  final int[] starts;

  final double[] sorted;

  /** Where each sorted value came from. */
  final int[] origin;

  private final Calendar calendar;

  /** The places of all the values, by ascending value. */
  private final int[] order;

  DailyValues(double[] values, Calendar calendar) {
    this.calendar = calendar;
    order = IndexSort.of(values);
    starts = new int[calendar.length() + 1];
    if (calendar.length() == 1) {
      starts[1] = order.length;
      origin = order;
    } else {
      for (int index : order) {
        starts[calendar.day(index) + 1]++;
      }
      for (int d = 0; d < calendar.length(); d++) {
        starts[d + 1] += starts[d];
      }
      int[] next = starts.clone();
      origin = new int[order.length];
      for (int index : order) {
        origin[next[calendar.day(index)]++] = index;
      }
    }
    sorted = new double[origin.length];
    for (int i = 0; i < origin.length; i++) {
      sorted[i] = values[origin[i]];
    }
  }

  /** Visits each day in turn with its pool: all values within the window of it. */
  void forEachPool(int width, ObjIntConsumer<Pool> visitor) {
    int days = calendar.length();
    if (days == 1) {
      visitor.accept(new Pool(sorted, sorted.length), 0);
      return;
    }
    int window = calendar.reach(width);
    double[] pool = new double[0];
    int size = 0;
    for (int day = -2 * window; day < days; day++) {
      Workers.checkCancelled();
      if (day > 0) {
        size = remove(pool, size, calendar.resolve(day - window - 1));
      }
      int entering = calendar.resolve(day + window);
      if (entering >= 0) {
        int count = starts[entering + 1] - starts[entering];
        pool = size + count > pool.length ? Arrays.copyOf(pool, 2 * (size + count)) : pool;
        size = merge(pool, size, entering);
      }
      if (day >= 0) {
        visitor.accept(new Pool(pool, size), day);
      }
    }
  }

  /**
   * Each value's rank in its own day's pool, with ties sharing their mean; NaN for a gap. Going up
   * through all the values, each counts towards the pools of the days round it.
   */
  double[] ranks(double[] values, int width) {
    if (calendar.length() == 1) {
      return ranksInAll(values.length);
    }
    int reach = calendar.reach(Math.max(0, width));
    int fullest = 0;
    for (int day = 0; day < calendar.length(); day++) {
      fullest = Math.max(fullest, starts[day + 1] - starts[day]);
    }
    PoolCounts counts = new PoolCounts(calendar, reach, (2L * reach + 1) * fullest);
    double[] ranks = Vectors.filled(values.length, Double.NaN);
    for (int start = 0, end = 0; start < order.length; start = end) {
      int time = order[end++];
      ranks[time] = counts.count(calendar.day(time)) + 1;
      for (; end < order.length && values[order[end]] == values[time]; end++) {
        ranks[order[end]] = counts.count(calendar.day(order[end])) + 1;
      }
      counts.add(calendar.day(time));
      if (end - start > 1) {
        shareRanks(ranks, counts, start, end);
      }
    }
    return ranks;
  }

  private double[] ranksInAll(int length) {
    double[] ranks = Vectors.filled(length, Double.NaN);
    for (int start = 0, end = 1; end <= order.length; end++) {
      if (end == order.length || sorted[end] != sorted[start]) {
        double rank = 0.5 * (start + 1.0 + end);
        while (start < end) {
          ranks[order[start++]] = rank;
        }
      }
    }
    return ranks;
  }

  /** Counts the rest of a tie, and moves its members from the first of its ranks to their mean. */
  private void shareRanks(double[] ranks, PoolCounts counts, int start, int end) {
    for (int i = start + 1; i < end; i++) {
      counts.add(calendar.day(order[i]));
    }
    for (int i = start; i < end; i++) {
      ranks[order[i]] = 0.5 * (ranks[order[i]] + counts.count(calendar.day(order[i])));
    }
  }

  DailyTops tops() {
    return new DailyTops(sorted, starts, calendar);
  }

  private int remove(double[] pool, int size, int day) {
    if (day < 0) {
      return size;
    }
    int next = starts[day];
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (next < starts[day + 1] && pool[i] == sorted[next]) {
        next++;
      } else {
        pool[kept++] = pool[i];
      }
    }
    return kept;
  }

  private int merge(double[] pool, int size, int day) {
    int total = size + starts[day + 1] - starts[day];
    int old = size - 1;
    int at = total - 1;
    for (int i = starts[day + 1] - 1; i >= starts[day]; i--) {
      while (old >= 0 && pool[old] > sorted[i]) {
        pool[at--] = pool[old--];
      }
      pool[at--] = sorted[i];
    }
    return total;
  }
}
