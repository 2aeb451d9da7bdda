package org.tlets.rbridge.script;

import java.util.ArrayList;
import java.util.List;
import org.tlets.data.screen.Screening;
import org.tlets.tpd.hr.Pairs;

/** Pairs as the authors' scripts hold them: lag after lag, in two arrays. */
public final class ScriptPairs {
  /** The scripts raise any density below this to it. */
  public static final double DENSITY_FLOOR = 1e-10;

  /** Outside this range lambda is as good as 0 or infinite. */
  private static final double LEAST_LAMBDA = 1e-12;

  private static final double MOST_LAMBDA = 1000;

  private ScriptPairs() {}

  /**
   * The group of each lag.
   *
   * @param sizes the number of pairs at each lag
   * @param blockOf each pair's block. One that is not among the blocks is left out.
   */
  public static List<Pairs> groups(
      double[] first, double[] second, int[] sizes, int[] blockOf, int blocks, double floor) {
    List<Pairs> groups = new ArrayList<>();
    int at = 0;
    for (int size : sizes) {
      Pairs pairs = new Pairs(blocks, floor);
      for (int end = at + size; at < end; at++) {
        if (blockOf[at] < blocks) {
          pairs.add(
              Math.max(first[at], Screening.LEAST_FRECHET),
              Math.max(second[at], Screening.LEAST_FRECHET),
              blockOf[at]);
        }
      }
      groups.add(pairs);
    }
    return groups;
  }

  /** A one-block group's negative log-likelihood; the floor's, if lambda is not positive. */
  public static double loss(Pairs pairs, double lambda) {
    double[] whole = {1};
    return lambda < LEAST_LAMBDA
        ? -pairs.size() * Math.log(DENSITY_FLOOR)
        : -pairs.independent(whole)
            - pairs.tally(Math.min(lambda, MOST_LAMBDA), false).logLikRatio(whole);
  }
}
