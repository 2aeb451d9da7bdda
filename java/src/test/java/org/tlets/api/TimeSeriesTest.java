package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.api.Records.DAYS;
import static org.tlets.api.Records.SERIAL;
import static org.tlets.api.Records.assertRefused;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeSeriesTest {
  private static final double[][] SEASONS = Records.seasons(30, 0, 1);
  private static final double[] X = Records.flat(SEASONS);
  private static final List<LocalDate> DATES = Records.winters(30);

  private static double[] fit(TimeSeries series) {
    return Tlets.fit(series, new Order(1, 0), SERIAL.withMaxLag(3).withWindow(5)).coefficients();
  }

  @Test
  void shuffledDatesGiveTheSameSeasonsAcrossTheNewYear() {
    List<LocalDate> dates = new ArrayList<>(DATES);
    double[] values = X.clone();
    double[] covariate = IntStream.range(0, X.length).asDoubleStream().toArray();
    TimeSeries plain = TimeSeries.ofSeasons(SEASONS).withCovariate(covariate);
    Collections.shuffle(dates, new Random(1));
    Arrays.setAll(covariate, row -> DATES.indexOf(dates.get(row)));
    Arrays.setAll(values, row -> X[(int) covariate[row]]);
    TimeSeries dated = TimeSeries.of(dates, values);
    assertEquals(30, dated.seasons());
    assertEquals(DAYS, dated.seasonLength());
    assertEquals("1500 values, with 30 whole seasons of 50, and a covariate", plain.toString());
    assertArrayEquals(fit(plain), fit(dated.withCovariate(covariate)));
  }

  @Test
  void anEventIsCountedInTheSeasonsThatAreWhole() {
    double gap = Double.NaN;
    TimeSeries series =
        TimeSeries.ofSeasons(
            new double[][] {
              {2, 2, 0, 0, 0}, {2, gap, 2, 0, 2}, {2, 1, 1, 1, 1}, {2, 2, 2, gap, gap}, {0, 2, 0, 2}
            });
    assertEquals(21, series.observed());
    assertEquals(4, series.seasons());
    assertEquals(3, Event.atLeast(2, 1).countIn(series));
    assertEquals(1, Event.inARow(2, 1).countIn(series));
    assertEquals(0, TimeSeries.of(X).seasons());
    assertRefused("input", "no seasons", () -> Event.atLeast(1, 0).countIn(TimeSeries.of(X)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6, 12})
  void eachYearIsASeasonWhateverTheMonthsBetweenValues(int months) {
    int perYear = 12 / months;
    List<LocalDate> dates =
        IntStream.range(0, 60 * perYear)
            .mapToObj(t -> LocalDate.of(1950, 1, 1).plusMonths((long) months * t))
            .toList();
    TimeSeries series = TimeSeries.of(dates, Arrays.copyOf(X, dates.size()));
    assertEquals(60, series.seasons());
    assertEquals(perYear, series.seasonLength());
    assertEquals(
        IntStream.range(0, dates.size())
            .filter(t -> X[t] > 1)
            .map(t -> t / perYear)
            .distinct()
            .count(),
        Event.atLeast(1, 1).countIn(series));
  }

  @Test
  void laterChangesToTheCallersArrayChangeNothing() {
    double[] values = X.clone();
    List<TimeSeries> all = List.of(TimeSeries.of(values), TimeSeries.of(DATES, values));
    Arrays.fill(values, Double.NaN);
    all.forEach(series -> assertEquals(X.length, series.observed()));
  }

  @Test
  void badRecordsAreRefused() {
    assertRefused("input", "empty", () -> TimeSeries.of(new double[0]));
    assertRefused("input", "empty", () -> TimeSeries.of(List.of(), new double[0]));
    assertRefused(
        "input", "infinite", () -> TimeSeries.of(new double[] {1, Double.POSITIVE_INFINITY}));
    assertRefused("time", "1500 dates but 2 values", () -> TimeSeries.of(DATES, new double[2]));
    List<LocalDate> twice = new ArrayList<>(DATES);
    twice.set(7, DATES.get(0));
    assertRefused("time", "1821-12-10 occurs in rows 1 and 8", () -> TimeSeries.of(twice, X));
    List<LocalDate> weekly =
        IntStream.range(0, 1500)
            .mapToObj(t -> DATES.get(0).plusDays(7L * t + (t == 9 ? 3 : 0)))
            .toList();
    assertRefused("time", "(row 10) falls between", () -> TimeSeries.of(weekly, X));
    assertRefused("input", "two seasons", () -> TimeSeries.ofSeasons(new double[][] {X}));
    assertRefused("input", "is empty", () -> TimeSeries.ofSeasons(new double[][] {X, {}}));
    double[][] huge = new double[40_000][];
    Arrays.fill(huge, X);
    assertRefused("limit", "length", () -> TimeSeries.ofSeasons(huge));
  }

  @Test
  void badCovariatesAreRefused() {
    TimeSeries series = TimeSeries.of(new double[] {1, Double.NaN, 3});
    assertEquals(2, series.withCovariate(new double[] {1, Double.NaN, 2}).observed());
    assertRefused("covariate", "length 2", () -> series.withCovariate(new double[2]));
    assertRefused("covariate", "constant", () -> series.withCovariate(new double[3]));
    assertRefused("covariate", "gaps", () -> series.withCovariate(new double[] {Double.NaN, 1, 2}));
    assertRefused("covariate", "needs dates", series::withTimeCovariate);
  }
}
