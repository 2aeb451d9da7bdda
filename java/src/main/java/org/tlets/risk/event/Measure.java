package org.tlets.risk.event;

import java.util.Set;
import org.tlets.data.Observations;

/**
 * What an event measures, whatever its level.
 *
 * @param days the number of steps
 * @param statistic what must pass the level
 * @param consecutive whether the steps come in a row, as those of a mean or a total always do
 * @param months those that count, from 1; empty for all
 * @param sites of several sites, how many must pass their level at a step; or {@link
 *     #MEAN_OF_SITES}. 0 for a single record
 */
public record Measure(
    int days, Statistic statistic, boolean consecutive, Set<Integer> months, int sites) {
  /** Stands for the sites' average, in place of a number of them. */
  public static final int MEAN_OF_SITES = -1;

  /** For a single record. */
  public Measure(int days, Statistic statistic, boolean consecutive, Set<Integer> months) {
    this(days, statistic, consecutive, months, 0);
  }

  public Measure withSites(int count) {
    return new Measure(days, statistic, consecutive, months, count);
  }

  /** What must pass a level. */
  public enum Statistic {
    EACH,
    MEAN,
    TOTAL
  }

  /** The number of values that are added up; 1 if each stands alone. */
  public int width() {
    return statistic == Statistic.EACH ? 1 : days;
  }

  /** The rule for the values, or for their totals. */
  public EventRule event() {
    return statistic == Statistic.EACH ? new EventRule(days, consecutive) : new EventRule(1, true);
  }

  /** Refuses months of a record that has none. */
  public void requireDatesIn(Observations record) {
    if (!months.isEmpty()) {
      Months.require(record.almanac());
    }
  }
}
