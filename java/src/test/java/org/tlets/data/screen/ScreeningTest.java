package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

class ScreeningTest {
  /** The Fréchet(2) quantiles at (i + 1/2) / 1000. */
  private static double[] frechet() {
    return IntStream.range(0, 1000)
        .mapToDouble(i -> 1 / Math.sqrt(-Math.log((i + 0.5) / 1000)))
        .toArray();
  }

  private static void assertRefused(String words, Executable check) {
    String message = assertThrows(InputException.class, check).getMessage();
    assertTrue(message.contains(words), message);
  }

  private static List<String> kinds(List<Notice> notices) {
    return notices.stream().map(Notice::kind).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1234.5678, 1234.57",
    "1000, 1000",
    "-1e8, -100000000",
    "1e9, 1E+9",
    "0.25, 0.25",
    "1e-7, 1E-7",
    "NaN, NaN",
    "-Infinity, -Infinity"
  })
  void numbersShowSixDigits(double value, String text) {
    assertEquals(text, Screening.show(value));
  }

  @Test
  void unusableSeriesAreRefusedWithTheirReason() {
    assertRefused("empty", () -> check(new double[] {Double.NaN}, false, 0.9));
    assertRefused("1 value", () -> check(new double[] {3, Double.NaN}, false, 0.9));
    assertRefused("every value is 3)", () -> check(new double[] {3, 3}, false, 0.9));
    assertRefused("infinite", () -> check(new double[] {3, -2e300}, false, 0.9));
    assertRefused("infinite", () -> check(new double[] {2e300, 3}, false, 0.9));
    assertEquals(List.of(), check(new double[] {5e299, 1e300}, false, 0.9));
  }

  @Test
  void countedValuesMayBeConstantButNotEmptyOrInfinite() {
    assertEquals(List.of(), Screening.checkCounted(new double[] {3, Double.NaN, 3}));
    assertRefused("empty", () -> Screening.checkCounted(new double[] {Double.NaN}));
    assertRefused(
        "infinite", () -> Screening.checkCounted(new double[] {Double.POSITIVE_INFINITY}));
    double[] x = frechet();
    x[3] = -999;
    assertEquals(List.of("code"), kinds(Screening.checkCounted(x)));
  }

  @ParameterizedTest
  @CsvSource({"-2, down to -2", "0, at or near 0", "2e12, as large as 2E+12"})
  void oneValueCanShowThatDataAreNotFrechet(double value, String words) {
    double[] x = frechet();
    assertEquals(List.of(), check(x, true, 0.95));
    x[5] = value;
    assertRefused(words, () -> check(x, true, 0.95));
  }

  /** The share below a level u is exp(-(factor / u)^2). */
  @ParameterizedTest
  @CsvSource({
    "0.5, '6% of its values are at most 0.3, where 0%'",
    "2, '44% of its values are at most 2.2, where 81%'"
  })
  void soCanTheirScale(double factor, String words) {
    assertRefused(
        words, () -> check(Arrays.stream(frechet()).map(v -> factor * v).toArray(), true, 0.95));
  }

  /** The tail above the 0.875 quantile has 125 values, and that above 0.984375 has 15. */
  @ParameterizedTest
  @CsvSource({
    "900, 12, false, 0.875, false", "900, 13, false, 0.875, true", "900, 31, true, 0.875, false",
        "900, 32, true, 0.875, true",
    "855, 20, false, 0.875, false", "856, 20, false, 0.875, true", "990, 4, false, 0.984375, false",
        "990, 5, false, 0.984375, true"
  })
  void aTieIsNotedIfItIsLargeAndReachesTheTail(
      int from, int count, boolean frechet, double quantile, boolean noted) {
    double[] x = frechet();
    Arrays.fill(x, from, from + count, x[from]);
    assertEquals(noted ? List.of("ties") : List.of(), kinds(check(x, frechet, quantile)));
  }

  @ParameterizedTest
  @CsvSource({
    "9, '14 values equal 4, at or above the 0.875'",
    "10, '15 values equal 4 (10 in a row'"
  })
  void tenInARowLookLikeAStuckInstrument(int run, String words) {
    double[] x = frechet();
    Arrays.fill(x, 100, 100 + run, 4);
    Arrays.fill(x, 200, 205, 4);
    String message = check(x, false, 0.875).get(0).message();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aFitIsNotWarnedOfAPileAtTheTopNorOfACode() {
    double[] x = frechet();
    Arrays.fill(x, 994, 1000, x[994]);
    assertEquals(List.of(), check(x, false, 0.875));
    x[3] = -999;
    assertEquals(List.of(), check(x, false, 0.875));
  }

  @Test
  void codesAreFoundBehindOneAnotherAndAnOutlierIsNoCode() {
    double[] x = Samples.gaussian(2000, 0, 1);
    x[0] = 4321.5;
    assertEquals(List.of("gross"), kinds(Screening.checkCounted(x)));
    System.arraycopy(new double[] {999.9, 1e20, -99, -99}, 0, x, 0, 4);
    assertEquals(3, Screening.checkCounted(x).size());
    Arrays.fill(x, 0, 8, 4.5);
    assertTrue(Screening.checkCounted(x).get(0).message().contains("8 times, at the very top"));
  }

  private static List<Notice> check(double[] values, boolean frechet, double quantile) {
    return Screening.check(Series.of(values), frechet, quantile);
  }

  @Test
  void aNegatedSeriesIsScreenedInTheUsersSign() {
    double[] values =
        IntStream.range(0, 1000).mapToDouble(t -> t < 30 ? 3 : 3 + t / 100.0).toArray();
    String ties = Screening.check(Series.of(values).negate(), false, 0.975).get(0).message();
    assertTrue(
        ties.contains("30 values equal 3 ") && ties.contains("at or below the 0.025 quantile"),
        ties);
  }
}
