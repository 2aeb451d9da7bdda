package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

class MissingCodesTest {
  /** The extra values, and then 101 that are evenly spaced over a range. */
  private static double[] data(double from, double to, double... extra) {
    return DoubleStream.concat(
            Arrays.stream(extra),
            IntStream.rangeClosed(0, 100).mapToDouble(i -> from + (to - from) * i / 100))
        .toArray();
  }

  private static List<String> named(List<Notice> notices) {
    return notices.stream().map(notice -> notice.message().split(" ")[2]).toList();
  }

  /** The gap is a multiple of the range of the other values. */
  @ParameterizedTest
  @CsvSource({
    "999, 1, 0.2", "9998, 1, 0.2", "-8888, 1, 0.2", "3276.7, 1, 0.2", "65535, 2, 0.2", "99, 1, 1",
        "99, 2, 0.2",
    "1000000, 1, 1", "255, 1, 3", "255, 2, 0.5", "9, 1, 3", "4321, 2, 3", "100000, 2, 3",
        "0.999, 2, 3"
  })
  void theMoreAValueLooksLikeACodeTheLessApartItNeedBe(double code, int count, double gap) {
    double range = code / 13.7;
    for (double factor : new double[] {0.97, 1.03}) {
      double inner = code - factor * gap * range;
      double[] x = data(inner - range, inner, Vectors.filled(count, code));
      assertEquals(
          factor > 1 ? List.of(Screening.show(code)) : List.of(), named(MissingCodes.find(x)));
    }
  }

  @Test
  void aLoneOrdinaryValueMustBeAMillionRangesAway() {
    assertEquals(List.of(), MissingCodes.find(data(1, 2, 987_654)));
    assertEquals(List.of("1234560"), named(MissingCodes.find(data(1, 2, 1_234_560))));
  }

  @Test
  void codesAtOneEndDoNotHideThoseAtTheOther() {
    List<Notice> notices =
        MissingCodes.find(data(-20, 30, 99.9, -9999, Double.NaN, 1e20, -9999, -99));
    assertEquals(List.of("1E+20", "99.9", "-9999", "-99"), named(notices));
    assertTrue(notices.get(1).message().contains("occurs once, apart from all others"));
    assertTrue(notices.get(2).message().contains("occurs 2 times, apart"));
  }

  @Test
  void aCodeInSinglePrecisionIsFound() {
    assertEquals(List.of("999.9000244140625"), named(MissingCodes.find(data(0, 500, 999.9f))));
  }

  @Test
  void belowPositiveAmountsACodeNeedNotBeFarAway() {
    assertEquals(List.of("-9"), named(MissingCodes.find(data(1, 700, -9))));
    assertEquals(List.of("-999"), named(MissingCodes.find(data(1, 700, -999))));
    assertEquals(List.of(), MissingCodes.find(data(1, 700, -12)));
    assertEquals(List.of(), MissingCodes.find(data(1, 700, -9, -2)));
  }

  @Test
  void belowManyDryDaysUpToThreeNegativeValuesAreCodes() {
    double[] x = data(1, 700, new double[49]);
    x[0] = -1;
    x[1] = -2;
    x[2] = -3;
    assertEquals(List.of("-3", "-2", "-1"), named(MissingCodes.find(x)));
    x[3] = -4;
    assertEquals(List.of(), MissingCodes.find(x));
    // A fifth of the values are dry, which is just too few.
    Arrays.fill(x, 1, 19, 5);
    assertEquals(List.of(), MissingCodes.find(x));
    x[1] = 0;
    assertEquals(List.of("-1"), named(MissingCodes.find(x)));
  }

  @Test
  void twoDistinctValuesAreNotCodes() {
    assertEquals(List.of(), MissingCodes.find(new double[] {2, 999, 2}));
    assertEquals(List.of(), MissingCodes.find(new double[] {-2, -3, -2}));
  }

  /** Each whole number from 990 to the last, once, with more copies of two of them. */
  @ParameterizedTest
  @CsvSource({
    "1010, 1010, 5, 990, 1, at the very top", "1010, 1010, 4, 990, 1, ''",
        "1010, 999, 5, 990, 1, far more often",
    "1010, 1001, 50, 990, 1, ''", "1010, 999, 9, 1004, 2, ''",
        "1010, 999, 9, 1005, 2, far more often",
    "1010, 999, 9, 994, 2, ''", "1010, 999, 9, 993, 2, far more often",
        "1010, 999, 10, 1000, 2, far more often",
    "994, 994, 9, 990, 1, ''", "995, 995, 9, 990, 1, at the very top"
  })
  void aPileIsFiveTimesItsNeighboursAtTheTopOrOnNines(
      int last, int pile, int count, int rival, int rivals, String where) {
    double[] top =
        IntStream.rangeClosed(990, last)
            .flatMap(
                v -> IntStream.generate(() -> v).limit(v == pile ? count : v == rival ? rivals : 1))
            .asDoubleStream()
            .toArray();
    List<Notice> notices = MissingCodes.findPiles(top);
    assertEquals(where.isEmpty() ? 0 : 1, notices.size());
    assertTrue(
        notices.stream()
            .allMatch(n -> n.message().contains(pile + " occurs " + count + " times, " + where)));
  }
}
