package org.tlets.margins;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The Fréchet value of each rank in pools of each size. It does not depend on the values, so the
 * many simulations of one record share it. Any number of threads may use it.
 */
public final class RankScores {
  /** For a series that has no others like it. */
  static final RankScores NONE = new RankScores(0);

  /** Gaps can give each day's pool a size of its own, and past this many scores none is added. */
  private static final int MOST_SCORES = 2_000_000;

  private final Map<Integer, double[]> bySize = new HashMap<>();
  private int room;

  public RankScores() {
    this(MOST_SCORES);
  }

  private RankScores(int room) {
    this.room = room;
  }

  /** The Fréchet(2) value with this probability below it. */
  static double score(double probability) {
    return 1 / Math.sqrt(-Math.log(probability));
  }

  /** Entry k is that of rank k among so many; empty if there is no room for it. */
  synchronized double[] inPool(int size) {
    if (size < room && !bySize.containsKey(size)) {
      double[] scores = new double[size + 1];
      Arrays.setAll(scores, rank -> score(rank / (size + 1.0)));
      bySize.put(size, scores);
      room -= size;
    }
    return bySize.getOrDefault(size, new double[0]);
  }
}
