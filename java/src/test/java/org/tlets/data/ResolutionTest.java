package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.util.numerics.Vectors;

class ResolutionTest {
  private static final double[] TRUE =
      Arrays.stream(Samples.gaussian(14_600, 0.7, 1)).map(z -> 25 + 2.5 * z).toArray();

  private static double[] recorded(DoubleUnaryOperator rounding) {
    return Arrays.stream(TRUE).map(rounding).toArray();
  }

  private static Resolution found(double[] values) {
    return new Resolution(Series.of(values), Double.NaN);
  }

  private static double tenths(double x) {
    return Math.rint(10 * x) / 10;
  }

  /** Whole degrees Fahrenheit, given in tenths of a degree Celsius. */
  private static double converted(double x) {
    return tenths((Math.rint(1.8 * x + 32) - 32) / 1.8);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0.1, 0", "0.5, 0", "2, 1", "0.36, 0", "0.01, 0", "1, 273.15", "1, -40"})
  void anyStepIsFoundWithAnyOrigin(double step, double origin) {
    List<Resolution.Era> eras = found(recorded(x -> origin + step * Math.rint(x / step))).eras();
    assertEquals(1, eras.size());
    assertEquals(step, eras.get(0).step(), 1e-9);
    assertEquals(TRUE.length, eras.get(0).to());
  }

  @Test
  void exactValuesAreLeftAloneEvenIfTheyRepeat() {
    double[] repeated = IntStream.range(0, TRUE.length).mapToDouble(t -> TRUE[t / 4]).toArray();
    for (double[] values : List.of(TRUE, repeated)) {
      Resolution resolution = found(values);
      assertEquals(List.of(new Resolution.Era(0, TRUE.length, 0)), resolution.eras());
      assertSame(values, resolution.unrounded().values());
      assertEquals(30.2, resolution.edge(30.2));
      assertFalse(resolution.isCoarse());
      assertFalse(resolution.explainsTies());
    }
  }

  @Test
  void aRoundingInAnotherUnitShowsThroughTheSecond() {
    Resolution resolution = found(recorded(ResolutionTest::converted));
    assertEquals(1, resolution.eras().size());
    assertEquals(1 / 1.8, resolution.eras().get(0).step(), 0.003);
    // 90 F is written 32.2 and 91 F 32.8, so what passes 32.2 is 90.5 F, or 32.5 C.
    assertEquals(32.5, resolution.edge(32.2), 0.03);
    assertEquals(32.5, resolution.edge(32.79), 0.03);
    assertEquals(31.94, resolution.edge(32.19), 0.03);
  }

  @Test
  void eachEraHasItsOwnStepAndTheLatestSetsTheLevel() {
    double[] values =
        IntStream.range(0, TRUE.length)
            .mapToDouble(
                t ->
                    t < 3650 ? Math.rint(TRUE[t]) : t < 7300 ? converted(TRUE[t]) : tenths(TRUE[t]))
            .toArray();
    Arrays.fill(values, 0, 400, Double.NaN);
    Arrays.fill(values, 1000, 2000, Double.NaN);
    Resolution resolution = found(values);
    assertArrayEquals(
        new int[] {3650, 7300, 14_600},
        resolution.eras().stream().mapToInt(Resolution.Era::to).toArray());
    assertArrayEquals(
        new double[] {1, 1 / 1.8, 0.1},
        resolution.eras().stream().mapToDouble(Resolution.Era::step).toArray(),
        0.005);
    assertEquals(30.05, resolution.edge(30), 1e-9);
    assertEquals(30.5, resolution.edge(30, 0), 1e-9);
    double[] simulated = Vectors.filled(2 * TRUE.length, 27.34);
    simulated[5] = Double.NaN;
    resolution.round(simulated);
    assertArrayEquals(
        new double[] {27, Double.NaN, 27.2, 27.3, 27},
        Vectors.pick(simulated, new int[] {0, 5, 3650, 14_599, 14_600}));
  }

  @ParameterizedTest
  @CsvSource({
    "32, 32.5",
    "32.2, 32.5",
    "32.5, 32.5",
    "32.99, 32.5",
    "31.99, 31.5",
    "60, 60.5",
    "-3, -2.5"
  })
  void aLevelMeansWhatCountingWouldFind(double above, double edge) {
    assertEquals(edge, found(recorded(Math::rint)).edge(above), 1e-9);
  }

  @Test
  void unroundedValuesStayInTheirIntervalsAndHaveTheTrueTail() {
    double[] whole = recorded(Math::rint);
    double[] spread = found(whole).unrounded().values();
    assertArrayEquals(whole, Arrays.stream(spread).map(Math::rint).toArray());
    assertEquals(spread.length, Arrays.stream(spread).distinct().count());
    assertArrayEquals(spread, found(whole).unrounded().values());
    // Spread evenly, the middle of an interval would be passed 5 to 7% too often.
    double above = 0;
    for (double level : new double[] {28, 29, 30}) {
      above +=
          Arrays.stream(spread).filter(x -> x > level).count()
              / (double) Arrays.stream(TRUE).filter(x -> x > level).count();
    }
    assertEquals(3, above, 0.05);
    double[] offsets =
        IntStream.range(0, whole.length)
            .filter(t -> whole[t] == 30)
            .mapToDouble(t -> spread[t] - 30)
            .toArray();
    assertEquals(-0.8 / 12, Samples.mean(offsets), 0.015);
  }

  @Test
  void unroundingKeepsAPersistentSeriesSmooth() {
    double[] slow = Arrays.stream(Samples.gaussian(14_600, 0.95, 2)).map(z -> 2 * z).toArray();
    double[] whole = Arrays.stream(slow).map(Math::rint).toArray();
    double own = Math.pow(Samples.deviation(Vectors.differences(slow)), 2);
    double spread =
        Math.pow(Samples.deviation(Vectors.differences(found(whole).unrounded().values())), 2);
    // Rounding adds 1/6 to the variance of a change, and a blind spread would add as much again.
    assertTrue(spread < own + 1.0 / 6, spread + " against " + own);
  }

  @Test
  void dryDaysStayDry() {
    double[] rain = recorded(x -> Math.rint(Math.max(0, 3 * (x - 26))));
    Resolution resolution = found(rain);
    double[] spread = resolution.unrounded().values();
    assertTrue(IntStream.range(0, rain.length).allMatch(t -> (rain[t] == 0) == (spread[t] == 0)));
    assertEquals(0.5, resolution.edge(0), 1e-9);
    double[] simulated = Vectors.filled(rain.length, -0.7);
    resolution.round(simulated);
    assertEquals(0, simulated[0]);
  }

  @Test
  void onlyAStepThatMattersIsCoarse() {
    assertTrue(found(recorded(Math::rint)).isCoarse());
    assertTrue(found(recorded(x -> Math.rint(5 * x) / 5)).isCoarse());
    assertFalse(found(recorded(x -> Math.rint(20 * x) / 20)).isCoarse());
  }

  @Test
  void theUsersStepWinsButIsDoubtedIfTheValuesDenyIt() {
    Series whole = Series.of(recorded(x -> Math.rint(x) + 0.15));
    assertEquals(30, new Resolution(whole, 0).edge(30));
    assertEquals(30.65, new Resolution(whole, 1).edge(30.2), 1e-9);
    assertEquals(List.of(), new Resolution(whole, 1).screen());
    assertEquals("resolution", new Resolution(Series.of(TRUE), 1).screen().get(0).kind());
  }

  @Test
  void roundingExplainsItsTiesButNotACeiling() {
    assertTrue(found(recorded(Math::rint)).explainsTies());
    assertFalse(found(recorded(x -> Math.min(29, tenths(x)))).explainsTies());
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "10, 10", "100, 10"})
  void aDryDayIsNotAboveZeroAfterAConversion(double perInch, double perMillimetre) {
    double[] rain =
        recorded(
            x ->
                Math.rint(Math.rint(Math.max(0, x - 25) * 10) / perInch * 25.4 * perMillimetre)
                    / perMillimetre);
    assertEquals(12.7 / perInch, found(rain).edge(0), 5 / perInch);
  }

  @Test
  void aStepThatSwallowsAllValuesIsDoubted() {
    assertEquals(
        1, new Resolution(Series.of(recorded(ResolutionTest::tenths)), 100).screen().size());
  }
}
