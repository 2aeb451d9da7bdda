package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsualStepsTest {
  private static boolean works(LocalDate date) {
    return date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0;
  }

  private static int[] usual(Predicate<LocalDate> observed) {
    return Dates.layout(Dates.where("2001-01-01", "2010-12-31", observed)).usual();
  }

  @Test
  void chanceGapsAndHolidaysLeaveEveryStepUsual() {
    Random random = new Random(1);
    assertArrayEquals(new int[0], usual(date -> true));
    assertArrayEquals(new int[0], usual(date -> random.nextDouble() < 0.8));
    assertArrayEquals(
        new int[0], usual(date -> date.getDayOfYear() < 100 || date.getDayOfYear() > 106));
  }

  @Test
  void aYearlyClosureOfMoreThanAWeekEndsTheYear() {
    assertArrayEquals(
        IntStream.range(107, 365 + 99).map(day -> day % 365).toArray(),
        usual(
            date ->
                date.withYear(2001).getDayOfYear() < 100
                    || date.withYear(2001).getDayOfYear() > 107));
  }

  @Test
  void weekendsDoNotCount() {
    // 2001 starts and ends on a Monday.
    double[] times = Dates.where("2001-01-01", "2005-12-30", UsualStepsTest::works);
    Observations record = Dates.layout(times).record(times);
    assertArrayEquals(
        IntStream.range(0, 365).map(day -> day % 7 < 5 ? day : -1).toArray(),
        record.season().days());
    assertEquals(261, record.season().length());
    assertEquals(5, record.season().longestRun());
    assertEquals(365, record.seasonSpan());
  }

  @Test
  void aWorkingWeekShowsOnlyFromTwentyWeeksOn() {
    // From a Tuesday, 140 days end on a Monday.
    assertEquals(
        100,
        new Season(
                Dates.layout(Dates.where("2001-01-02", "2001-05-21", UsualStepsTest::works))
                    .usual())
            .length());
    assertArrayEquals(
        new int[0],
        Dates.layout(Dates.where("2001-01-03", "2001-05-21", UsualStepsTest::works)).usual());
  }

  @ParameterizedTest
  @CsvSource({"9, -1", "10, 5"})
  void aWeekdayCountsIfItIsSeenAQuarterAsOftenAsTheCommonest(int saturdays, int expected) {
    double[] times =
        Dates.where(
            "2001-01-01",
            "2001-10-05",
            date ->
                works(date)
                    || (date.getDayOfWeek() == DayOfWeek.SATURDAY
                        && date.getDayOfYear() < 7 * saturdays));
    assertArrayEquals(
        new int[] {4, expected, -1, 7}, Arrays.copyOfRange(Dates.layout(times).usual(), 4, 8));
  }

  @Test
  void sixHourlyWeekendsDoNotCountEither() {
    double[] times =
        Arrays.stream(Dates.where("2001-01-01", "2001-06-29", UsualStepsTest::works))
            .flatMap(day -> Arrays.stream(Dates.spaced(day, 0.25, 4)))
            .toArray();
    assertArrayEquals(
        IntStream.range(0, 720).map(t -> t % 28 < 20 ? t / 4 : -1).toArray(),
        Dates.layout(times).usual());
  }

  @Test
  void strayDaysOnEitherSideAreNoPartOfTheSeason() {
    List<LocalDate> strays = List.of(LocalDate.of(2003, 5, 12), LocalDate.of(2006, 9, 20));
    assertArrayEquals(
        Dates.range(20, 112), usual(date -> Dates.inMonths(date, 6, 8) || strays.contains(date)));
  }

  @Test
  void oneWholeYearAmongWintersDoesNotCutTheWinterInTwo() {
    assertArrayEquals(
        IntStream.range(334, 365 + 59).map(day -> day % 365).toArray(),
        usual(date -> Dates.inMonths(date, 12, 2) || date.getYear() == 2005));
  }

  @Test
  void aDayIsUsualIfItIsSeenInHalfAsManyYearsAsATypicalOne() {
    assertArrayEquals(
        new int[0],
        usual(
            date ->
                Dates.inMonths(date, 6, 8)
                    && (date.getMonthValue() != 7 || date.getYear() <= 2005)));
    assertArrayEquals(
        IntStream.range(0, 92).map(day -> day >= 30 && day < 61 ? -1 : day).toArray(),
        usual(
            date ->
                Dates.inMonths(date, 6, 8)
                    && (date.getMonthValue() != 7 || date.getYear() <= 2004)));
  }
}
