package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.util.work.Notice;

class StretchesTest {
  private static final int YEAR = 365;

  private static double[] rain() {
    return new Random(1).doubles(40 * YEAR).map(u -> Math.max(0, -8 * Math.log(2 * u))).toArray();
  }

  /** Its logarithm is an AR(1) with a standard deviation of 1. */
  private static double[] river(long seed) {
    Random random = new Random(seed);
    double[] x = new double[40 * YEAR];
    double level = 0;
    for (int t = 0; t < x.length; t++) {
      level = 0.999 * level + 0.0447 * random.nextGaussian();
      x[t] = Math.exp(level);
    }
    return x;
  }

  private static double[] scaled(double[] x, int from, int to, double factor) {
    Arrays.setAll(x, t -> t >= from && t < to ? factor * x[t] : x[t]);
    return x;
  }

  private static List<Notice> find(double[] x) {
    return Stretches.find(x, Places.shares(x.length));
  }

  private static void assertFound(double[] x, String place, double factor) {
    List<Notice> notices = find(x);
    assertEquals(1, notices.size());
    String message = notices.get(0).message();
    assertTrue(message.contains(place), message);
    assertTrue(message.contains(factor > 1 ? "larger" : "smaller"), message);
    double said = Double.parseDouble(message.replaceAll(".* are about (\\S+) times.*", "$1"));
    assertEquals(1, said / Math.max(factor, 1 / factor), 0.25, message);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 10, 10, from 0% to 25%",
    "28, 40, 0.03937, from 70% to 100%",
    "20, 22, 0.1, from 50% to 55%",
    "0, 20, 10, % of the way"
  })
  void yearsOfRainInAnotherUnitAreFound(int from, int to, double factor, String place) {
    assertEquals(List.of(), find(rain()));
    assertFound(scaled(rain(), from * YEAR, to * YEAR, factor), place, factor);
  }

  @Test
  void aFewMonthsOfItShowAsTooManyGreatStorms() {
    List<Notice> notices = find(scaled(rain(), 7300, 7360, 10));
    assertTrue(notices.get(0).message().matches("\\d+ storms about 50% .*another unit.*"));
    double[] oneStorm = rain();
    Arrays.fill(oneStorm, 7300, 7320, 500);
    assertEquals(List.of(), find(oneStorm));
  }

  @Test
  void aDroughtWithAModelsTinyAmountsIsNoUnit() {
    double[] x = scaled(rain(), 7320, 7442, 1e-6);
    assertFound(x, "50% to 51%", 1e-6);
    Arrays.fill(x, 7320, 7410, 0);
    assertEquals(List.of(), find(x));
  }

  @Test
  void aTurbulentTimeDiesAwayAndAUnitDoesNot() {
    double[] x = new Random(3).doubles(40 * YEAR, -1, 1).toArray();
    assertFound(scaled(x.clone(), 7300, 7665, 10), "from 50% to 53%", 10);
    Arrays.setAll(x, t -> x[t] * Math.pow(10, Math.max(0, Math.min(1, (7725 - t) / 120.0))));
    assertEquals(List.of(), find(scaled(x, 0, 7300, 0.1)));
  }

  @Test
  void aShortTailShowsAUnitThoughTheBodyWanders() {
    Random random = new Random(4);
    double[] powers = random.doubles(40, 1, 9).toArray();
    double[] x = new double[40 * YEAR];
    Arrays.setAll(x, t -> Math.pow(random.nextDouble(), powers[t / YEAR]));
    assertEquals(List.of(), find(x));
    assertFound(scaled(x, 0, 6 * YEAR, 10), "from 0% to 15%", 10);
  }

  @ParameterizedTest
  @CsvSource({"4, 3, 0", "5, 1.9, 0", "5, 2.1, 1"})
  void stormsMustBeManyAndTwiceAllOthers(int storms, double factor, int notices) {
    double[] x = rain();
    double most = Arrays.stream(x).max().orElseThrow();
    for (int storm = 0; storm < storms; storm++) {
      x[7000 + 60 * storm] = factor * most;
      x[7001 + 60 * storm] = 0;
    }
    assertEquals(notices, find(x).size());
  }

  @ParameterizedTest
  @CsvSource({"1, 2.6, 1", "1, 1.6, 0", "5, 1.9, 1", "5, 1.6, 0"})
  void aSteadyRecordShowsASmallFactor(int years, double factor, int notices) {
    double[] x = new Random(5).doubles(40 * YEAR, 10, 20).toArray();
    assertEquals(notices, find(scaled(x, 7300, 7300 + years * YEAR, factor)).size());
  }

  @Test
  void aSmallChangeIsTheClimatesOwn() {
    assertEquals(List.of(), find(scaled(rain(), 0, 10 * YEAR, 1.7)));
  }

  @ParameterizedTest
  @CsvSource({"1, 10", "1, 0.1", "30, 35.3", "30, 0.1"})
  void aSlipInASmoothRecordShowsByItsJumps(int steps, double factor) {
    assertFound(scaled(river(1), 7300, 7300 + steps, factor), "about 50% of the way", factor);
  }

  @Test
  void aJumpMustBeByAUnitsFactorAndScaleWhatFollows() {
    assertEquals(List.of(), find(scaled(river(1), 7300, 7330, 6)));
    double[] x = river(1);
    double added = 9 * x[7300];
    Arrays.setAll(x, t -> t >= 7300 && t < 7312 ? x[t] + added : x[t]);
    assertEquals(List.of(), find(x));
    double[] rough = new Random(2).doubles(5000, 100, 110).toArray();
    assertEquals(List.of(), find(scaled(rough, 700, 701, 10)));
  }

  @Test
  void aFallFromALonePeakMatchesOnlyItsOwnRise() {
    double[] x = river(1);
    Arrays.setAll(x, t -> t >= 7300 && t < 7800 ? x[t] * Math.pow(10, (7800 - t) / 500.0) : x[t]);
    x[7000] *= 10;
    x[6999] /= 4;
    assertEquals(List.of(), Slips.find(x, Places.shares(x.length)));
    x[6999] *= 2.5;
    String found = Slips.find(x, Places.shares(x.length)).get(0).message();
    assertTrue(found.contains("times larger"), found);
  }

  @Test
  void longWetAndDryYearsPass() {
    for (int seed = 0; seed < 100; seed++) {
      assertEquals(List.of(), find(river(seed)));
    }
  }
}
