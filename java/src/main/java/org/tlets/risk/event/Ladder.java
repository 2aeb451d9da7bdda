package org.tlets.risk.event;

import java.util.Arrays;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;

/**
 * Several levels, each given by every day's chance of exceeding it. A level that is higher on one
 * day is higher on all, so they form rungs. A season is only ever compared with the first rung that
 * it has not passed, and many levels cost little more than one.
 */
public final class Ladder {
  /** For each rung from the lowest, the number of its level. */
  private final int[] order;

  /** Where each day's rungs start in a table. Like days in a row share theirs. */
  private final int[] rows;

  /** The table's chances from the least up, and their places in it. */
  private final double[] sorted;

  private final int[] places;

  /** From entries [level][day], for the days from one to just before another. */
  public Ladder(double[][] chances, int from, int to) {
    double[] fewer = new double[chances.length];
    Arrays.setAll(fewer, k -> -Vectors.sum(chances[k]));
    order = IndexSort.of(fewer);
    rows = new int[to - from];
    for (int day = 1; day < rows.length; day++) {
      rows[day] = rows[day - 1] + (isLikeLast(chances, from + day) ? 0 : order.length + 1);
    }
    // Each row ends in a rung with no chance, which stops every climb.
    double[] table = new double[rows[rows.length - 1] + order.length + 1];
    for (int day = 0; day < rows.length; day++) {
      double least = 1;
      for (int rung = 0; rung < order.length; rung++) {
        least = Math.min(least, chances[order[rung]][from + day]);
        table[rows[day] + rung] = least;
      }
    }
    places = IndexSort.of(table);
    sorted = Vectors.pick(table, places);
  }

  public double greatestChance() {
    return sorted[sorted.length - 1];
  }

  /**
   * How many of a run's first seasons have the event, at each level.
   *
   * @param peaks on every day, or for spells with a stride that divides their length
   * @param quantiles those of the run's process
   */
  public long[] hits(EventRule event, Peaks peaks, Histogram quantiles, int seasons) {
    double[] exact = quantiles.levelsExceeded(sorted);
    float[] levels = new float[exact.length];
    for (int i = 0; i < levels.length; i++) {
      levels[places[i]] = notAbove(exact[i]);
    }
    Climb climb = new Climb(peaks, levels, event.least(), seasons);
    if (event.consecutive() || event.least() == 1) {
      // Every spell that is long enough holds one of these days.
      for (int day = event.least() - 1; day < rows.length; day += event.least()) {
        climb.bySpells(day);
      }
    } else {
      int[] tops = new int[seasons * (order.length + 1)];
      for (int day = 0; day < rows.length; day++) {
        climb.byCounts(day, tops);
      }
    }
    long[] stopped = new long[order.length + 1];
    for (int season = 0; season < seasons; season++) {
      stopped[climb.passed[season]]++;
    }
    long[] hits = new long[order.length];
    for (int rung = order.length; rung > 0; rung--) {
      hits[order[rung - 1]] = stopped[rung];
      stopped[rung - 1] += stopped[rung];
    }
    return hits;
  }

  /** The float that the same floats exceed as exceed this level. */
  private static float notAbove(double level) {
    float near = (float) level;
    return near > level ? Math.nextDown(near) : near + 0f;
  }

  private static boolean isLikeLast(double[][] chances, int day) {
    for (double[] level : chances) {
      if (level[day] != level[day - 1]) {
        return false;
      }
    }
    return true;
  }

  /** How many rungs each season has had the event above so far. */
  private final class Climb {
    final int[] passed;
    private final float[] values;
    private final int stride;
    private final float[] levels;
    private final int least;

    private final Peaks peaks;

    /** The seasons whose value on the present day is above their next rung. */
    private final int[] rising;

    /** For each of those, 1 if it stays among them and 0 if not. */
    private final int[] marks;

    Climb(Peaks peaks, float[] levels, int least, int seasons) {
      this.peaks = peaks;
      this.levels = levels;
      this.least = least;
      values = peaks.run.values();
      stride = peaks.run.count();
      passed = new int[stride];
      // The run's spare seasons start at the top, and so never rise.
      Arrays.fill(passed, seasons, stride, order.length);
      rising = new int[stride];
      marks = new int[stride];
    }

    /** Each turn lifts by one rung those who have a spell round this day, and drops the rest. */
    void bySpells(int day) {
      for (int size = findRising(day); size > 0; ) {
        for (int i = 0; i < size; i++) {
          int season = rising[i];
          marks[i] = (least - 1 - spellLength(season, day, passed[season])) >>> 31;
          passed[season] += marks[i];
        }
        size = keepMarked(size);
      }
    }

    /**
     * Each season has a row of tops. Its first entry counts the values above the season's next
     * rung, and entry k those that passed just k rungs.
     */
    void byCounts(int day, int[] tops) {
      for (int i = findRising(day) - 1; i >= 0; i--) {
        int season = rising[i];
        int row = season * (order.length + 1);
        int reached = passed[season] + 1;
        while (above(season, day, reached) == 1) {
          reached++;
        }
        tops[row + reached]++;
        tops[row]++;
        while (tops[row] >= least) {
          tops[row] -= tops[row + ++passed[season]];
        }
      }
    }

    private int findRising(int day) {
      int row = rows[day];
      int first = peaks.starts[day];
      int size = peaks.starts[day + 1] - first;
      int[] places = peaks.run.peaks();
      for (int i = 0; i < size; i++) {
        int place = places[first + i];
        int season = place - day * stride;
        rising[i] = season;
        marks[i] = Float.floatToRawIntBits(levels[row + passed[season]] - values[place]) >>> 31;
      }
      return keepMarked(size);
    }

    /** Apart from the marking, which it would hold up; and with no branch to be mistaken. */
    private int keepMarked(int size) {
      int kept = 0;
      for (int i = 0; i < size; i++) {
        rising[kept] = rising[i];
        kept += marks[i];
      }
      return kept;
    }

    /**
     * That of the spell round a day, as far as the event could need it. It has no branch either.
     */
    private int spellLength(int season, int day, int rung) {
      int length = above(season, day, rung);
      int before = length;
      int after = length;
      for (int k = 1; k < least; k++) {
        before &= day >= k ? above(season, day - k, rung) : 0;
        after &= day + k < rows.length ? above(season, day + k, rung) : 0;
        length += before + after;
      }
      return length;
    }

    /** 1 or 0. */
    private int above(int season, int day, int rung) {
      return Float.floatToRawIntBits(levels[rows[day] + rung] - values[day * stride + season])
          >>> 31;
    }
  }
}
