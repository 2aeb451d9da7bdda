package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.data.screen.GapChecks;

class QuietTimeTest {
  /** Noise on a yearly wave that peaks on this day. */
  private static Observations record(double[] times, Timescale scale, int peak, double height) {
    double[] noise = Samples.gaussian(times.length, 0.5, 1);
    double[] values = new double[times.length];
    Arrays.setAll(
        values,
        t ->
            noise[t]
                + height
                    * Math.cos(
                        2 * Math.PI * (scale.place(times[t]).day() - peak) / scale.yearLength()));
    return new Layout(AxisSearch.best(times, scale), new BitSet()).record(values);
  }

  @ParameterizedTest
  @CsvSource({
    "1990-01-01, 0, 3, 181",
    "1990-03-17, 0, 3, 181",
    "1990-08-01, 182, 3, 0",
    "1990-05-05, 0, 0, 0",
    "1990-01-01, 90, 1, 273"
  })
  void aYearStartsAtItsQuietestWhateverTheFirstDate(
      String first, int peak, double height, int start) {
    Observations years =
        record(Dates.daily(first, "2019-12-31"), Timescale.DAYS, peak, height).inYears();
    assertArrayEquals(
        IntStream.range(0, 365).map(day -> (start + day) % 365).toArray(), years.season().days());
    for (Observations.Stretch year : years.wholeSeasons(years.season(), 1)) {
      assertEquals(start, years.series().calendar().day(year.from()));
      assertEquals(365.5, year.to() - year.from(), 0.5);
    }
    assertEquals(29.5, years.wholeSeasons(years.season()).size(), 0.5);
  }

  @ParameterizedTest
  @CsvSource({"360, 180", "365, 181"})
  void aModelsYearsJoinUpAcrossTheNewYearButNotAcrossOneThatIsAbsent(int year, int start) {
    double[] times =
        Arrays.stream(Dates.spaced(1850.0 * year, 1, 12 * year))
            .filter(day -> (int) (day / year) != 1855)
            .toArray();
    Observations years = record(times, Dates.model(year), 0, 3).inYears();
    assertArrayEquals(new int[] {12 * year}, years.series().seasonEnds());
    assertTrue(years.series().calendar().wraps());
    assertEquals(start, years.season().firstDay());
    assertEquals(9, years.wholeSeasons(years.season()).size());
  }

  @Test
  void seasonsThatTheUserCutStayAsTheyAre() {
    double[] values =
        IntStream.range(0, 730).mapToDouble(t -> Math.cos(2 * Math.PI * t / 365)).toArray();
    Observations years = Observations.ofSeasons(values, new int[] {365, 730}).inYears();
    assertArrayEquals(new int[] {365, 730}, years.series().seasonEnds());
    assertEquals(0, years.season().firstDay());
  }

  @ParameterizedTest
  @CsvSource({"2008, 0, 20", "2014, 0, 14", "2090, 0, 40", "2090, 7, 7"})
  void blocksAreWholeYearsIfThereAreEnough(int last, int asked, int blocks) {
    Observations years =
        record(Dates.daily("2001-01-01", last + "-12-31"), Timescale.DAYS, 182, 3).inYears();
    int[] ends = years.blockEnds(asked);
    assertEquals(blocks, ends.length);
    assertEquals(years.series().values().length, ends[blocks - 1]);
    assertEquals(
        asked == 0 && last > 2008,
        Arrays.stream(ends, 0, blocks - 1)
            .allMatch(end -> years.series().calendar().day(end) == 0));
  }

  @Test
  void shortRecordsWithNoCycleKeepTheCalendarYear() {
    double[] times = Dates.daily("2001-01-01", "2002-12-31");
    for (int seed = 0; seed < 20; seed++) {
      assertEquals(
          0,
          Dates.layout(times)
              .record(Samples.gaussian(730, 0.3, seed))
              .inYears()
              .season()
              .firstDay());
    }
  }

  /** Of 40 years, only the last few have their July and August. */
  @ParameterizedTest
  @CsvSource({"24, 365, 0", "12, 365, 1", "6, 303, 1", "0, 303, 0"})
  void summersCountIfManyYearsHaveThemAndOtherwiseTheirLossIsTold(
      int years, int length, int warnings) {
    double[] times =
        Dates.where(
            "1981-01-01",
            "2020-12-31",
            date -> date.getYear() > 2020 - years || !Dates.inMonths(date, 7, 8));
    Observations record = record(times, Timescale.DAYS, 197, 3).inYears();
    assertEquals(length, record.season().length());
    assertEquals(warnings, GapChecks.atPeak(record).size());
  }
}
