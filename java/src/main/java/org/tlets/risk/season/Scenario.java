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

  /** Climates that are only compared may lose this share, as all lose alike. */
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
   * The number of seasons with the event, by climate and level. All climates meet the same noise.
   *
   * @param whole whether to simulate every day, in runs of full length; otherwise only what matters
   */
  public static long[][] count(
      List<Scenario> all,
      EventRule event,
      int seasons,
      boolean whole,
      Draws draws,
      Workers workers) {
    int[] days =
        whole
            ? new int[] {0, all.get(0).chances[0].length}
            : span(all, NEGLIGIBLE / Math.sqrt(Math.max(seasons, FEW_SEASONS)));
    return new Count(all, event, seasons, whole ? Count.Care.WHOLE : Count.Care.USUAL, days, draws)
        .run(workers);
  }

  /** The same for climates whose counts matter only beside one another. */
  public static long[][] compare(
      List<Scenario> all, EventRule event, int seasons, Draws draws, Workers workers) {
    int[] days = span(all, NEGLIGIBLE_FOR_ALL);
    return days[1] - days[0] < ROOM * (long) event.least()
        ? count(all, event, seasons, false, draws, workers)
        : new Count(all, event, seasons, Count.Care.ROUGH, days, draws).run(workers);
  }

  /**
   * The first day and the one after the last, without the ends of the season, such as a winter,
   * that hold this share of the chance.
   */
  private static int[] span(List<Scenario> climates, double negligible) {
    double[][] first = climates.get(0).chances;
    boolean alike = climates.stream().allMatch(climate -> climate.chances == first);
    double[] weights = new double[first[0].length];
    for (Scenario climate : alike ? climates.subList(0, 1) : climates) {
      for (double[] level : climate.chances) {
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
