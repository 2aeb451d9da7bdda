package org.tlets.event;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.tlets.numerics.Vectors;

/**
 * What makes a season extreme.
 *
 * @param least the number of values that must exceed the level
 * @param consecutive whether they must come in a row
 */
public record Event(int least, boolean consecutive) {
  /**
   * How many of the first seasons have the event, at each of several levels.
   *
   * @param chances for each level, each day's chance of exceeding it. A level that is higher on one
   *     day is higher on all, so each needs only the peaks that passed the one below.
   */
  public long[] hits(Peaks peaks, double[][] chances, int seasons) {
    long[] hits = new long[chances.length];
    int[] alive = new int[peaks.size()];
    int size = 0;
    for (int i = 0; i < alive.length; i++) {
      alive[size] = i;
      size += peaks.season(i) < seasons ? 1 : 0;
    }
    for (int k : fromLowest(chances)) {
      double[] levels = levels(peaks, chances[k]);
      int[] counts = new int[seasons];
      int[] lastDays = new int[seasons];
      int kept = 0;
      for (int j = 0; j < size; j++) {
        int day = peaks.day(alive[j]);
        if (peaks.value(alive[j]) > levels[day]) {
          int season = peaks.season(alive[j]);
          alive[kept++] = alive[j];
          if (counts[season] < least) {
            counts[season] = consecutive && lastDays[season] != day - 1 ? 1 : counts[season] + 1;
            lastDays[season] = day;
            hits[k] += counts[season] == least ? 1 : 0;
          }
        }
      }
      size = kept;
    }
    return hits;
  }

  private static double[] levels(Peaks peaks, double[] chances) {
    double[] levels = new double[chances.length];
    for (int day = 0; day < levels.length; day++) {
      levels[day] =
          day > 0 && chances[day] == chances[day - 1]
              ? levels[day - 1]
              : peaks.levelExceeded(chances[day]);
    }
    return levels;
  }

  private static int[] fromLowest(double[][] chances) {
    return IntStream.range(0, chances.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -Vectors.sum(chances[k])))
        .mapToInt(k -> k)
        .toArray();
  }
}
