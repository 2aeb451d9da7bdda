package org.tlets.risk.event;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.risk.event.Spells.Spell;
import org.tlets.util.numerics.Vectors;

class SpellsTest {
  private static final Series SERIES = Series.of(new double[] {2, 5, 7, 2, 4, 0, 1, 9, 3});

  @Test
  void aValueAtTheLevelEndsASpell() {
    assertEquals(
        List.of(new Spell(1, 2, 7, 8), new Spell(4, 4, 4, 2), new Spell(7, 8, 9, 8)),
        above(SERIES, 2, 0));
    assertEquals(List.of(), above(SERIES, 9, 0));
  }

  @Test
  void shortDipsAreBridgedAndAddNothing() {
    assertEquals(List.of(new Spell(1, 4, 7, 10), new Spell(7, 8, 9, 8)), above(SERIES, 2, 1));
    assertEquals(List.of(new Spell(1, 8, 9, 18)), above(SERIES, 2, 2));
  }

  @Test
  void aGapOrTheEndOfASeasonIsNeverBridged() {
    Series series =
        new Series(new double[] {3, Double.NaN, 0, 4, 5, 6}, new int[] {4, 6}, Calendar.NONE);
    assertEquals(
        List.of(new Spell(0, 0, 3, 2), new Spell(3, 3, 4, 3), new Spell(4, 5, 6, 9)),
        above(series, 1, 10));
  }

  private static List<Spell> above(Series series, double level, int dip) {
    return Spells.above(series, Vectors.filled(series.values().length, level), dip, 1);
  }

  @Test
  void shortRunsAreDroppedBeforeAnyAreJoined() {
    Series series = Series.of(new double[] {3, 3, 0, 9, 0, 3, 4, 0, 0, 0, 0, 3, 3, 0, 3});
    double[] level = Vectors.filled(15, 1);
    assertEquals(
        List.of(new Spell(0, 1, 3, 4), new Spell(5, 6, 4, 5), new Spell(11, 12, 3, 4)),
        Spells.above(series, level, 2, 2));
    assertEquals(
        List.of(new Spell(0, 6, 9, 17), new Spell(11, 12, 3, 4)),
        Spells.above(series, level, 3, 2));
    level[6] = 4;
    assertEquals(2, Spells.above(series, level, 2, 2).size());
  }
}
