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

  /** It runs from 2 to 10 where the series has values, and ends at neither. */
  private static final Covariate WAVY =
      Covariate.of(
          Covariate.UNNAMED,
          new double[] {-50, 4, 10, GAP, 2, 7, 99},
          new double[] {GAP, 1, 1, GAP, 1, 1, GAP});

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
        refusal(() -> Covariate.of(Covariate.UNNAMED, numbers, new double[] {1, 1, GAP}))
            .contains("(every value is " + (int) value + ")"));
  }

  @Test
  void aTinyChangeOrASingleValueIsAccepted() {
    assertEquals(
        1e-20,
        Covariate.of(Covariate.UNNAMED, new double[] {2e-20, 1e-20}, new double[2]).reference());
    assertEquals(
        1e9 + 1,
        Covariate.of(Covariate.UNNAMED, new double[] {1e9, 1e9 + 1}, new double[2]).reference());
    assertEquals(3, Covariate.of(Covariate.UNNAMED, new double[] {3}, new double[1]).reference());
  }

  @Test
  void aQuestionIsAskedAtTheRecordsEndsUnlessToldOtherwise() {
    Covariates one = Covariates.of(WAVY);
    assertEquals(Climate.each(7), one.asked(List.of(), 1));
    assertEquals(Climate.each(4, 7), one.asked(List.of(), 2));
    assertEquals(Climate.each(9, 3), one.asked(Climate.each(9, 3), 2));
    assertEquals(
        "`at` must be one value of the covariate, but it has 2.",
        refusal(() -> one.asked(Climate.each(0, 0), 1)));
    assertEquals(
        "`at` must be two values of the covariate, but it has 1.",
        refusal(() -> one.asked(Climate.each(0), 2)));
  }

  @Test
  void withoutACovariateNoValueCanBeAsked() {
    assertEquals(List.of(Climate.REFERENCE), Covariates.NONE.asked(List.of(), 1));
    assertEquals(Double.NaN, Climate.REFERENCE.shown());
    assertEquals(0, Climate.REFERENCE.value(0));
    assertTrue(refusal(() -> Covariates.NONE.asked(Climate.each(0), 1)).contains("has no trend"));
  }

  @Test
  void aClimateHoldsAValueForEachOfSeveralCovariates() {
    double[] values = new double[3];
    Covariates two =
        Covariates.of(
            Covariate.of(Covariate.UNNAMED, new double[] {1, 2, 4}, values),
            Covariate.of(Covariate.UNNAMED, new double[] {30, 10, 20}, values));
    // The first rises steadily, so by default it alone differs.
    assertEquals(List.of(Climate.of(1, 20), Climate.of(4, 20)), two.asked(List.of(), 2));
    assertEquals(
        List.of(Climate.of(3, 10)),
        two.asked(List.of(Climate.of(3, Double.NaN)), 1, Climate.of(2, 10)));
    assertEquals(Climate.of(-2, -10), two.at(1));
    List<Notice> notices = new ArrayList<>();
    assertEquals(List.of(Climate.of(-1, 70)), two.relative(List.of(Climate.of(3, 90)), notices));
    assertEquals(1, notices.size());
    assertTrue(notices.get(0).message().contains("from 10 to 30"));
    assertEquals(Climate.of(2, 5), Climate.mean(List.of(Climate.of(1, 10), Climate.of(3, 0))));
    assertTrue(
        refusal(() -> two.asked(Climate.each(3), 1)).contains("each of the fit's 2 covariates"));
  }

  @ParameterizedTest
  @CsvSource({"-0.5, 12.25", "12.5, -0.25"})
  void ofValuesFarOutsideTheFurthestGetsOneWarning(double at, double other) {
    List<Notice> notices = new ArrayList<>();
    assertEquals(Climate.each(-7, 5), Covariates.of(WAVY).relative(Climate.each(0, 12), notices));
    assertEquals(List.of(), notices);
    assertEquals(
        Climate.each(other - 7, at - 7),
        Covariates.of(WAVY).relative(Climate.each(other, at), notices));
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
