package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

class CovariateTest {
  private static final double GAP = Double.NaN;
  private static final double[] NO_VALUE = {};

  /** It runs from 2 to 10 where the series has values, and ends at neither. */
  private static final Covariate WAVY =
      Covariate.of(
          new double[] {-50, 4, 10, GAP, 2, 7, 99}, new double[] {GAP, 1, 1, GAP, 1, 1, GAP});

  private static String refusal(Executable call) {
    InputException refusal = assertThrows(InputException.class, call);
    assertEquals("covariate", refusal.kind());
    return refusal.getMessage();
  }

  @Test
  void theReferenceIsTheValueAtTheLastObservation() {
    assertEquals(7, WAVY.reference());
    assertEquals(4, WAVY.first());
    assertEquals(2, WAVY.least());
    assertEquals(10, WAVY.most());
    assertArrayEquals(new double[] {-57, -3, 3, 0, -5, 0, 92}, WAVY.values());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2500, 0, 2500})
  void aCovariateThatIsConstantToRoundingIsRefused(double value) {
    double[] numbers = {value, value * (1 + 1e-13), 1};
    assertTrue(
        refusal(() -> Covariate.of(numbers, new double[] {1, 1, GAP}))
            .contains("(every value is " + (int) value + ")"));
  }

  @Test
  void aTinyChangeOrASingleValueIsAccepted() {
    assertEquals(1e-20, Covariate.of(new double[] {2e-20, 1e-20}, new double[2]).reference());
    assertEquals(1e9 + 1, Covariate.of(new double[] {1e9, 1e9 + 1}, new double[2]).reference());
    assertEquals(3, Covariate.of(new double[] {3}, new double[1]).reference());
  }

  @Test
  void aQuestionIsAskedAtTheRecordsEndsUnlessToldOtherwise() {
    assertArrayEquals(new double[] {7}, WAVY.asked(NO_VALUE, 1));
    assertArrayEquals(new double[] {4, 7}, WAVY.asked(NO_VALUE, 2));
    assertArrayEquals(new double[] {9, 3}, WAVY.asked(new double[] {9, 3}, 2));
    assertEquals(
        "`at` must be one value of the covariate, but it has 2.",
        refusal(() -> WAVY.asked(new double[2], 1)));
    assertEquals(
        "`at` must be two values of the covariate, but it has 1.",
        refusal(() -> WAVY.asked(new double[1], 2)));
  }

  @Test
  void withoutACovariateNoValueCanBeAsked() {
    assertArrayEquals(NO_VALUE, Covariate.NONE.asked(NO_VALUE, 2));
    assertArrayEquals(new double[] {0}, Covariate.NONE.relative(NO_VALUE, new ArrayList<>()));
    assertTrue(refusal(() -> Covariate.NONE.asked(new double[1], 1)).contains("has no trend"));
    assertTrue(
        refusal(() -> Covariate.NONE.relative(new double[1], new ArrayList<>()))
            .contains("has no trend"));
  }

  @ParameterizedTest
  @CsvSource({"-0.5, 13", "12.5, -1"})
  void valuesOverAQuarterOfTheRangeOutsideGetOneWarning(double at, double other) {
    List<Notice> notices = new ArrayList<>();
    assertArrayEquals(new double[] {-7, 5}, WAVY.relative(new double[] {0, 12}, notices));
    assertEquals(List.of(), notices);
    assertArrayEquals(
        new double[] {at - 7, other - 7}, WAVY.relative(new double[] {at, other}, notices));
    assertEquals(List.of("extrapolation"), notices.stream().map(Notice::kind).toList());
    assertTrue(
        notices
            .get(0)
            .message()
            .startsWith(
                "`at` = "
                    + at
                    + " lies far outside the record, whose covariate runs from 2 to 10."));
  }
}
