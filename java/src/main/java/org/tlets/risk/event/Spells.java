package org.tlets.risk.event;

import java.util.ArrayList;
import java.util.List;
import org.tlets.data.Series;

/** A record's own spells. A missing value or the end of a season always ends one. */
public final class Spells {
  private Spells() {}

  /**
   * Values above a level, with the dips between them.
   *
   * @param start the first time above
   * @param end the last
   * @param peak the highest value
   * @param excess the sum of the amounts above the level, to which dips add nothing
   */
  public record Spell(int start, int end, double peak, double excess) {}

  /**
   * The spells above each step's level, joined across dips of up to so many steps. Runs that are
   * too short are dropped before any are joined.
   */
  public static List<Spell> above(Series series, double[] levels, int dip, int shortest) {
    List<Spell> spells = new ArrayList<>();
    double[] x = series.values();
    int start = 0;
    for (int end : series.seasonEnds()) {
      int first = -1;
      int last = -1;
      for (int t = start, run = 0; t <= end; t++) {
        boolean broken = t == end || Double.isNaN(x[t]);
        run = !broken && x[t] > levels[t] ? run + 1 : 0;
        if (first >= 0 && (broken || t - run - last > dip)) {
          spells.add(spell(x, levels, first, last));
          first = -1;
        }
        if (run >= shortest) {
          first = first < 0 ? t - run + 1 : first;
          last = t;
        }
      }
      start = end;
    }
    return spells;
  }

  private static Spell spell(double[] x, double[] levels, int first, int last) {
    double peak = x[first];
    double excess = 0;
    for (int t = first; t <= last; t++) {
      peak = Math.max(peak, x[t]);
      excess += Math.max(0, x[t] - levels[t]);
    }
    return new Spell(first, last, peak, excess);
  }
}
