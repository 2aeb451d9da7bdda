package org.tlets.margins;

import org.tlets.data.Calendar;
import org.tlets.util.work.Workers;

/**
 * Values by day of the season, sorted from the top only as far as someone asks. A replicate needs
 * just the tail, so this saves it most of a sort. It is not for several threads at once.
 */
final class DailyTops {
  final Calendar calendar;

  /** Each day's part is a heap of the values not yet asked for, and then the others in order. */
  private final double[] values;

  private final int[] starts;
  private final int[] heapSizes;

  /**
   * Where each day's values last passed a level, which the next mostly repeats. It is only a guess.
   */
  private final int[] lastPlaces;

  /** From values that are sorted within each day. */
  DailyTops(double[] sorted, int[] starts, Calendar calendar) {
    this.calendar = calendar;
    this.starts = starts;
    values = sorted;
    heapSizes = new int[calendar.length()];
    lastPlaces = new int[heapSizes.length];
  }

  /** From values in any order, with gaps. */
  DailyTops(double[] series, Calendar calendar) {
    this.calendar = calendar;
    heapSizes = new int[calendar.length()];
    lastPlaces = new int[heapSizes.length];
    for (int t = 0; t < series.length; t++) {
      heapSizes[calendar.day(t)] += Double.isNaN(series[t]) ? 0 : 1;
    }
    starts = new int[heapSizes.length + 1];
    for (int day = 0; day < heapSizes.length; day++) {
      starts[day + 1] = starts[day] + heapSizes[day];
    }
    values = new double[starts[heapSizes.length]];
    int[] next = starts.clone();
    for (int t = 0; t < series.length; t++) {
      if (!Double.isNaN(series[t])) {
        values[next[calendar.day(t)]++] = series[t];
      }
    }
    for (int day = 0; day < heapSizes.length; day++) {
      for (int i = heapSizes[day] / 2 - 1; i >= 0; i--) {
        sink(values[starts[day] + i], i, starts[day], heapSizes[day]);
      }
    }
  }

  int total() {
    return values.length;
  }

  int size(int day) {
    return starts[day + 1] - starts[day];
  }

  /** The day's largest value for a rank of 0, and so on; infinite beyond either end. */
  double top(int day, int rank) {
    int place = size(day) - 1 - rank;
    if (rank < 0 || place < 0) {
      return rank < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    int start = starts[day];
    while (heapSizes[day] > place) {
      if (heapSizes[day] % 65536 == 0) {
        Workers.checkCancelled();
      }
      int left = --heapSizes[day];
      double last = values[start + left];
      values[start + left] = values[start];
      sink(last, 0, start, left);
    }
    return values[start + place];
  }

  /** How many of the day's values are strictly above the level. */
  int countAbove(int day, double level) {
    int low = 0;
    int high = size(day) - heapSizes[day];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[starts[day + 1] - 1 - middle] > level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    while (top(day, low) > level) {
      low++;
    }
    return low;
  }

  /**
   * The values within reach of a day that pass a level, and the nearest values on each side of it.
   */
  record Place(int above, double lower, double upper) {}

  Place place(double level, int day, int reach) {
    int above = 0;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    for (int other = day - reach; other <= day + reach; other++) {
      int d = calendar.resolve(other);
      if (d >= 0) {
        int place = lastPlaces[d];
        if (!parts(d, place, level)) {
          place = starts[d + 1] - countAbove(d, level);
          lastPlaces[d] = place;
        }
        above += starts[d + 1] - place;
        if (place > starts[d] && values[place - 1] > lower) {
          lower = values[place - 1];
        }
        if (place < starts[d + 1] && values[place] < upper) {
          upper = values[place];
        }
      }
    }
    return new Place(above, lower, upper);
  }

  /** Whether a day's values from a place on, and no others, are above a level. */
  private boolean parts(int day, int place, double level) {
    return place > starts[day] + heapSizes[day]
        && values[place - 1] <= level
        && (place == starts[day + 1] || values[place] > level);
  }

  private void sink(double value, int from, int start, int size) {
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      child += child + 1 < size && values[start + child + 1] > values[start + child] ? 1 : 0;
      if (values[start + child] <= value) {
        break;
      }
      values[start + at] = values[start + child];
      at = child;
    }
    values[start + at] = value;
  }
}
