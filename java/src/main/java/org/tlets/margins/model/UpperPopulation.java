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
  private static final double CRITICAL = 5;

  /** They must gain this within the tail itself too, as a shape may drift on the way down. */
  private static final double CONFIRMING = 1;

  /** The upper piece's scale is at least this many times the lower one's where they meet. */
  private static final double WIDER = 1.8;

  /** And this many times the whole tail's mean excess, or a light tail's last values would pass. */
  private static final double HEAVIER = 1.25;

  /** A size is not worth a fit unless that scale is this many times the one GPD's. */
  private static final double WORTH = 1.15;

  private final double[] values;
  private final IntPredicate censored;
  private final int[] blockEnds;

  /** The level that the test starts from, and the times of the values above it, in their order. */
  private final double base;

  private final int[] times;
  private final TailSample sample;
  private final TailSample.Peak one;

  /** A test on so many of the highest values. */
  private UpperPopulation(
      double[] values, int[] order, IntPredicate censored, int depth, int[] blockEnds) {
    this.values = values;
    this.censored = censored;
    this.blockEnds = blockEnds;
    base = values[order[Math.max(0, order.length - depth - 1)]];
    times =
        Arrays.stream(order, order.length - depth, order.length)
            .filter(t -> values[t] > base)
            .toArray();
    sample = TailSample.of(times, t -> values[t] - base, censored);
    one = sample.peak();
  }

  /**
   * The level at which a clearly heavier top starts, if a tail of so many values has one.
   *
   * @param order the times of the season's values, by ascending value
   */
  static OptionalDouble start(
      double[] values, int[] order, IntPredicate censored, int tail, int[] blockEnds) {
    int depth = (int) Math.max(tail, Math.min(DEEPER * tail, DEEPEST * order.length));
    UpperPopulation deep = new UpperPopulation(values, order, censored, depth, blockEnds);
    double threshold = values[order[Math.max(0, order.length - tail - 1)]];
    double least =
        HEAVIER
            * Arrays.stream(order, order.length - tail, order.length)
                .mapToDouble(t -> values[t] - threshold)
                .sum()
            / tail;
    double most = CRITICAL;
    OptionalDouble start = OptionalDouble.empty();
    UpperPopulation own = null;
    double confirmed = 0;
    for (int size = LEAST;
        size <= Math.min(MOST, MOST_SHARE * tail);
        size = (int) Math.ceil(GROWTH * size)) {
      double gain = deep.gain(size, least);
      if (gain > CRITICAL) {
        own = own == null ? new UpperPopulation(values, order, censored, tail, blockEnds) : own;
        confirmed = Math.max(confirmed, own.gain(size, least));
      }
      if (gain > most) {
        most = gain;
        start = OptionalDouble.of(values[order[order.length - size - 1]]);
      }
    }
    return confirmed > CONFIRMING ? start : OptionalDouble.empty();
  }

  /** What an upper piece of so many values gains; 0 if they could be no second population. */
  private double gain(int size, double leastScale) {
    if (size >= times.length) {
      return 0;
    }
    int[] top = Arrays.copyOfRange(times, times.length - size, times.length);
    double level = values[times[times.length - size - 1]];
    double cut = level - base;
    long exact = Arrays.stream(top).filter(censored.negate()).count();
    double scale = Arrays.stream(top).mapToDouble(t -> values[t] - level).sum() / exact;
    if (exact < Math.max(LEAST, size / 2)
        || Arrays.stream(top).anyMatch(t -> values[t] <= level)
        || scale < Math.max(leastScale, WORTH * scaleAt(cut, one.gpd()))) {
      return 0;
    }
    double events = events(top);
    TailSample.Peak lower = sample.censoredAt(cut).peak();
    double two = lower.logLikelihood() - exact * (Math.log(scale) + 1);
    return events >= LEAST_EVENTS && scale > WIDER * scaleAt(cut, lower.gpd())
        ? (two - one.logLikelihood()) * events / size
        : 0;
  }

  private static double scaleAt(double excess, Gpd gpd) {
    return gpd.scale() + gpd.shape() * excess;
  }

  /**
   * How many separate events would fall in as many of the blocks as the values at these times do.
   */
  private double events(int[] top) {
    long blocks =
        Arrays.stream(top)
            .map(t -> Math.abs(Arrays.binarySearch(blockEnds, t) + 1))
            .distinct()
            .count();
    double count = blockEnds.length;
    double events = Math.log1p(-blocks / (count + 0.5)) / Math.log1p(-1 / (count + 0.5));
    return Math.min(top.length, events);
  }
}
