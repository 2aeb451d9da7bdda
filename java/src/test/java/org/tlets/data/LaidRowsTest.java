package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.Notice;

class LaidRowsTest {
  private static final double GAP = Double.NaN;

  @Test
  void seasonsArePutInOrderIfReversedOrForATrend() {
    double[] values = {5, 6, 1, 3, 4};
    Timing mixed = new SeasonTiming(new int[] {2, 1, 0, 2}, new double[] {2003, 2001, 2000, 2002});
    assertTrue(mixed.lay(values, false).keepsRows());
    LaidRows rows = mixed.lay(values, true);
    assertArrayEquals(new double[] {1, 3, 4, 5, 6}, rows.record().series().values());
    assertArrayEquals(new int[] {1, 3, 5}, rows.record().series().seasonEnds());
    assertEquals(1, rows.typicalStart());
    assertEquals(2002, rows.record().almanac().year(2));
    assertArrayEquals(values, rows.rows(rows.record().series().values(), 0));
    Timing reversed = new SeasonTiming(new int[] {2, 3}, new double[] {1991, 1990});
    assertArrayEquals(
        new double[] {1, 3, 4, 5, 6}, reversed.lay(values, false).record().series().values());
  }

  @Test
  void valuesThatComeLessOftenThanTheRowsHaveTheirOwnStep() {
    double[] days = IntStream.range(0, 700).asDoubleStream().toArray();
    double[] values = Arrays.stream(days).map(day -> day % 7 == 2 ? day : GAP).toArray();
    Timing daily = new DatedTiming(days, new Timescale(Timescale.Unit.DAY, 0, new int[0]));
    LaidRows rows = daily.lay(values, false);
    assertEquals(7, rows.record().stepDays());
    assertEquals(100, rows.record().series().values().length);
    assertArrayEquals(values, rows.rows(rows.record().series().values(), 0));
    values[4] = 1;
    assertRefused("every 7 rows", () -> daily.lay(values, false));
    // Gaps at random leave the rows' step.
    Random random = new Random(1);
    Arrays.setAll(values, row -> random.nextDouble() < 0.2 ? row : GAP);
    assertEquals(1, daily.lay(values, false).record().stepDays());
  }

  @Test
  void aMonthlySeriesKnowsItsPlaceInTheYear() {
    Observations record =
        new RegularTiming(2000 + 10 / 12.0, 12, true).lay(new double[14], false).record();
    // The middles of November, December and January.
    assertArrayEquals(new int[] {318, 348, 14}, Arrays.copyOf(record.season().days(), 3));
    assertEquals(365.25 / 12, record.stepDays());
    assertEquals(2001, record.almanac().year(2));
    assertEquals(12, record.seasonSpan());
    assertEquals(
        360,
        new RegularTiming(1, 360, true)
            .lay(new double[9], false)
            .record()
            .series()
            .calendar()
            .length());
    for (Timing none :
        List.of(
            new RegularTiming(1, 260, true),
            new RegularTiming(1, 12, false),
            RegularTiming.UNDATED)) {
      assertSame(Calendar.NONE, none.lay(new double[14], false).record().series().calendar());
    }
  }

  @Test
  void numberedRowsGetTheirGaps() {
    LaidRows rows =
        new DatedTiming(new double[] {14, 10, 11, 12}, RegularTiming.UNDATED.scale())
            .lay(new double[] {4, 1, 2, 3}, false);
    assertArrayEquals(new double[] {1, 2, 3, GAP, 4}, rows.record().series().values());
    assertEquals(14, rows.withTimeCovariate().record().covariates().first().reference());
  }

  @Test
  void aBadTimeIsNamedAsItsUserWouldWriteIt() {
    double leapDay = (double) LocalDate.of(2004, 2, 29).toEpochDay();
    assertRefused(
        "2004-02-29 occurs in rows 1 and 3",
        () -> new DatedTiming(new double[] {leapDay, 0, leapDay}, Timescale.DAYS));
    Timescale seconds = new Timescale(Timescale.Unit.SECOND, 0, new int[0]);
    assertRefused(
        "1970-01-01 03:10:05 (row 4)",
        () -> new DatedTiming(new double[] {0, 3600, 7200, 11_405, 14_400, 18_000}, seconds));
    assertEquals(
        "1990-02-30", new Timescale(Timescale.Unit.DAY, 360, new int[0]).format(1990 * 360 + 59));
    assertEquals("1990-12", Timescale.MONTHS.format(1990 * 12 + 11));
  }

  @Test
  void aCovariateNeedsANumberWhereverThereIsAValue() {
    LaidRows rows =
        new SeasonTiming(new int[] {1, 1, 1}, new double[] {2001, 2002, 2003})
            .lay(new double[] {1, GAP, 3}, true);
    Covariate yearly = byYear(rows, 2003, 2001).record().covariates().first();
    assertArrayEquals(new double[] {-2, 0, 0}, yearly.values());
    assertRefused("no value for 2003", () -> byYear(rows, 2001, 2004));
    assertRefused("no value for 2001, 2003", () -> byYear(rows, 1901, 1902));
    assertRefused("repeats the years 2001", () -> byYear(rows, 2001, 2001));
    assertRefused("first in row 3", () -> rows.withCovariate(new double[] {1, GAP, GAP}));
    assertRefused("has length 2", () -> rows.withCovariate(new double[2]));
    assertRefused(
        "needs dates or seasons",
        () -> RegularTiming.UNDATED.lay(new double[3], true).withTimeCovariate());
  }

  @Test
  void valuesBeyondACovariatesYearsAreCut() {
    double[] values = {1, 2, 3, 4};
    LaidRows rows =
        new SeasonTiming(new int[] {1, 1, 1, 1}, new double[] {2001, 2002, 2003, 2004})
            .lay(values, true);
    List<Notice> notices = new ArrayList<>();
    assertArrayEquals(
        new double[] {GAP, 2, 3, GAP}, byYear(rows, 2002, 2003).covered(values, notices));
    assertTrue(notices.get(0).message().endsWith("leaves out 2001, 2004."));
    assertEquals(5, byYear(rows, 2002, 2003).record().covariates().first().reference());
  }

  private static LaidRows byYear(LaidRows rows, double... years) {
    return rows.withCovariates(List.of(new GivenCovariate("gmst", new double[] {7, 5}, years)));
  }
}
