package org.tlets.series;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.tlets.work.Workers;

/** Values grouped by day of the season, and sorted within each day. Gaps are left out. */
final class DailyValues {
  /** The values of day d lie from starts[d] to just before starts[d + 1]. */
  final int[] starts;

  final double[] sorted;

  /** Where each sorted value came from. */
  final int[] origin;

  private final Calendar calendar;

  DailyValues(double[] values, Calendar calendar) {
    this.calendar = calendar;
    int[] order = IndexSort.of(values);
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
