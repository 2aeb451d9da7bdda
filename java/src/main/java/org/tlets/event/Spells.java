package org.tlets.event;

import java.util.ArrayList;
import java.util.List;
import org.tlets.record.Series;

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

  /** The spells above a level, joined across dips of up to so many steps. */
  public static List<Spell> above(Series series, double level, int dip) {
    List<Spell> spells = new ArrayList<>();
    double[] x = series.values();
    int start = 0;
    for (int end : series.seasonEnds()) {
      boolean open = false;
      for (int t = start; t < end; t++) {
        open &= !Double.isNaN(x[t]);
        if (x[t] > level) {
          int last = spells.size() - 1;
          if (open && t - spells.get(last).end() - 1 <= dip) {
            Spell spell = spells.get(last);
            spells.set(
                last,
                new Spell(
                    spell.start(),
                    t,
                    Math.max(spell.peak(), x[t]),
                    spell.excess() + (x[t] - level)));
          } else {
            spells.add(new Spell(t, t, x[t], x[t] - level));
          }
          open = true;
        }
      }
      start = end;
    }
    return spells;
  }
}
