package org.tlets.risk.event;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;
import org.tlets.Samples;
import org.tlets.data.Amounts;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.util.numerics.Quantiles;

class MeasuredTest {
  private static final List<LocalDate> DAYS = Dated.days(2001, 8);
  private static final double[] NOISE = Samples.gaussian(DAYS.size(), 0.5, 3);
  private static final Observations RECORD = Dated.of(DAYS, NOISE);

  private static Measure measure(int days, Measure.Statistic statistic, Integer... months) {
    return new Measure(days, statistic, true, Set.of(months));
  }

  private static Measured of(Observations record, Measure measure) {
    return new Measured(record, measure, Optional.empty(), Optional.empty(), false);
  }

  @Test
  void totalsAreThePlainSumsAndStopAtGapsAndEnds() {
    double[] values = Arrays.copyOf(NOISE, 50);
    values[20] = Double.NaN;
    for (int width = 1; width < 12; width++) {
      double[] totals = new double[50];
      Windows.totals(values, 3, 44, width, totals);
      for (int t = 3; t < 44; t++) {
        assertEquals(
            t + width > 44 ? Double.NaN : Arrays.stream(values, t, t + width).sum(),
            totals[t],
            1e-12);
      }
    }
  }

  @Test
  void sumsOfDecimalsAreNotAboveTheirOwnLevel() {
    Observations record =
        Observations.ofSeasons(new double[] {0.1, 0.2, 0, 0, 0.1, 0.3, 0, 0}, new int[] {4, 8});
    assertEquals(1, of(record, measure(2, Measure.Statistic.TOTAL)).count(0.3));
    assertEquals(1, of(record, measure(3, Measure.Statistic.MEAN)).count(0.1));
    assertEquals(2, of(record, measure(3, Measure.Statistic.MEAN)).count(0.09));
  }

  @Test
  void noTotalReachesIntoTheNextSeason() {
    Observations record = Observations.ofSeasons(new double[] {0, 0, 5, 5, 0, 0}, new int[] {3, 6});
    Measured measured = of(record, measure(2, Measure.Statistic.TOTAL));
    assertEquals(0, measured.count(5));
    assertArrayEquals(new int[] {0, 1, -1}, measured.season().days());
    assertEquals(3, measured.steps().length());
  }

  @Test
  void decemberToFebruaryIsOneWinter() {
    Observations record =
        Dated.of(
            DAYS,
            day ->
                Math.abs(day.toEpochDay() - LocalDate.of(2004, 1, 1).toEpochDay()) <= 2
                    ? 9
                    : day.getMonthValue() == 3 ? 20 : 0);
    Measured winter = of(record, measure(5, Measure.Statistic.EACH, 12, 1, 2));
    assertEquals(1, winter.count(8));
    assertEquals(90, winter.steps().length());
    assertEquals(334, winter.season().firstDay());
    assertEquals(7, winter.record().wholeSeasons(winter.season()).size());
    assertFalse(winter.isWhole());
    assertEquals(8, of(record, measure(31, Measure.Statistic.MEAN, 3)).count(19.9));
    assertEquals(0, of(record, measure(3, Measure.Statistic.EACH, 1, 7)).count(9));
    assertTrue(
        of(record, measure(1, Measure.Statistic.EACH, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12))
            .isWhole());
  }

  @Test
  void monthsNeedDatesAndRoom() {
    Samples.assertRefused(
        "needs dates",
        () ->
            of(
                Observations.ofSeasons(NOISE, new int[] {100, 200}),
                measure(1, Measure.Statistic.EACH, 6)));
    Samples.assertRefused("only 30", () -> of(RECORD, measure(31, Measure.Statistic.MEAN, 6)));
    Observations summers =
        Dated.of(DAYS.stream().filter(day -> day.getMonthValue() == 7).toList(), day -> 1);
    Samples.assertRefused(
        "never observed", () -> of(summers, measure(1, Measure.Statistic.EACH, 1)));
    Samples.assertRefused(
        "season_length",
        () ->
            new Measured(
                RECORD,
                measure(1, Measure.Statistic.EACH, 6),
                Optional.empty(),
                Optional.of(new Season(new int[9])),
                false));
  }

  @Test
  void theLowerSideKeepsTheUsersSign() {
    Measured low = of(Amounts.lowerSide(RECORD), measure(4, Measure.Statistic.MEAN));
    assertEquals(6, low.level(-1.5));
    assertEquals(-1.5, low.shown(6));
    assertEquals("below -1.5", low.describe(6));
    long years =
        IntStream.range(0, DAYS.size() - 3)
            .filter(
                t ->
                    DAYS.get(t).getYear() == DAYS.get(t + 3).getYear()
                        && Arrays.stream(NOISE, t, t + 4).sum() < -8)
            .map(t -> DAYS.get(t).getYear())
            .distinct()
            .count();
    assertTrue(years > 0 && years < 8);
    assertEquals(years, low.count(-2));
  }

  @Test
  void amountsAreSkewedOrPiledAndNeverNegative() {
    DoubleFunction<Series> power =
        p -> Series.of(Arrays.stream(NOISE).map(x -> Math.pow(Math.exp(x), p)).toArray());
    assertTrue(Amounts.are(power.apply(0.5)) && Amounts.are(power.apply(0.5).negate()));
    assertFalse(
        Amounts.are(power.apply(0.05))
            || Amounts.are(Series.of(NOISE))
            || Amounts.piled(power.apply(1)));
    assertTrue(Amounts.piled(power.apply(4)));
    Observations rain =
        Dated.of(DAYS, Arrays.stream(NOISE).map(x -> Math.max(0, x + 1.5)).toArray());
    assertTrue(Amounts.lowerSide(rain).dry() && Amounts.are(rain.series()));
    assertFalse(Amounts.lowerSide(RECORD).dry());
    Samples.assertRefused("pile at zero", Amounts.lowerSide(rain)::requireTail);
  }

  /** heatwaveR's recipe, on a table of 366 days by year. */
  private static double[] plainLevels(double p, int years, int window, int half) {
    double[][] table = new double[366][years];
    for (int t = 0; DAYS.get(t).getYear() < 2001 + years; t++) {
      table[DAYS.get(t).withYear(2004).getDayOfYear() - 1][DAYS.get(t).getYear() - 2001] = NOISE[t];
    }
    Arrays.setAll(table[59], y -> y == 3 ? table[59][y] : (table[58][y] + table[60][y]) / 2);
    double[] raw =
        IntStream.range(0, 366)
            .mapToDouble(
                day ->
                    Quantiles.of(
                        IntStream.rangeClosed(day - window, day + window)
                            .boxed()
                            .flatMapToDouble(k -> Arrays.stream(table[Math.floorMod(k, 366)]))
                            .toArray(),
                        p)[0])
            .toArray();
    return DAYS.stream()
        .mapToInt(date -> date.withYear(2004).getDayOfYear() - 1)
        .mapToDouble(
            day ->
                IntStream.rangeClosed(day - half, day + half)
                    .mapToDouble(k -> raw[Math.floorMod(k, 366)])
                    .average()
                    .orElseThrow())
        .toArray();
  }

  @Test
  void aDayQuantileFollowsThePublishedRecipe() {
    Set<Long> baseline = Set.of(2001L, 2002L, 2003L, 2004L, 2005L);
    assertArrayEquals(
        plainLevels(0.9, 5, 5, 15), new DayQuantile(0.9, baseline, 5, 31).levels(RECORD), 1e-10);
    double[] low = new DayQuantile(0.2, baseline, 1, 1).levels(Amounts.lowerSide(RECORD));
    assertArrayEquals(
        plainLevels(0.2, 5, 1, 0), Arrays.stream(low).map(level -> -level).toArray(), 1e-10);
    Samples.assertRefused(
        "1998 to 1999",
        () -> new DayQuantile(0.9, Set.of(1998L, 1999L, 2001L), 5, 31).levels(RECORD));
    Samples.assertRefused(
        "needs dates",
        () -> new DayQuantile(0.9, Set.of(), 5, 31).levels(Observations.of(Series.of(NOISE))));
  }

  @Test
  void aDayQuantileIsRefusedOutsideItsRangesAndItsBaselinesSeason() {
    DayQuantile widest = new DayQuantile(0.9, Set.of(), 0, 365);
    assertEquals(widest, widest.checked());
    Samples.assertRefused("`p`", new DayQuantile(1, Set.of(), 5, 31)::checked);
    Samples.assertRefused("`window`", new DayQuantile(0.9, Set.of(), -1, 31)::checked);
    Samples.assertRefused("`smooth`", new DayQuantile(0.9, Set.of(), 5, 30)::checked);
    Samples.assertRefused("`smooth`", new DayQuantile(0.9, Set.of(), 5, 367)::checked);
    List<LocalDate> days = Dated.days(2001, 3);
    Observations summers = Dated.of(days, day -> day.getMonthValue() == 7 ? 1 : Double.NaN);
    Samples.assertRefused(
        "have no value at some times",
        () -> new DayQuantile(0.9, Set.of(), 5, 1).from(summers).levels(RECORD));
  }

  @Test
  void aMovingLevelMeetsATotalByDifferenceOrByRatioAlike() {
    Observations flow = Dated.of(DAYS, Arrays.stream(NOISE).map(Math::exp).toArray());
    DayQuantile level = new DayQuantile(0.9, Set.of(), 5, 31);
    double[] levels = level.levels(flow);
    for (boolean divides : List.of(false, true)) {
      Measured measured =
          new Measured(
              flow,
              measure(3, Measure.Statistic.MEAN),
              Optional.of(level),
              Optional.empty(),
              divides);
      for (int t = 0; t < 360; t++) {
        boolean above =
            Arrays.stream(flow.series().values(), t, t + 3).sum()
                > Arrays.stream(levels, t, t + 3).sum();
        assertEquals(above, measured.record().series().values()[t] > measured.level(Double.NaN));
      }
      assertEquals(divides ? 1 : 0, measured.shown(measured.level(Double.NaN)));
    }
  }

  @Test
  void anEpisodeIsTheStrongestOfItsYearOrRoundItsDate() {
    double[] values = new double[DAYS.size()];
    System.arraycopy(new double[] {5, 9, 4, 0, 0, 6, 6, 5}, 0, values, 400, 8);
    values[900] = 30;
    Observations record = Dated.of(DAYS, values);
    assertEquals(
        new Episode(400, 402, 18),
        Episode.inYear(of(record, measure(3, Measure.Statistic.TOTAL)), 2002));
    Measured each = of(record, measure(3, Measure.Statistic.EACH));
    assertEquals(new Episode(405, 407, 5), Episode.inYear(each, 2002));
    assertEquals(new Episode(400, 402, 4), Episode.around(each, new int[] {402}, 0));
    assertEquals(0, Episode.around(each, new int[] {403}, 0).level());
    assertEquals(5, Episode.around(each, new int[] {403}, 2).level());
    assertEquals(
        new Episode(401, 406, 6),
        Episode.inYear(of(record, new Measure(3, Measure.Statistic.EACH, false, Set.of())), 2002));
    Observations newYear =
        Dated.of(
            DAYS,
            day ->
                day.isAfter(LocalDate.of(2003, 12, 30)) && day.isBefore(LocalDate.of(2004, 1, 3))
                    ? 1
                    : 0);
    assertEquals(
        3, Episode.inYear(of(newYear, measure(3, Measure.Statistic.TOTAL, 12, 1)), 2004).level());
    assertEquals(
        2, Episode.inYear(of(newYear, measure(3, Measure.Statistic.TOTAL, 12, 1)), 2003).level());
    Samples.assertRefused("no such event in 1999", () -> Episode.inYear(each, 1999));
    Samples.assertRefused("round that date", () -> Episode.around(each, new int[0], 0));
  }
}
