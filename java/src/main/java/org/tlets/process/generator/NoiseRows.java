package org.tlets.process.generator;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * The rows of one stream of noise, drawn as far as they have been needed. The cells of a grid share
 * a seed, and so do a question's pilot and its refits, so the latest short streams are kept.
 */
final class NoiseRows {
  /** A stream is kept while it has at most this many values. */
  static final int MOST_VALUES = 200_000;

  private static final int MOST_STREAMS = 24;

  /** From the latest back. */
  private static final Deque<SoftReference<NoiseRows>> KEPT = new ArrayDeque<>();

  private final Shocks shocks;
  private final int lanes;
  private final Draws draws;
  private final ArrayList<float[]> rows = new ArrayList<>();

  private NoiseRows(Shocks shocks, int lanes, Draws draws) {
    this.shocks = shocks;
    this.lanes = lanes;
    this.draws = draws;
  }

  /** The first rows of a stream that nothing has drawn from. Nobody may write to them. */
  static float[][] of(Shocks shocks, int lanes, int count, Draws draws) {
    NoiseRows fresh = new NoiseRows(shocks, lanes, draws);
    return ((long) lanes * count > MOST_VALUES ? fresh : keep(fresh)).first(count);
  }

  private static synchronized NoiseRows keep(NoiseRows fresh) {
    for (SoftReference<NoiseRows> entry : KEPT) {
      NoiseRows old = entry.get();
      if (old != null && old.isLike(fresh)) {
        KEPT.remove(entry);
        KEPT.addFirst(entry);
        return old;
      }
    }
    KEPT.addFirst(new SoftReference<>(fresh));
    if (KEPT.size() > MOST_STREAMS) {
      KEPT.removeLast();
    }
    return fresh;
  }

  private boolean isLike(NoiseRows other) {
    return draws.seed() == other.draws.seed()
        && lanes == other.lanes
        && shocks.equals(other.shocks);
  }

  private synchronized float[][] first(int count) {
    // With room at hand, a full heap cannot come between drawing a row and keeping it.
    rows.ensureCapacity(count);
    while (rows.size() < count) {
      Workers.checkCancelled();
      rows.add(shocks.fill(new float[lanes], draws));
    }
    return rows.subList(0, count).toArray(new float[0][]);
  }
}
