package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.util.work.InputException;

class LayoutTest {
  private static final double GAP = Double.NaN;

  private static double[] summers(String first, String last) {
    return Dates.where(first, last, date -> Dates.inMonths(date, 6, 8));
  }

  @Test
  void wholeYearsAreOnePieceInWhichTheLeapDaySharesThe28ths() {
    double[] times = Dates.daily("1999-03-01", "2002-02-28");
    Layout layout = Dates.layout(times);
    assertEquals(new YearPart(0, 365, true, false), layout.part());
    assertArrayEquals(new int[] {1096}, layout.ends());
    assertArrayEquals(
        Arrays.stream(times)
            .mapToInt(t -> LocalDate.ofEpochDay((long) t).withYear(2001).getDayOfYear() - 1)
            .toArray(),
        layout.days());
    assertEquals(365, layout.typicalSize());
    assertEquals(1, layout.stepDays());
    assertTrue(keepsRows(layout));
  }

  @Test
  void wintersRunAcrossTheNewYearAndTheTypicalOneHasNoLeapDay() {
    double[] times = Dates.where("1999-12-01", "2002-02-28", date -> Dates.inMonths(date, 12, 2));
    Layout layout = Dates.layout(times);
    assertEquals(new YearPart(334, 90, false, true), layout.part());
    assertArrayEquals(new int[] {91, 181, 271}, layout.ends());
    assertArrayEquals(new int[] {88, 89, 89, 0, 1}, Arrays.copyOfRange(layout.days(), 88, 93));
    assertEquals(90, layout.typicalSize());
    assertEquals(181, layout.typicalStart());
    assertTrue(keepsRows(layout));

    Observations record = layout.record(times);
    assertArrayEquals(times, record.series().values());
    assertArrayEquals(Dates.range(0, 90), record.season().days());
    assertEquals(90, record.seasonSpan());
    assertEquals(90, record.series().calendar().length());
    assertEquals(31, record.series().calendar().day(91 + 31));
  }

  @Test
  void incompleteFirstAndLastSeasonsArePadded() {
    double[] times = summers("2001-08-30", "2004-06-02");
    Layout layout = Dates.layout(times);
    assertArrayEquals(new int[] {92, 184, 276, 368}, layout.ends());
    assertArrayEquals(Dates.range(90, 278), layout.places());
    double[] expected = summers("2001-06-01", "2004-08-31");
    Arrays.fill(expected, 0, 90, GAP);
    Arrays.fill(expected, 278, 368, GAP);
    assertArrayEquals(expected, layout.record(times).series().values());
    assertFalse(keepsRows(layout));
    assertFalse(keepsRows(Dates.layout(summers("2001-06-01", "2004-08-30"))));
  }

  @Test
  void shuffledRowsAreLaidInOrderAndAMissingYearIsNoSeason() {
    double[] times =
        Dates.where(
            "2001-01-01",
            "2004-12-31",
            date -> Dates.inMonths(date, 6, 8) && date.getYear() != 2002);
    double[] shuffled = Dates.shuffled(times);
    Layout layout = Dates.layout(shuffled);
    assertArrayEquals(new int[] {92, 184, 276}, layout.ends());
    assertArrayEquals(times, layout.record(shuffled).series().values());
    assertFalse(keepsRows(layout));
  }

  @Test
  void rowsWithoutValuesOutsideTheSeasonsAreDropped() {
    double[] times = Dates.daily("2001-01-01", "2003-12-31");
    BitSet gaps = new BitSet();
    for (int row = 0; row < times.length; row++) {
      gaps.set(row, !Dates.inMonths(LocalDate.ofEpochDay((long) times[row]), 6, 8));
    }
    Layout layout = new Layout(Axis.regular(times, Timescale.DAYS), gaps);
    assertEquals(new YearPart(151, 92, false, true), layout.part());
    assertArrayEquals(new int[] {-1, -1, 0, 1}, Arrays.copyOfRange(layout.places(), 149, 153));
    assertEquals(-1, layout.places()[300]);
    assertArrayEquals(summers("2001-01-01", "2003-12-31"), layout.record(times).series().values());
  }

  @Test
  void aShortRecordIsItsOwnSeasonWithItsGaps() {
    double start = Dates.day("2001-02-01");
    Layout layout = Dates.layout(new double[] {start, start + 1, start + 2, start + 5});
    assertEquals(new YearPart(31, 6, false, false), layout.part());
    assertArrayEquals(
        new double[] {7, 8, 9, GAP, GAP, 4},
        layout.record(new double[] {7, 8, 9, 4}).series().values());
    assertArrayEquals(Dates.range(0, 6), layout.days());
    assertEquals(6, layout.typicalSize());
  }

  @Test
  void daysWithoutValuesAtTheEndKeepTheSeasonsLastDay() {
    BitSet gaps = new BitSet();
    gaps.set(3, 5);
    Layout layout = new Layout(Axis.regular(Dates.spaced(11_000, 1, 5), Timescale.DAYS), gaps);
    assertArrayEquals(new int[] {0, 1, 2, 2, 2}, layout.days());
  }

  @ParameterizedTest
  @CsvSource({"1, 364, 0", "1, 365, 365", "7, 200, 52", "0.25, 3000, 1460"})
  void aTypicalYearNeedsAYearOfSteps(double step, int count, int size) {
    Layout layout = Dates.layout(Dates.spaced(Dates.day("2001-01-01"), step, count));
    assertEquals(step, layout.stepDays());
    assertEquals(size, layout.typicalSize());
  }

  @Test
  void aYearHasTwelveMonthsOr36Dekads() {
    Layout months =
        Dates.layout(Dates.where("2001-01-01", "2004-12-31", date -> date.getDayOfMonth() == 1));
    assertEquals(new YearPart(0, 365, true, false), months.part());
    assertEquals(12, months.typicalSize());
    assertArrayEquals(new int[] {14, 45, 73}, Arrays.copyOf(months.days(), 3));
    Layout dekads =
        Dates.layout(
            Dates.where(
                "2001-01-01",
                "2004-12-31",
                date -> List.of(1, 11, 21).contains(date.getDayOfMonth())));
    assertEquals(36, dekads.typicalSize());
    assertEquals(10, dekads.stepDays());
  }

  @Test
  void sixHourlySummersArePaddedToWholeDays() {
    double[] seconds =
        Arrays.stream(summers("2001-08-30", "2003-08-31"))
            .flatMap(day -> Arrays.stream(Dates.spaced(day * 86_400, 21_600, 4)))
            .skip(1)
            .toArray();
    Layout layout =
        new Layout(
            AxisSearch.best(seconds, new Timescale(Timescale.Unit.SECOND, 0, new int[0])),
            new BitSet());
    assertEquals(0.25, layout.stepDays(), 1e-15);
    assertArrayEquals(new int[] {368, 736, 1104}, layout.ends());
    assertEquals(361, layout.places()[0]);
    assertArrayEquals(IntStream.range(0, 1104).map(t -> t % 368 / 4).toArray(), layout.days());
  }

  @ParameterizedTest
  @CsvSource({"360, false", "365, true"})
  void aModelsWholeYearsAreSeasons(int year, boolean wraps) {
    Layout layout =
        new Layout(
            Axis.regular(Dates.spaced(1850.0 * year, 1, 2 * year), Dates.model(year)),
            new BitSet());
    assertEquals(new YearPart(0, year, wraps, true), layout.part());
    assertArrayEquals(new int[] {year, 2 * year}, layout.ends());
  }

  @ParameterizedTest
  @CsvSource({"1, 365", "5, 300"})
  void oneModelYearOrLongerStepsStayInOnePiece(int step, int count) {
    Layout layout =
        new Layout(Axis.regular(Dates.spaced(0, step, count), Dates.model(365)), new BitSet());
    assertEquals(new YearPart(0, 365, true, false), layout.part());
  }

  @ParameterizedTest
  @CsvSource({
    "3, 27, 0, 365, false",
    "3, 28, 28, 337, true",
    "2, 89, 89, 276, false",
    "2, 90, 90, 275, true",
    "1, 200, 200, 165, false"
  })
  void fewerYearsNeedALongerBreakToBeSeasons(
      int years, int unseen, int first, int length, boolean broken) {
    double[] times =
        Dates.where("2001-01-01", (2000 + years) + "-12-31", date -> date.getDayOfYear() > unseen);
    assertEquals(new YearPart(first, length, length == 365, broken), Dates.layout(times).part());
  }

  @Test
  void aSpanOfTooManyStepsIsRefused() {
    Axis axis =
        Axis.regular(
            new double[] {0, 1, 2, 3e9}, new Timescale(Timescale.Unit.SECOND, 0, new int[0]));
    InputException refusal =
        assertThrows(InputException.class, () -> new Layout(axis, new BitSet()));
    assertTrue(refusal.getMessage().startsWith("The span of `time` in steps is 3,000,000,000,"));
  }

  private static boolean keepsRows(Layout layout) {
    return new LaidRows(
            RegularTiming.UNDATED,
            layout.record(new double[layout.places().length]),
            layout.places(),
            0)
        .keepsRows();
  }
}
