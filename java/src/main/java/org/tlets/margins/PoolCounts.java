package org.tlets.margins;

import org.tlets.data.Calendar;

/**
 * Counts values towards the pools of all days within reach of their own. Several counters share one
 * word, so that one addition serves several days.
 */
final class PoolCounts {
  private final int days;
  private final int reach;
  private final boolean wraps;

  /** A word holds 2^shift counters of so many bits. */
  private final int shift;

  private final int bits;
  private final long[] words;

  /** What one value adds to the words, for each place in a word at which its days can start. */
  private final long[][] additions;

  /** No pool may hold more than the most. */
  PoolCounts(Calendar calendar, int reach, long most) {
    days = calendar.length();
    wraps = calendar.wraps();
    this.reach = reach;
    shift = most < (1 << 16) ? 2 : 1;
    bits = Long.SIZE >> shift;
    additions = new long[1 << shift][((2 * reach) >> shift) + 2];
    words = new long[(days >> shift) + additions[0].length];
    for (int first = 0; first < additions.length; first++) {
      for (int place = first; place <= first + 2 * reach; place++) {
        additions[first][place >> shift] += 1L << (place * bits);
      }
    }
  }

  void add(int day) {
    long[] addition = additions[day & (additions.length - 1)];
    int first = day >> shift;
    for (int w = 0; w < addition.length; w++) {
      words[first + w] += addition[w];
    }
  }

  /** The counters run past both ends of the season, and round a year those parts join in. */
  int count(int day) {
    int place = day + reach;
    int count = at(place);
    if (wraps && (day < reach || place >= days)) {
      count += at(day < reach ? place + days : place - days);
    }
    return count;
  }

  /** Java takes a shift's length modulo 64, which finds the place within the word. */
  private int at(int place) {
    return (int) ((words[place >> shift] >>> (place * bits)) & (-1L >>> -bits));
  }
}
