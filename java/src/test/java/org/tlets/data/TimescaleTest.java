package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.data.Timescale.Place;
import org.tlets.util.work.InputException;

class TimescaleTest {
  private static final Timescale SECONDS = new Timescale(Timescale.Unit.SECOND, 0, new int[0]);
  private static final Timescale STEPS = new Timescale(Timescale.Unit.STEP, 0, new int[0]);
  private static final Timescale PERIODS =
      new Timescale(Timescale.Unit.PERIOD, 0, new int[] {5, 95, 185, 300});

  @ParameterizedTest
  @ValueSource(ints = {1900, 1968, 1969, 2000, 2023})
  void eachDateFallsWhereItWouldInACommonYear(int year) {
    for (double time : Dates.daily(year + "-01-01", year + "-12-31")) {
      int day = LocalDate.ofEpochDay((long) time).withYear(2001).getDayOfYear() - 1;
      Place expected = new Place(year, day);
      assertEquals(expected, Timescale.DAYS.place(time));
      assertEquals(expected, Timescale.DAYS.place(time + 0.75));
      assertEquals(expected, SECONDS.place(time * 86_400 + 86_399));
      assertEquals(year + (day + 0.5) / 365, Timescale.DAYS.inYears(time), 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2000-01-01, 0",
    "2000-02-29, 59",
    "2000-03-01, 60",
    "2000-12-30, 364",
    "2000-12-31, 364"
  })
  void byItsNumberTheLeapDayCounts(String date, int day) {
    assertEquals(new Place(2000, day), Timescale.DAYS.ordinalPlace(Dates.day(date)));
  }

  @ParameterizedTest
  @ValueSource(ints = {360, 365, 366})
  void aModelsYearsAreAllAlike(int length) {
    Timescale scale = Dates.model(length);
    assertEquals(length, scale.modelYear());
    assertEquals(new Place(2000, 70), scale.place(2000.0 * length + 70));
    assertEquals(new Place(2000, 70), scale.ordinalPlace(2000.0 * length + 70));
    assertEquals(new Place(-1, length - 1), scale.place(-1));
    assertEquals(3 + 70.5 / length, scale.inYears(3.0 * length + 70), 1e-12);
  }

  @Test
  void monthsStartAndStandOnTheirCalendarsDays() {
    for (int month = 0; month < 12; month++) {
      int common = LocalDate.of(2001, month + 1, 1).getDayOfYear() - 1;
      assertEquals(common, Timescale.DAYS.monthStart(month));
      assertEquals(common, Dates.model(365).monthStart(month));
      assertEquals(
          LocalDate.of(2000, month + 1, 1).getDayOfYear() - 1, Dates.model(366).monthStart(month));
      assertEquals(30 * month, Dates.model(360).monthStart(month));
      assertEquals(new Place(1990, common + 14), Timescale.MONTHS.place(1990 * 12 + month));
    }
  }

  @Test
  void aPeriodStandsOnItsFirstDay() {
    assertEquals(new Place(10, 185), PERIODS.place(42));
    assertEquals(new Place(-1, 300), PERIODS.place(-1));
  }

  @Test
  void eachUnitHasItsUsualLength() {
    assertEquals(1, Timescale.DAYS.days());
    assertEquals(1.0 / 86_400, SECONDS.days());
    assertEquals(30.4375, Timescale.MONTHS.days());
    assertEquals(90, PERIODS.days());
    assertEquals(Double.NaN, STEPS.days());
    assertEquals(17.25, STEPS.inYears(17.25));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e15, 1e15})
  void anAbsurdDateIsRefused(double time) {
    InputException refusal = assertThrows(InputException.class, () -> Timescale.DAYS.place(time));
    assertEquals("limit", refusal.kind());
    assertTrue(refusal.getMessage().endsWith("Look for a bad date."));
  }
}
