package org.tlets.data.screen;

import static org.tlets.data.screen.Records.DAYS;
import static org.tlets.data.screen.Records.assertSound;
import static org.tlets.data.screen.Records.assertStopped;
import static org.tlets.data.screen.Records.dated;
import static org.tlets.data.screen.Records.flow;
import static org.tlets.data.screen.Records.heat;
import static org.tlets.data.screen.Records.inYears;
import static org.tlets.data.screen.Records.made;
import static org.tlets.data.screen.Records.named;
import static org.tlets.data.screen.Records.rain;
import static org.tlets.data.screen.Records.tenths;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.data.Observations;
import org.tlets.data.Series;

class SuspectedFaultsTest {
  private static String span(int first, int last) {
    return "from " + first + "-01-01 to " + last + "-12-31";
  }

  private static int firstAbove(double[] x, double level) {
    return IntStream.range(0, x.length).filter(t -> x[t] > level).findFirst().orElseThrow();
  }

  private static Observations matrix(double[] x, int rows) {
    return Observations.ofSeasons(
        x, IntStream.rangeClosed(1, x.length / rows).map(c -> c * rows).toArray());
  }

  private static double[] means(double[] x, ToIntFunction<LocalDate> group) {
    double[] sums = new double[367];
    int[] counts = new int[sums.length];
    for (int t = 0; t < x.length; t++) {
      sums[group.applyAsInt(DAYS.get(t))] += x[t];
      counts[group.applyAsInt(DAYS.get(t))]++;
    }
    return DAYS.stream().mapToInt(group).mapToDouble(g -> tenths(sums[g] / counts[g])).toArray();
  }

  private static double[] totals(double[] x, ToIntFunction<LocalDate> period) {
    double[] totals = x.clone();
    for (int t = 1; t < x.length; t++) {
      boolean same = period.applyAsInt(DAYS.get(t)) == period.applyAsInt(DAYS.get(t - 1));
      totals[t] = tenths(x[t] + (same ? totals[t - 1] : 0));
    }
    return totals;
  }

  @Test
  void aGrossValueIsPlacedByItsDateItsSeasonOrItsPosition() {
    double[] x = heat();
    x[3] = Double.NaN;
    x[400] = 310.2;
    assertStopped(dated(x), "310.2 is far above", "on 1962-02-05");
    assertStopped(Observations.of(Series.of(x)), "at position 401");
    assertStopped(matrix(Arrays.copyOf(x, 3650), 365), "at step 36 of season 2");
  }

  @Test
  void aCodeAmongARiversOwnValuesShowsByItsLeaps() {
    double[] river = made(3, 0.999, (wave, z) -> 7000 + 3000 * wave + 800 * z);
    river[firstAbove(river, 9950)] = 9999;
    assertSound(dated(river));
    river[400] = 9999;
    river[4000] = 9999;
    river[4001] = 9999;
    assertStopped(dated(river), "The value 9999 occurs 4 times", "1971-12-16");
  }

  @Test
  void aSlipMayBeGrossOnlyForItsSeasonOrItsNeighbours() {
    double[] x = heat();
    x[14] = 55;
    assertStopped(dated(x), "55 is far above all others for the time of year, on 1961-01-15");
    double[] river = flow();
    int at = firstAbove(river, Math.nextDown(Arrays.stream(river).max().orElseThrow()));
    river[at] *= 10;
    assertStopped(dated(river), "The value ", "on " + DAYS.get(at));
    river = flow();
    at = firstAbove(river, 45);
    river[at] *= 10;
    assertStopped(dated(river), "before and after", "on " + DAYS.get(at));
  }

  @ParameterizedTest
  @CsvSource({"1961, 1961", "1971, 1980", "2000, 2000"})
  void yearsInAnotherUnitStop(int first, int last) {
    double[] x = heat();
    double[] fahrenheit = Arrays.stream(x).map(v -> Math.rint(1.8 * v + 32)).toArray();
    assertStopped(dated(inYears(x, first, last, t -> fahrenheit[t])), "unit", span(first, last));
    assertStopped(dated(inYears(fahrenheit, first, last, t -> x[t])), "unit", span(first, last));
    double[] wet = rain();
    assertStopped(dated(inYears(wet, first, last, t -> wet[t] / 25.4)), "smaller", "unit");
  }

  @Test
  void aMoveADamAndADwindlingRiverAreSound() {
    double[] anomalies = made(5, 0.7, (wave, z) -> z);
    assertSound(dated(inYears(anomalies, 1985, 2000, t -> anomalies[t] + 3)));
    double[] x = flow();
    assertSound(dated(inYears(x, 1981, 2000, t -> Math.min(x[t], 4 + x[t] / 50))));
    assertSound(dated(inYears(x, 1961, 2000, t -> x[t] * Math.pow(0.5, t / 14610.0))));
  }

  @ParameterizedTest
  @CsvSource({"1961, 2000", "1975, 1975"})
  void wetDaysOnlyStop(int first, int last) {
    double[] x = rain();
    assertStopped(dated(inYears(x, first, last, t -> x[t] > 0 ? x[t] : Double.NaN)), "wet days");
  }

  @Test
  void aRiverWithScatteredGapsIsSound() {
    double[] x = flow();
    Random random = new Random(1);
    assertSound(dated(inYears(x, 1961, 2000, t -> random.nextDouble() < 0.4 ? Double.NaN : x[t])));
  }

  @Test
  void runningTotalsStopWheneverTheyAreReset() {
    double[] x = rain();
    double[] yearly = totals(x, LocalDate::getYear);
    assertStopped(dated(yearly), "running totals", span(1961, 2000));
    assertStopped(dated(totals(x, day -> day.plusMonths(3).getYear())), "running totals");
    assertStopped(dated(totals(x, LocalDate::getMonthValue)), "running totals");
    assertStopped(dated(totals(x, day -> 0)), "only ever increases");
    assertStopped(dated(inYears(x, 1975, 1975, t -> yearly[t])), "running totals", "to 1975-12-31");
  }

  @Test
  void aColumnOfDatesStops() {
    double[] x = Arrays.copyOf(heat(), 1000);
    Arrays.setAll(x, t -> t < 500 ? t : x[t]);
    assertStopped(matrix(x, 500), "increases from step 1 of season 1 to step 500 of season 1");
  }

  @ParameterizedTest
  @CsvSource({"rain, 1961, 1961", "rain, 1971, 1980", "flow, 2000, 2000", "heat, 1970, 1971"})
  void yearsOfZerosStop(String name, int first, int last) {
    assertStopped(dated(inYears(named(name), first, last, t -> 0)), "only zeros");
  }

  @Test
  void trueDryYearsAndSeasonsAreSound() {
    for (int seed = 0; seed < 10; seed++) {
      double[] desert = made(seed, 0.3, (wave, z) -> 20 * Math.max(0, z - 2.5));
      assertSound(dated(inYears(desert, 1975, 1976, t -> 0)));
      assertSound(dated(made(seed, 0.998, (wave, z) -> 30 * Math.max(0, z + wave / 2))));
      assertSound(dated(made(seed, 0.95, (wave, z) -> 30 * Math.max(0, z / 3 - wave - 0.2))));
    }
  }

  @ParameterizedTest
  @CsvSource({"heat, 1961, 1961", "heat, 1971, 1982", "rain, 2000, 2000", "flow, 1980, 1980"})
  void yearsFilledWithAMeanStop(String name, int first, int last) {
    double[] x = named(name);
    List<ToIntFunction<LocalDate>> groups =
        List.of(day -> 0, LocalDate::getMonthValue, LocalDate::getDayOfYear);
    for (ToIntFunction<LocalDate> group : groups) {
      double[] means = means(x, group);
      assertStopped(dated(inYears(x, first, last, t -> means[t])), "filled");
    }
  }

  @Test
  void aStuckOrCopiedStretchStopsButACeilingDoesNot() {
    double[] x = heat();
    assertStopped(
        dated(inYears(x, 1970, 1970, t -> x[t - 1000])), "repeat those", span(1970, 1970));
    Arrays.fill(x, 31, 90, 17.25);
    assertStopped(dated(x), "same value, 17.25, from 1961-02-01 to 1961-03-31");
    double[] humidity = made(6, 0.7, (wave, z) -> Math.min(100, 80 + 10 * z));
    Arrays.fill(humidity, 31, 90, 100);
    assertSound(dated(humidity));
  }

  @ParameterizedTest
  @CsvSource({"heat, 365", "heat, 92", "rain, 92"})
  void aMatrixMustHaveItsYearsInColumns(String name, int days) {
    double[] x = named(name);
    double[] right = new double[40 * days];
    double[] turned = new double[right.length];
    Arrays.setAll(right, i -> x[i / days * 365 + i % days]);
    Arrays.setAll(turned, i -> x[i % 40 * 365 + i / 40]);
    assertSound(matrix(right, days));
    assertStopped(matrix(turned, 40), "40 rows", "transpose");
  }

  @Test
  void soMustOneOfMonthsThoughItsRowsAreSmoother() {
    Random random = new Random(1);
    double[] right = new double[600];
    double[] turned = new double[right.length];
    Arrays.setAll(right, i -> 10 * Math.cos(i * Math.PI / 6) + random.nextGaussian());
    Arrays.setAll(turned, i -> right[i % 50 * 12 + i / 50]);
    assertSound(matrix(right, 12));
    assertStopped(matrix(turned, 50), "transpose");
  }
}
