package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.data.screen.Records.DAYS;
import static org.tlets.data.screen.Records.assertSound;
import static org.tlets.data.screen.Records.assertStopped;
import static org.tlets.data.screen.Records.dated;
import static org.tlets.data.screen.Records.flow;
import static org.tlets.data.screen.Records.heat;
import static org.tlets.data.screen.Records.made;
import static org.tlets.data.screen.Records.named;
import static org.tlets.data.screen.Records.rain;
import static org.tlets.data.screen.Records.tenths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

class CertainFaultsTest {
  private static double[] every(double[] x, int steps, int first, double value) {
    return IntStream.range(0, x.length)
        .mapToDouble(t -> t % steps == first ? value : x[t])
        .toArray();
  }

  private static String assertMended(double[] expected, Observations record) {
    List<Notice> notices = new ArrayList<>();
    assertArrayEquals(expected, Faults.mend(record, false, notices), 0);
    assertEquals(List.of("code"), notices.stream().map(Notice::kind).toList());
    assertTrue(notices.get(0).message().contains("`screen = FALSE` keeps"));
    return notices.get(0).message();
  }

  @ParameterizedTest
  @CsvSource({
    "heat, 9999, 20000", "heat, -99, 20000", "heat, 99.9, 200", "heat, -572.8, 200",
        "heat, -999, 2",
    "rain, -1, 20000", "rain, 999.9, 200", "rain, 1e20, 20000", "rain, 32767, 2", "flow, -1, 200",
    "flow, 999, 200", "flow, -9, 20000", "flow, -1.7976931348623157e308, 200"
  })
  void aCodeIsSetAsideWhetherItIsRareOrFillsHalfTheRows(String name, double code, int steps) {
    double[] x = named(name);
    assertMended(every(x, steps, 1, Double.NaN), dated(every(x, steps, 1, code)));
  }

  @Test
  void severalAreCountedInOneNoticeAndInTheUsersSign() {
    double[] x = heat();
    double[] expected = heat();
    int[] steps = {5, 900, 1800, 2700, 3600};
    double[] codes = {9999, 9999, -999, 1e20, 999.9};
    for (int i = 0; i < steps.length; i++) {
      x[steps[i]] = codes[i];
      expected[steps[i]] = Double.NaN;
    }
    String said = assertMended(expected, Observations.of(Series.of(x).negate()));
    for (String words : List.of(" 9999 (2 times)", "-999 (once)", "1E+20 (once)", "999.9 (once)")) {
      assertTrue(said.contains(words), said);
    }
  }

  @Test
  void aCodeAmongARiversOwnValuesShowsByItsPile() {
    double[] x = made(4, 0.9, (wave, z) -> Math.exp(6 + z));
    assertMended(every(x, 100, 0, Double.NaN), dated(every(x, 100, 0, 9999)));
    assertStopped(dated(every(x, 2000, 0, 9999)), "9999 occurs 8 times", "from 1961-01-01 to");
  }

  @ParameterizedTest
  @ValueSource(doubles = {255, 999})
  void aTrueFloodIsNeverDropped(double flood) {
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      double[] x = random.doubles(1000).map(u -> 1 / Math.sqrt(u)).toArray();
      double most = Arrays.stream(x).max().orElseThrow();
      Arrays.setAll(x, t -> tenths(x[t] * flood / most));
      assertEquals(List.of(), new Codes(x, Quantity.AMOUNT).certain());
    }
  }

  @Test
  void whatOnlyMayBeACodeStops() {
    double[] x = rain();
    x[31] = 999;
    x[400] = 200;
    assertStopped(dated(x), "999 occurs once, on 1961-02-01");
  }

  @ParameterizedTest
  @CsvSource({"99, 0.9", "99.9, 0.999", "255, 0.999", "999, 0.9995", "9999, 0.99"})
  void aGaugesTopIsNoFault(double top, double share) {
    double[] x = flow();
    double level = Arrays.stream(x).sorted().toArray()[(int) (share * x.length)];
    assertSound(dated(Arrays.stream(x).map(v -> Math.min(top, tenths(v * top / level))).toArray()));
  }

  @Test
  void amountsAHairBelowZeroAreZeroButAFrostIsNot() {
    double[] x = rain();
    int[] dry = IntStream.range(0, x.length).filter(t -> x[t] == 0).limit(40).toArray();
    Arrays.stream(dry).forEach(t -> x[t] = -1e-7 * (t + 1));
    assertTrue(assertMended(rain(), dated(x)).startsWith("40 values a hair below zero"));
    double[] mild = Arrays.stream(heat()).map(v -> v + 9).toArray();
    double least = Arrays.stream(mild).min().orElseThrow();
    assertSound(dated(Arrays.stream(mild).map(v -> v - least - 0.1).toArray()));
  }

  @Test
  void decimalsComeBackFromSinglePrecision() {
    double[] x = heat();
    double[] kelvin = Arrays.stream(x).map(v -> Math.rint(100 * v + 27315) / 100).toArray();
    assertMended(kelvin, dated(Arrays.stream(kelvin).map(v -> (float) v).toArray()));
    assertMended(x, dated(Arrays.stream(kelvin).map(v -> (float) v - 273.15).toArray()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1, 300, 1e5, 1e8})
  void aModelsFloatsAreLeftAlone(double size) {
    assertSound(
        dated(new Random(1).doubles(DAYS.size()).map(u -> (float) (size * (1 + u))).toArray()));
  }

  @Test
  void onFrechetMarginsOnlyCodesAreFaults() {
    double[] x =
        new Random(1).doubles(2000).map(u -> Math.pow(-Math.log(u), -0.5)).sorted().toArray();
    assertArrayEquals(
        every(x, 500, 0, Double.NaN),
        Faults.mend(Observations.of(Series.of(every(x, 500, 0, -999))), true, new ArrayList<>()));
  }

  @Test
  void constantAndShortSeriesPassButNotEmptyOrInfiniteOnes() {
    for (double[] x : new double[][] {new double[500], {3}, {1, 2, 3}, {-1, 0, 1, -1, 2}}) {
      assertSound(Observations.of(Series.of(x)));
    }
    for (double value : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      Observations record = Observations.of(Series.of(new double[] {value}));
      assertThrows(InputException.class, () -> Faults.mend(record, false, new ArrayList<>()));
    }
  }
}
