package org.tlets.margins.model;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.tlets.margins.Gpd;

/**
 * Finds a second population at the top of a tail, such as rare storms above the ordinary wind. One
 * GPD would follow the many ordinary excesses, and not the few that make the yearly maxima.
 *
 * <p>One GPD is set against two pieces: a GPD up to a higher threshold, and an exponential of its
 * own above. A single heavy tail gains nothing from that, as the exponential is too light for it.
 */
final class UpperPopulation {
  /**
   * The test sees this many times the tail's values, which pin down the ordinary shape; but no more
   * than this share of all.
   */
  private static final double DEEPER = 2.8;

  private static final double DEEPEST = 0.25;

  /** The upper piece holds from this many excesses to this share of the tail's, or this many. */
  private static final int LEAST = 6;

  private static final double MOST_SHARE = 0.4;
  private static final int MOST = 400;

  /** Each size that is tried is this many times the last. */
  private static final double GROWTH = 1.25;

  /** One or two great events make no population. */
  private static final double LEAST_EVENTS = 3.5;

  /** The log-likelihood that two pieces must gain, with clustered excesses counted as fewer. */
  private static final double CRITICAL = 4;

  /** The upper piece's scale is at least this many times the lower one's where they meet. */
  private static final double WIDER = 1.8;

  /** A size is not worth a fit unless that scale is this many times the one GPD's. */
  private static final double WORTH = 1.15;

  private UpperPopulation() {}

  /**
   * The level at which a clearly heavier top starts, if a tail of so many values has one.
   *
   * @param order the times of the season's values, by ascending value
   */
  static OptionalDouble start(
      double[] values, int[] order, IntPredicate censored, int tail, int[] blockEnds) {
    int depth = (int) Math.max(tail, Math.min(DEEPER * tail, DEEPEST * order.length));
    double base = values[order[Math.max(0, order.length - depth - 1)]];
    int[] times =
        Arrays.stream(order, order.length - depth, order.length)
            .filter(t -> values[t] > base)
            .toArray();
    if (times.length < tail) {
      return OptionalDouble.empty();
    }
    TailSample sample = TailSample.of(times, t -> values[t] - base, censored);
    TailSample.Peak one = sample.peak();
    double most = CRITICAL;
    OptionalDouble start = OptionalDouble.empty();
    for (int size = LEAST;
        size <= Math.min(MOST, MOST_SHARE * tail);
        size = (int) Math.ceil(GROWTH * size)) {
      int[] top = Arrays.copyOfRange(times, times.length - size, times.length);
      double level = values[times[times.length - size - 1]];
      double cut = level - base;
      long exact = Arrays.stream(top).filter(censored.negate()).count();
      double scale = Arrays.stream(top).mapToDouble(t -> values[t] - level).sum() / exact;
      if (exact < Math.max(LEAST, size / 2)
          || Arrays.stream(top).anyMatch(t -> values[t] <= level)
          || scale < WORTH * scaleAt(cut, one.gpd())) {
        continue;
      }
      double events = events(top, blockEnds);
      TailSample.Peak lower = sample.censoredAt(cut).peak();
      double two = lower.logLikelihood() - exact * (Math.log(scale) + 1);
      double gain = (two - one.logLikelihood()) * events / size;
      if (gain > most && events >= LEAST_EVENTS && scale > WIDER * scaleAt(cut, lower.gpd())) {
        most = gain;
        start = OptionalDouble.of(level);
      }
    }
    return start;
  }

  private static double scaleAt(double excess, Gpd gpd) {
    return gpd.scale() + gpd.shape() * excess;
  }

  /** How many separate events would fall in as many of the blocks as these times do. */
  private static double events(int[] times, int[] blockEnds) {
    long blocks =
        Arrays.stream(times)
            .map(t -> Math.abs(Arrays.binarySearch(blockEnds, t) + 1))
            .distinct()
            .count();
    double count = blockEnds.length;
    double events = Math.log1p(-blocks / (count + 0.5)) / Math.log1p(-1 / (count + 0.5));
    return Math.min(times.length, events);
  }
}
