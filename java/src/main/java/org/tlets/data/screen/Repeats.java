package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Quantity;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/** Finds stretches that repeat one value, or another stretch. */
final class Repeats {
  /** A stuck stretch is this many times as long as any other, and its chance is under exp(-30). */
  private static final int APART = 3;

  private static final double SURPRISE = 30;

  /** It lasts so many days; in a smooth record, such as a frozen river's, so many. */
  private static final int STUCK_DAYS = 28;

  private static final int SMOOTH_DAYS = 170;

  /** Runs of this many steps join into one stretch, as the means of several months do. */
  private static final int PIECE = 20;

  /** A copy lasts so many days or steps, and has so many different values. */
  private static final int COPY_DAYS = 85;

  private static final int COPY_STEPS = 365;
  private static final int LEAST_DISTINCT = 10;

  /** Copies are looked up by this many runs in a row. */
  private static final int KEY = 6;

  private Repeats() {}

  /** Where each run of equal values starts, and then the values' number. */
  private static int[] starts(double[] present) {
    int[] starts = new int[present.length + 1];
    int count = 1;
    for (int t = 1; t < present.length; t++) {
      starts[count] = t;
      count += present[t] == present[t - 1] ? 0 : 1;
    }
    starts[count] = present.length;
    return Arrays.copyOf(starts, count + 1);
  }

  /** Long runs of one value, but for those at a floor or a ceiling. */
  static List<Notice> stuck(Subject subject) {
    double[] x = subject.present;
    int[] starts = starts(x);
    int least = Math.min(COPY_STEPS, subject.steps(STUCK_DAYS, 10));
    if (IntStream.range(1, starts.length)
        .noneMatch(r -> starts[r] - starts[r - 1] >= Math.min(least, PIECE))) {
      return List.of();
    }
    int[] lengths = stretches(x, starts);
    int[] sorted = Arrays.stream(lengths).filter(length -> length > 1).sorted().toArray();
    long runs = Arrays.stream(lengths).filter(length -> length > 0).count();
    double steps = (double) runs - sorted.length;
    runs -= sorted.length;
    for (int i = 0; i < sorted.length; steps += sorted[i++], runs++) {
      double stays = Math.max(0.02, 1 - runs / steps);
      if (sorted[i] >= least
          && sorted[i] > APART * (i == 0 ? 1 : sorted[i - 1])
          && -sorted[i] * Math.log(stays) > SURPRISE
          && (Arrays.stream(sorted).skip(i).sum() >= subject.steps(SMOOTH_DAYS, 10)
              || hasZeros(x, starts, lengths, sorted[i])
              || !isSlow(subject, x))) {
        int shortest = sorted[i];
        int[] odd =
            IntStream.range(0, lengths.length).filter(r -> lengths[r] >= shortest).toArray();
        return List.of(stuckNotice(subject, starts, lengths, odd));
      }
    }
    return List.of();
  }

  private static boolean hasZeros(double[] x, int[] starts, int[] lengths, int least) {
    return IntStream.range(0, lengths.length)
        .anyMatch(r -> lengths[r] >= least && x[starts[r]] == 0);
  }

  /** Whether it is a smooth record of amounts, whose true values may hardly move for months. */
  private static boolean isSlow(Subject subject, double[] x) {
    return subject.quantity != Quantity.TEMPERATURE
        && Ends.of(x, -1, 1).get(0).value() >= 0
        && Subject.isSmooth(x);
  }

  /** The length of the stretch that each run starts; 0 if it starts none, or lies at a bound. */
  private static int[] stretches(double[] x, int[] starts) {
    double top = Ends.of(x, 1, 1).get(0).value();
    double bottom = Ends.of(x, -1, 1).get(0).value();
    int[] lengths = new int[starts.length - 1];
    int zeros = 0;
    for (int r = 0; r < lengths.length; r++) {
      zeros += x[starts[r]] == 0 ? 1 : 0;
    }
    boolean seldom = zeros <= 3 && lengths.length > Math.max(COPY_STEPS, x.length / 3);
    int open = -1;
    for (int r = 0; r < lengths.length; r++) {
      double value = x[starts[r]];
      int length = starts[r + 1] - starts[r];
      // Zeros are a floor too, unless the record seldom has any, and drops straight to them.
      boolean dropped = value == 0 && seldom && r > 0 && isHigh(x, starts[r] - 1);
      if (value == top || (value == bottom && !dropped)) {
        open = -1;
      } else if (length >= PIECE && open >= 0) {
        lengths[open] += length;
      } else {
        lengths[r] = length;
        open = length >= PIECE ? r : -1;
      }
    }
    return lengths;
  }

  private static boolean isHigh(double[] x, int step) {
    return x[step] > Quantiles.median(Subject.sample(x, 0, Double.POSITIVE_INFINITY)) / 5;
  }

  private static Notice stuckNotice(Subject subject, int[] starts, int[] lengths, int[] odd) {
    int from = starts[odd[0]];
    Places places = subject.places.withoutGaps(subject.values);
    int last = odd[odd.length - 1];
    double value = subject.present[from];
    return new Notice(
        "gaps",
        "The record repeats the same value, "
            + (value == 0 ? "zero" : Screening.show(value))
            + (starts[odd[0] + 1] - from < lengths[odd[0]] ? " and then others, " : ", ")
            + places.of(from, from + lengths[odd[0]])
            + (odd.length == 1
                ? ""
                : ", and has "
                    + odd.length
                    + " such stretches, the last "
                    + places.of(starts[last], starts[last] + lengths[last]))
            + ". That looks like a stuck instrument, or a gap filled with a mean. If so, replace"
            + " those values with NA.");
  }

  /** A stretch that is an exact copy of an earlier one, at any lag. */
  static List<Notice> copied(Subject subject) {
    // Undated values may well be a resample, whose copies do no harm.
    if (!subject.dated) {
      return List.of();
    }
    double[] x = subject.present;
    int[] starts = starts(x);
    int runs = starts.length - 1;
    int least = Math.min(COPY_STEPS, subject.steps(COPY_DAYS, 12));
    int bits = 34 - Integer.numberOfLeadingZeros(runs / KEY + 1);
    int[] table = new int[1 << bits];
    long key = 0;
    for (int r = 0; r < runs; r++) {
      // Each run's bits are shifted out of the key after KEY more.
      long mixed = (Double.doubleToLongBits(x[starts[r]]) + starts[r + 1] - starts[r]);
      key =
          (key << (Long.SIZE / KEY + 1)) + (((mixed ^ (mixed >>> 32)) * 0x9E3779B97F4A7C15L) >>> 9);
      int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
      int earlier = table[slot];
      table[slot] = r % KEY == 0 ? r : earlier;
      if (earlier > 0 && x[starts[earlier]] == x[starts[r]]) {
        int lag = starts[r] - starts[earlier];
        int from = starts[r];
        int to = from;
        while (from > lag && x[from - 1] == x[from - 1 - lag]) {
          from--;
        }
        while (to < x.length && x[to] == x[to - lag]) {
          to++;
        }
        if (to - from >= least) {
          if (isVaried(x, from, to, least)) {
            return List.of(copyNotice(subject, from, to, lag));
          }
          while (r + 1 < runs && starts[r + 1] < to) {
            r++;
          }
        }
      }
    }
    return List.of();
  }

  /** Dry spells are alike by chance, and so are a river's falls and a snow's melting. */
  private static boolean isVaried(double[] x, int from, int to, int least) {
    long rises = IntStream.range(from + 1, to).filter(t -> x[t] > x[t - 1]).count();
    long falls = IntStream.range(from + 1, to).filter(t -> x[t] < x[t - 1]).count();
    return Math.min(rises, falls) >= Math.max(3, least / 10)
        && Arrays.stream(x, from, to).distinct().limit(LEAST_DISTINCT).count() == LEAST_DISTINCT;
  }

  private static Notice copyNotice(Subject subject, int from, int to, int lag) {
    Places places = subject.places.withoutGaps(subject.values);
    return new Notice(
        "gaps",
        "The values "
            + places.of(from, to)
            + " repeat those "
            + places.of(from - lag, to - lag)
            + " exactly, as if a gap had been filled with a copy, or with the same means each year."
            + " If so, replace the filled values with NA.");
  }
}
