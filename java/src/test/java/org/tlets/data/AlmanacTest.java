package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;

class AlmanacTest {
  private static final List<LocalDate> DAYS = Dated.days(2003, 3);
  private static final Observations RECORD = Dated.of(DAYS, day -> 1);

  @Test
  void eachStepHasTheMonthYearAndLeapYearDayOfItsDate() {
    Almanac almanac = RECORD.almanac();
    for (int t = 0; t < DAYS.size(); t++) {
      int day = RECORD.series().calendar().day(t);
      assertEquals(DAYS.get(t).getMonthValue(), almanac.month(day));
      assertEquals(DAYS.get(t).getYear(), almanac.year(t));
      assertEquals(DAYS.get(t).withYear(2004).getDayOfYear() - 1, almanac.dayOfLongYear(t, day));
      assertArrayEquals(new int[] {t}, almanac.stepsOn(DAYS.get(t), 1));
    }
    assertEquals(366, almanac.longYear());
    assertEquals(0, almanac.stepsOn(LocalDate.of(2006, 1, 1), 1).length);
  }

  @Test
  void aSeasonMayStartLateAndAModelHaveItsOwnMonths() {
    Almanac winter =
        new Almanac(
            330,
            new Timescale(Timescale.Unit.DAY, 360, new int[0]),
            new double[] {2000 * 360 + 359, 2001 * 360});
    assertEquals(
        List.of(12, 12, 1, 2), IntStream.of(0, 29, 30, 60).map(winter::month).boxed().toList());
    assertEquals(2001, winter.year(1));
    assertEquals(-1, winter.leapDay());
    assertArrayEquals(new int[] {0}, winter.stepsOn(LocalDate.of(2000, 12, 30), 1));
  }

  @Test
  void aDateFindsItsHoursItsMonthItsDekadAndItsPlaceInAYear() {
    LocalDate date = LocalDate.of(1970, 1, 12);
    double[] hours = IntStream.range(0, 400).mapToDouble(h -> 3600.0 * h).toArray();
    assertArrayEquals(
        IntStream.range(264, 288).toArray(),
        new Almanac(0, new Timescale(Timescale.Unit.SECOND, 0, new int[0]), hours)
            .stepsOn(date, 1 / 24.0));
    double[] months = {1970 * 12 - 1, 1970 * 12, 1970 * 12 + 1};
    assertArrayEquals(
        new int[] {1}, new Almanac(0, Timescale.MONTHS, months).stepsOn(date, 365.25 / 12));
    Timescale thirds = new Timescale(Timescale.Unit.PERIOD, 0, new int[] {0, 10, 20});
    assertArrayEquals(
        new int[] {1}, new Almanac(0, thirds, new double[] {5910, 5911, 5912}).stepsOn(date, 10));
    double[] years = IntStream.range(0, 30).mapToDouble(day -> 1970 + (day + 0.5) / 365).toArray();
    assertArrayEquals(
        new int[] {11},
        new Almanac(0, new Timescale(Timescale.Unit.STEP, 0, new int[0]), years).stepsOn(date, 1));
  }
}
