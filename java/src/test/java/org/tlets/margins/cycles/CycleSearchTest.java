package org.tlets.margins.cycles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.tlets.margins.cycles.Cyclic.of;
import static org.tlets.margins.cycles.Cyclic.search;
import static org.tlets.margins.cycles.Cyclic.wave;

import org.junit.jupiter.api.Test;
import org.tlets.data.Cycles;
import org.tlets.data.Observations;

class CycleSearchTest {
  private static final double YEAR = 365.25;

  private static void assertPeriods(Observations record, double... periods) {
    assertArrayEquals(periods, search(record).periods(), 0.003);
  }

  @Test
  void findsADayThatChangesWithTheSeasonAndNothingElse() {
    assertPeriods(
        of(1500, 24, 0.97, (t, z) -> 3 * wave(t, YEAR) + (2 + wave(t, YEAR)) * wave(t, 1) + z), 24);
  }

  @Test
  void findsADayInTheSpreadOrInTheChanceOfRain() {
    assertPeriods(of(2000, 8, 0.8, (t, z) -> z * (1 + 0.3 * wave(t, 1))), 8);
    assertPeriods(of(2000, 24, 0.8, (t, z) -> Math.max(0, z + 0.25 * wave(t, 1) - 1.6)), 24);
  }

  @Test
  void findsAWeekBesideADay() {
    assertPeriods(of(700, 24, 0.9, (t, z) -> z + wave(t, 1) * (t % 7 < 5 ? 2 : 1)), 24, 168);
  }

  @Test
  void countsTheStepsBetweenSeasons() {
    Cycles cycles = search(of(7300, 1, 0.6, (t, z) -> z - (t % 7 < 2 ? 1 : 0), t -> t % YEAR < 90));
    assertArrayEquals(new double[] {7}, cycles.periods());
    assertEquals(365 + 365 + 366, cycles.firstTicks()[3] - cycles.firstTicks()[0]);
  }

  @Test
  void findsATidesConstituentsStrongestFirst() {
    assertPeriods(
        of(
            15_000,
            1,
            0.5,
            (t, z) -> 4 * wave(t, 14.7653) + 1.5 * wave(t, 27.5546) + wave(t, 13.6608) + z),
        14.7653,
        27.5546,
        13.6608);
  }

  /**
   * They cannot part constituents that differ by whole cycles a year, like 14.77 and 13.66 days.
   */
  @Test
  void tellsALineFromItsCopiesInShortSeasons() {
    assertPeriods(
        of(
            15_000,
            1,
            0.5,
            (t, z) -> 4 * wave(t, 14.7653) + 1.5 * wave(t, 27.5546) + z,
            t -> t % YEAR < 60),
        14.7653,
        27.5546);
  }

  @Test
  void takesAPeriodOfWholeStepsInAnyShape() {
    assertPeriods(of(8000, 1, 0.5, (t, z) -> z + (t % 10 < 3 ? 1.5 : 0)), 10);
  }

  @Test
  void leavesACycleThatIsClearButHarmless() {
    assertSame(Cycles.NONE, search(of(9000, 24, 0.95, (t, z) -> z + 0.07 * wave(t, 1))));
    assertSame(Cycles.NONE, search(of(90_000, 1, 0, (t, z) -> z + 0.1 * wave(t, 14.7653))));
  }

  @Test
  void takesNoSeasonNoiseOrMissingWeekendForACycle() {
    for (int days = 400; days < 20_000; days *= 2) {
      assertPeriods(of(days, 1, 0.7, (t, z) -> z + 3 * wave(t, YEAR)));
      assertPeriods(of(days, 1, 0.9, (t, z) -> 0.3 * z + 4 * Math.exp(20 * (wave(t, YEAR) - 1))));
      assertPeriods(of(days, 1, 0.9995, (t, z) -> z, t -> t % 7 < 5));
      assertPeriods(of(days, 1, 0, (t, z) -> 1));
    }
  }

  @Test
  void seriesShareTheirCycles() {
    Observations tide = of(8000, 1, 0.5, (t, z) -> z + wave(t, 14.7653));
    double[] week = of(8000, 1, 0.5, (t, z) -> z + wave(t, 7)).series().values();
    double[][] all = {week, tide.series().values(), tide.series().values()};
    assertArrayEquals(new double[] {14.7653, 7}, CycleSearch.of(tide, all).periods(), 0.003);
  }
}
