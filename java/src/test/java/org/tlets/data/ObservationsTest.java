package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.data.Observations.Stretch;
import org.tlets.util.work.InputException;

class ObservationsTest {
  private static final Observations RAGGED =
      Observations.ofSeasons(new double[12], new int[] {4, 9, 12});

  @Test
  void aSeasonCountsOnlyItsUsualSteps() {
    Season season = new Season(new int[] {0, -1, 0, 3, 4, -1, -1, 7});
    assertEquals(5, season.length());
    assertEquals(3, season.longestRun());
    assertEquals(0, Season.NONE.longestRun());
  }

  @Test
  void seasonsStartOnTheSameDayAndTheLongestIsTheRecordsOwn() {
    assertArrayEquals(
        new int[] {0, 1, 2, 3, 0, 1, 2, 3, 4, 0, 1, 2},
        IntStream.range(0, 12).map(RAGGED.series().calendar()::day).toArray());
    assertArrayEquals(Dates.range(0, 5), RAGGED.season().days());
    assertEquals(5, RAGGED.seasonSpan());
    assertArrayEquals(new int[] {4, 9, 12}, RAGGED.yearEnds());
  }

  @ParameterizedTest
  @CsvSource({"364, false", "365, true", "366, true", "367, false"})
  void onlySeasonsOfAYearWrap(int length, boolean wraps) {
    assertEquals(
        wraps,
        Observations.ofSeasons(new double[length], new int[] {length}).series().calendar().wraps());
  }

  @Test
  void marginsGetTheCovariateAndTheCalendarOnlyIfSeasonal() {
    Observations record =
        RAGGED.with(
            Covariates.of(Covariate.of(Covariate.UNNAMED, Dates.spaced(1, 1, 12), new double[12])));
    assertArrayEquals(Dates.spaced(-11, 1, 12), record.forMargins(false).covariate());
    assertArrayEquals(new int[] {4, 9, 12}, record.forMargins(false).seasonEnds());
    assertEquals(1, record.forMargins(false).calendar().length());
    assertEquals(5, record.forMargins(true).calendar().length());
  }

  @Test
  void seasonalMarginsInsistOnTheRecordsOwnSeason() {
    int[] days = {0, 1, -1, 3};
    Observations record = new Observations(RAGGED.series(), new Season(days), 4, 1, Covariate.NONE);
    for (int length : new int[] {0, 3, 4}) {
      assertArrayEquals(days, record.seasonOf(length, true).days());
    }
    assertArrayEquals(days, record.seasonOf(0, false).days());
    assertArrayEquals(new int[7], record.seasonOf(7, false).days());
    assertEquals(
        "Seasonal margins fix the season at 3 steps. Drop `season_length`; or, if the record has no yearly cycle, refit with `window = FALSE`.",
        assertThrows(InputException.class, () -> record.seasonOf(7, true)).getMessage());
  }

  @Test
  void aRecordWithoutSeasonsMustBeToldTheirLength() {
    Observations record = Observations.of(Series.of(new double[9]));
    assertArrayEquals(new int[3], record.seasonOf(3, false).days());
    assertArrayEquals(new int[] {9}, record.yearEnds());
    assertTrue(
        assertThrows(InputException.class, () -> record.seasonOf(0, false))
            .getMessage()
            .startsWith("The data have no seasons."));
  }

  @Test
  void anUnbrokenRecordsYearsEndWhereItsSeasonStarts() {
    double[] times = Dates.daily("1999-12-01", "2002-01-10");
    Observations laid = Dates.layout(times).record(times);
    assertArrayEquals(new int[] {366, 731, 772}, laid.yearEnds());
    Observations record =
        new Observations(laid.series(), laid.season().from(0, 365), 365, 1, Covariate.NONE);
    assertArrayEquals(new int[] {31, 397, 762, 772}, record.yearEnds());
    assertEquals(
        List.of(new Stretch(31, 397), new Stretch(397, 762)), record.wholeSeasons(record.season()));
  }

  @Test
  void aWholeSeasonHasFourFifthsOfItsValues() {
    assertEquals(
        List.of(new Stretch(0, 4), new Stretch(4, 9)), RAGGED.wholeSeasons(RAGGED.season()));
  }

  @Test
  void shorterSeasonsAreCutFromEachOfTheRecordsOwn() {
    double[] values = new double[26];
    values[1] = Double.NaN;
    values[6] = Double.NaN;
    values[7] = Double.NaN;
    assertEquals(
        List.of(new Stretch(0, 5), new Stretch(12, 17), new Stretch(17, 22), new Stretch(22, 26)),
        Observations.ofSeasons(values, new int[] {12, 26}).wholeSeasons(new Season(new int[5])));
  }
}
