package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AxisSearchTest {
  private static Axis best(double[] times) {
    return AxisSearch.best(times, Timescale.DAYS);
  }

  private static void assertUnbroken(Timescale.Unit unit, double step, Axis axis) {
    assertEquals(unit, axis.scale().unit());
    assertEquals(step, axis.step());
    assertArrayEquals(new int[0], axis.off());
    assertArrayEquals(Dates.spaced(0, 1, axis.slots().length), axis.slots(), 0.0001);
  }

  private static double[] with(double[] times, String date) {
    return DoubleStream.concat(Arrays.stream(times), DoubleStream.of(Dates.day(date))).toArray();
  }

  private static boolean startsDekad(LocalDate date) {
    return List.of(1, 11, 21).contains(date.getDayOfMonth());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1, 7, 28, 30, 45})
  void evenlySpacedDatesStayDays(double step) {
    assertUnbroken(Timescale.Unit.DAY, step, best(Dates.spaced(11_000, step, 200)));
  }

  @Test
  void plainNumbersAreNeverMonths() {
    double[] times = Dates.where("2001-01-01", "2003-12-31", date -> date.getDayOfMonth() == 1);
    Axis axis = AxisSearch.best(times, new Timescale(Timescale.Unit.STEP, 0, new int[0]));
    assertEquals(Timescale.Unit.STEP, axis.scale().unit());
    assertEquals(31, axis.step());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15, 31})
  void oneDayOfEachMonthIsMonthly(int day) {
    Axis axis =
        best(
            Dates.where(
                "1967-03-01",
                "1973-12-31",
                date -> date.getDayOfMonth() == Math.min(day, date.lengthOfMonth())));
    assertUnbroken(Timescale.Unit.MONTH, 1, axis);
    assertEquals(1967 * 12 + 2, axis.origin());
  }

  @Test
  void quartersAreStepsOfThreeMonths() {
    assertUnbroken(
        Timescale.Unit.MONTH,
        3,
        best(
            Dates.where(
                "2000-01-01",
                "2005-12-31",
                date -> date.getDayOfMonth() == 1 && date.getMonthValue() % 3 == 1)));
  }

  @Test
  void thirtyDaysAreAMonthInA360DayCalendar() {
    Axis axis = AxisSearch.best(Dates.spaced(360 * 1850 + 45, 30, 50), Dates.model(360));
    assertUnbroken(Timescale.Unit.MONTH, 1, axis);
    assertEquals(1850 * 12 + 1, axis.origin());
  }

  @Test
  void ofTwoDatesInAMonthTheUnusualOneIsBlamedFirst() {
    double[] months = Dates.where("2001-01-01", "2004-03-31", date -> date.getDayOfMonth() == 15);
    Axis axis = best(with(months, "2001-04-03"));
    assertEquals(Timescale.Unit.MONTH, axis.scale().unit());
    assertArrayEquals(new int[] {39, 3}, Arrays.copyOf(axis.off(), 2));
    // Two of 40 dates may share a month, but not two of 39.
    assertNotEquals(
        Timescale.Unit.MONTH, best(with(Arrays.copyOf(months, 38), "2001-04-03")).scale().unit());
  }

  @Test
  void dekadsArePeriodsThatKeepTheirDatesInALeapYear() {
    Axis axis = best(Dates.where("1999-01-11", "2004-12-31", AxisSearchTest::startsDekad));
    assertUnbroken(Timescale.Unit.PERIOD, 1, axis);
    assertEquals(1999 * 36 + 1, axis.origin());
    assertArrayEquals(
        IntStream.range(0, 365)
            .filter(day -> startsDekad(LocalDate.ofYearDay(2001, day + 1)))
            .toArray(),
        axis.scale().periods());
  }

  @Test
  void weeksThatRestartEachYearArePeriodsByTheDaysNumber() {
    Axis axis =
        best(
            Dates.where(
                "1999-01-01",
                "2005-12-31",
                date -> date.getDayOfYear() % 7 == 1 && date.getDayOfYear() < 360));
    assertUnbroken(Timescale.Unit.PERIOD, 1, axis);
    assertArrayEquals(
        IntStream.range(0, 52).map(week -> 7 * week).toArray(), axis.scale().periods());
  }

  @Test
  void aWintersDekadsMaySkipTheSummer() {
    Axis axis =
        best(
            Dates.where(
                "1999-11-01",
                "2005-03-31",
                date -> startsDekad(date) && Dates.inMonths(date, 11, 3)));
    assertUnbroken(Timescale.Unit.PERIOD, 1, axis);
    assertEquals(15, axis.scale().periods().length);
  }

  @Test
  void aStrayDateIsOffItsPeriod() {
    double[] times = Dates.where("1999-01-01", "2004-12-31", AxisSearchTest::startsDekad);
    times[40] += 3;
    Axis axis = best(times);
    assertArrayEquals(new int[] {40}, axis.off());
    assertEquals(40, axis.slots()[40]);
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 16", "1, 4, 17"})
  void datesThatRecurUnevenlyAreNoPeriods(int first, int second, int third) {
    Axis axis =
        best(
            Dates.where(
                "2001-01-01",
                "2003-12-31",
                date -> List.of(first, second, third, 23).contains(date.getDayOfMonth())));
    assertEquals(Timescale.Unit.DAY, axis.scale().unit());
  }

  @ParameterizedTest
  @CsvSource({"7, 3, 0", "7, 0, 4", "5, 2, 2"})
  void aShortFirstOrLastStepCountsAsAWholeOne(int step, int late, int early) {
    double[] times = Dates.spaced(11_000, step, 20);
    times[0] += late;
    times[19] -= early;
    assertUnbroken(Timescale.Unit.DAY, step, best(times));
  }

  // 3 January 2000 was a Monday, and the 7th a Friday.
  @ParameterizedTest
  @CsvSource({
    "2000-01-07, 7, -1",
    "2000-01-07, 7, -4",
    "2000-01-07, 14, -1",
    "2000-01-03, 7, 2",
    "2000-01-03, 7, -2"
  })
  void aWeekMayEndEarlyOrStartLateForAHoliday(String first, int step, int shift) {
    double[] times = Dates.spaced(Dates.day(first), step, 60);
    for (int row : new int[] {0, 15, 50, 51}) {
      times[row] += shift;
    }
    Axis axis = best(times);
    assertUnbroken(Timescale.Unit.DAY, step, axis);
    assertEquals(Dates.day(first), axis.origin());
  }

  @Test
  void holidaysExplainNeitherASecondDateInAWeekNorManyOddOnes() {
    double[] fridays = Dates.spaced(Dates.day("2000-01-07"), 7, 40);
    assertArrayEquals(new int[] {40}, best(with(fridays, "2000-02-03")).off());
    for (int row = 3; row < 27; row += 3) {
      fridays[row]--;
    }
    assertEquals(0, best(fridays).off().length);
    fridays[27]--;
    assertEquals(9, best(fridays).off().length);
    double[] mondays = Dates.spaced(Dates.day("2000-01-03"), 7, 40);
    mondays[9] += 3;
    assertArrayEquals(new int[] {9}, best(mondays).off());
  }

  @Test
  void anyOtherOddDateIsOff() {
    double[] fourDays = Dates.spaced(11_000, 4, 20);
    fourDays[0]++;
    assertArrayEquals(new int[] {0}, best(fourDays).off());
    double[] weeks = Dates.spaced(11_000, 7, 20);
    weeks[19] += 2;
    assertArrayEquals(new int[] {19}, best(weeks).off());
  }
}
