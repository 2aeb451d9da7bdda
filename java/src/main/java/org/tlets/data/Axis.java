package org.tlets.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;

/**
 * Times on a regular grid.
 *
 * @param scale what the origin and the step are counted in
 * @param origin the first time
 * @param step the grid's spacing
 * @param slots each time's place on the grid, from 0
 * @param off the rows whose times do not lie on it, with the likeliest mistake first
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
public record Axis(Timescale scale, double origin, double step, double[] slots, int[] off) {
  /** A time lies on the grid if it is within this share of a step. */
  private static final double TOLERANCE = 1e-3;

  /** Gaps that agree to this many digits are the same. */
  private static final int DIGITS = 5;

  /** The grid of the commonest gap between these times, of which there must be one. */
  public static Axis regular(double[] times, Timescale scale) {
    double[] sorted = distinct(times);
    double[] gaps = Vectors.differences(sorted);
    double[] slots = new double[times.length];
    if (gaps.length == 0) {
      return new Axis(scale, times[0], 1, slots, new int[0]);
    }
    int[] usual = commonest(gaps);
    double step = mean(Vectors.pick(gaps, usual));
    // The grid is anchored where the usual step is seen, since the first time may be the odd one.
    double anchor = sorted[usual[(usual.length - 1) / 2]];
    double first = Math.rint((sorted[0] - anchor) / step);
    IntStream.Builder between = IntStream.builder();
    for (int row = 0; row < times.length; row++) {
      double position = (times[row] - anchor) / step;
      slots[row] = Math.rint(position) - first;
      if (Math.abs(position - Math.rint(position)) > TOLERANCE) {
        between.add(row);
      }
    }
    int[] off = between.build().toArray();
    return new Axis(scale, sorted[0], step, slots, off.length > 0 ? off : repeats(slots));
  }

  /** The rows whose value an earlier row has. */
  public static int[] repeats(double[] values) {
    if (ascends(values)) {
      return new int[0];
    }
    int[] order = IndexSort.of(values);
    return IntStream.range(1, order.length)
        .filter(i -> values[order[i]] == values[order[i - 1]])
        .map(i -> order[i])
        .sorted()
        .toArray();
  }

  /** The last slot. */
  public double span() {
    double last = 0;
    for (double slot : slots) {
      last = slot > last ? slot : last;
    }
    return last;
  }

  Timescale.Place place(double slot) {
    return scale.place(origin + slot * step);
  }

  /** Each row's time in years. */
  public double[] inYears() {
    double[] years = new double[slots.length];
    for (int row = 0; row < years.length; row++) {
      years[row] = scale.inYears(origin + slots[row] * step);
    }
    return years;
  }

  /** The same grid, with more rows off it before its own. */
  Axis alsoOff(int[] rows) {
    return new Axis(
        scale,
        origin,
        step,
        slots,
        IntStream.concat(Arrays.stream(rows), Arrays.stream(off)).toArray());
  }

  private static boolean ascends(double[] values) {
    for (int i = 1; i < values.length; i++) {
      if (values[i] <= values[i - 1]) {
        return false;
      }
    }
    return true;
  }

  private static double[] distinct(double[] times) {
    if (ascends(times)) {
      return times;
    }
    double[] sorted = IndexSort.sorted(times);
    int size = 1;
    for (double time : sorted) {
      if (time != sorted[size - 1]) {
        sorted[size++] = time;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  /** Where the commonest gap occurs; of several, the shortest. */
  private static int[] commonest(double[] gaps) {
    double[] rounded = new double[gaps.length];
    for (int i = 0; i < gaps.length; i++) {
      rounded[i] = i > 0 && gaps[i] == gaps[i - 1] ? rounded[i - 1] : significant(gaps[i]);
    }
    int[] order = IndexSort.of(rounded);
    int from = 0;
    int to = 0;
    for (int start = 0, end = 1; end <= order.length; end++) {
      if (end == order.length || rounded[order[end]] != rounded[order[start]]) {
        if (end - start > to - from) {
          from = start;
          to = end;
        }
        start = end;
      }
    }
    return Arrays.copyOfRange(order, from, to);
  }

  private static double significant(double gap) {
    double shift = DIGITS - 1 - Math.floor(Math.log10(gap));
    double power = Math.pow(10, Math.min(300, Math.abs(shift)));
    return shift > 0 ? Math.rint(gap * power) / power : Math.rint(gap / power) * power;
  }

  /** Right to the last bit for nearly equal values: a checkpoint's hash holds the step. */
  private static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / values.length;
  }
}
