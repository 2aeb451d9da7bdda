package org.tlets.risk.season;

import java.util.List;
import org.tlets.risk.event.EventRule;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** A process, with each day's chance of exceeding each of some levels. */
public final class Scenario {
  /** Seasons are cut from runs of about this length. */
  static final int RUN_LENGTH = 1_600_000;

  /**
   * Days at either end of a season may be left out if their share of the chance is this much of the
   * simulation's relative error, taken as 1 / sqrt(seasons).
   */
  private static final double NEGLIGIBLE = 0.05;

  /** Fewer seasons than this lose no more than so many would. */
  private static final int FEW_SEASONS = 10_000;

  /** Scenarios that are only compared may lose this share, as all lose alike. */
  private static final double NEGLIGIBLE_FOR_ALL = 0.015;

  /** That is, if this many times the event's own length is left. */
  private static final int ROOM = 4;

  final StochasticProcess process;

  /** Entry [level][day]. */
  final double[][] chances;

  public Scenario(StochasticProcess process, double[][] chances) {
    this.process = process;
    this.chances = chances;
  }

  /**
   * The number of seasons with the event, by scenario and level. All scenarios meet the same noise.
   */
  public static long[][] count(
      List<Scenario> all, EventRule event, int seasons, Draws draws, Workers workers) {

    return new Count(all, event, seasons, Count.Care.USUAL, busyDays(all, seasons), draws)
        .run(workers);
  }

  /** The first day that a count of so many seasons must simulate, and the one after its last. */
  public static int[] busyDays(List<Scenario> all, int seasons) {
    return span(all, NEGLIGIBLE / Math.sqrt(Math.max(seasons, FEW_SEASONS)));
  }

  /** The counts of scenarios that matter only beside one another. */
  public static long[][] compare(
      List<Scenario> all, EventRule event, int seasons, Draws draws, Workers workers) {
    int[] days = span(all, NEGLIGIBLE_FOR_ALL);
    return days[1] - days[0] < ROOM * (long) event.least()
        ? count(all, event, seasons, draws, workers)
        : new Count(all, event, seasons, Count.Care.ROUGH, days, draws).run(workers);
  }

  /**
   * The first day and the one after the last, without the ends of the season, such as a winter,
   * that hold this share of the chance.
   */
  private static int[] span(List<Scenario> scenarios, double negligible) {
    double[][] first = scenarios.get(0).chances;
    boolean alike = scenarios.stream().allMatch(scenario -> scenario.chances == first);
    double[] weights = new double[first[0].length];
    for (Scenario scenario : alike ? scenarios.subList(0, 1) : scenarios) {
      for (double[] level : scenario.chances) {
        double total = Vectors.sum(level);
        for (int day = 0; day < weights.length && total > 0; day++) {
          weights[day] += level[day] / total;
        }
      }
    }
    double allowed = negligible * Vectors.sum(weights);
    int from = 0;
    for (double sum = weights[0]; sum < allowed; sum += weights[from]) {
      from++;
    }
    int last = weights.length - 1;
    for (double sum = weights[last]; sum < allowed; sum += weights[last]) {
      last--;
    }
    return new int[] {from, last + 1};
  }
}
