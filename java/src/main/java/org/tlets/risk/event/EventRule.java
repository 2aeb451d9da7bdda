package org.tlets.risk.event;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/**
 * What makes a stretch of values extreme, at any level. A gap passes no level, so it breaks a row.
 *
 * @param least the number of values that must exceed the level
 * @param consecutive whether they must come in a row
 */
public record EventRule(int least, boolean consecutive) {
  /** Refuses a season that is too short to hold the event. */
  public void requireRoomIn(Season season) {
    int most = consecutive ? season.longestRun() : season.length();
    if (least > most) {
      throw new InputException(
          "input",
          "`days` is %d, but a season has only %d%s. Ask for fewer.",
          least,
          most,
          most < season.length() ? " in a row (`time = FALSE` would count rows)" : "");
    }
  }

  /** Whether a stretch of a record has the event above a level. */
  public boolean occurs(double[] values, Observations.Stretch stretch, double level) {
    return completedAt(values, stretch, level) >= 0;
  }

  /** The step at which it first has the event; -1 if it never does. */
  public int completedAt(double[] values, Observations.Stretch stretch, double level) {
    int count = 0;
    int last = 0;
    for (int t = stretch.from(); t < stretch.to() && count < least; t++) {
      if (values[t] > level) {
        count = counted(count, last, t);
        last = t;
      }
    }
    return count == least ? last : -1;
  }

  /** The level below which the stretch has the event; NaN if it has it at none. */
  public double highest(double[] values, Observations.Stretch stretch) {
    Workers.checkCancelled();
    if (least == 1) {
      double most = Double.NaN;
      for (int t = stretch.from(); t < stretch.to(); t++) {
        most = values[t] > most || Double.isNaN(most) ? values[t] : most;
      }
      return most;
    }
    double[] levels = IndexSort.sorted(Arrays.copyOfRange(values, stretch.from(), stretch.to()));
    int low = -1;
    int high = levels.length;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (occurs(values, stretch, Math.nextDown(levels[middle]))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low < 0 ? Double.NaN : levels[low];
  }

  /** The count towards the event, after a value above the level at this step. */
  private int counted(int count, int lastStep, int step) {
    return consecutive && lastStep != step - 1 ? 1 : count + 1;
  }

  /** Those of the first simulated seasons that have the event, given which peaks pass its level. */
  public IntStream seasonsWith(Peaks peaks, int seasons, IntPredicate passes) {
    int[] counts = new int[seasons];
    int[] lastDays = new int[seasons];
    for (int i = 0; i < peaks.size(); i++) {
      int season = peaks.season(i);
      if (season < seasons && counts[season] < least && passes.test(i)) {
        counts[season] = counted(counts[season], lastDays[season], peaks.day(i));
        lastDays[season] = peaks.day(i);
      }
    }
    return IntStream.range(0, seasons).filter(season -> counts[season] == least);
  }
}
