package org.tlets.margins.model;

import java.util.Arrays;
import java.util.Optional;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;

/**
 * Finds a second population at the top of a tail, such as rare storms above the ordinary wind. One
 * GPD would follow the many ordinary excesses, and not the few that make the yearly maxima.
 *
 * <p>One GPD is set against two pieces: a GPD up to a higher threshold, and an exponential of its
 * own above. A single heavy tail gains nothing from that, as the exponential is too light for it.
 */
final class UpperPopulation {
  /** The upper piece holds from this many excesses to this share of them, or this many. */
  private static final int LEAST = 6;

  private static final double MOST_SHARE = 0.3;
  private static final int MOST = 400;

  /** Each size that is tried is this many times the last. */
  private static final double GROWTH = 1.25;

  /** One or two great events make no population. */
  private static final double LEAST_EVENTS = 4;

  /** The log-likelihood that two pieces must gain, with clustered excesses counted as fewer. */
  private static final double CRITICAL = 3;

  /** The upper piece's scale is at least this many times the lower one's where they meet. */
  private static final double WIDER = 1.8;

  private UpperPopulation() {}

  /** The level at which a clearly heavier top starts, if the tail has one. */
  static Optional<Double> start(PooledTail tail, int[] blockEnds) {
    double[] excesses = tail.excesses;
    int[] order = IndexSort.of(excesses);
    double one = tail.sample.greatestLogLikelihood();
    double most = CRITICAL;
    Optional<Double> start = Optional.empty();
    for (int size = LEAST;
        size <= Math.min(MOST, MOST_SHARE * order.length);
        size = (int) Math.ceil(GROWTH * size)) {
      int[] top = Arrays.copyOfRange(order, order.length - size, order.length);
      double cut = excesses[order[order.length - size - 1]];
      int exact = (int) Arrays.stream(top).filter(i -> !tail.censored[i]).count();
      double events = events(Vectors.pick(Vectors.asDoubles(tail.times), top), blockEnds);
      if (exact < LEAST || 2 * exact < size || events < LEAST_EVENTS || excesses[top[0]] == cut) {
        continue;
      }
      double scale = Arrays.stream(top).mapToDouble(i -> excesses[i] - cut).sum() / exact;
      TailSample lower = tail.censoredAt(cut);
      double gain = lower.greatestLogLikelihood() - exact * (Math.log(scale) + 1) - one;
      gain *= events / size;
      if (gain > most && scale > WIDER * scaleAt(cut, lower)) {
        most = gain;
        start = Optional.of(tail.threshold + cut);
      }
    }
    return start;
  }

  private static double scaleAt(double excess, TailSample sample) {
    var gpd = sample.fit(Double.NaN);
    return gpd.scale() + gpd.shape() * excess;
  }

  /** How many separate events would fall in as many of the blocks as these times do. */
  static double events(double[] times, int[] blockEnds) {
    long blocks =
        Arrays.stream(times)
            .mapToInt(t -> Math.abs(Arrays.binarySearch(blockEnds, (int) t) + 1))
            .distinct()
            .count();
    double count = blockEnds.length;
    double events = Math.log1p(-blocks / (count + 0.5)) / Math.log1p(-1 / (count + 0.5));
    return Math.min(times.length, events);
  }
}
