package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalendarTest {
  private static final Calendar SEASON = new Calendar(new int[] {3, 0, 4}, 5, false);
  private static final Calendar YEAR = new Calendar(new int[] {3, 0, 4}, 5, true);

  @Test
  void onlyAYearWrapsRound() {
    assertArrayEquals(
        new int[] {-1, 0, 4, -1}, IntStream.of(-1, 0, 4, 5).map(SEASON::resolve).toArray());
    assertArrayEquals(
        new int[] {4, 0, 4, 0}, IntStream.of(-1, 0, 4, 5).map(YEAR::resolve).toArray());
    assertEquals(9, SEASON.reach(9));
    assertEquals(2, YEAR.reach(9));
    assertEquals(2, new Calendar(new int[0], 6, true).reach(3));
  }

  @Test
  void sumsCountEachDayInTheWindowOnce() {
    double[] byDay = {1, 2, 4, 8, 16};
    assertArrayEquals(new double[] {3, 7, 14, 28, 24}, SEASON.sums(byDay, 1));
    assertArrayEquals(new double[] {19, 7, 14, 28, 25}, YEAR.sums(byDay, 1));
    assertArrayEquals(new double[] {31, 31, 31, 31, 31}, YEAR.sums(byDay, 9));
  }

  @Test
  void otherTimesAndDaysKeepTheSeason() {
    Calendar picked = YEAR.at(new int[] {2, 0});
    assertArrayEquals(
        new int[] {4, 3, 5}, new int[] {picked.day(0), picked.day(1), picked.length()});
    assertTrue(picked.wraps());
    assertEquals(2, SEASON.with(new int[] {2}).day(0));
    assertFalse(SEASON.with(new int[] {2}).wraps());
  }

  @Test
  void withoutSeasonsEveryValueFallsOnOneDay() {
    assertEquals(0, Calendar.NONE.at(new int[] {7}).day(99));
    assertEquals(0, Calendar.NONE.with(new int[] {7}).day(0));
  }
}
