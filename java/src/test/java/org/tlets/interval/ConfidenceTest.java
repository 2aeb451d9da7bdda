package org.tlets.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.interval.BoundsTest.assertBounds;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values come from the same formulas in R, with its qt, qbeta and quantile. */
class ConfidenceTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double T_19 = 2.0930240544083092;
  private static final Confidence NORMAL = new Confidence(0.9, INFINITY);

  /** In R, shift + scale * (1:200 / 200)^power. */
  private static double[] draws(double shift, double scale, double power) {
    return IntStream.rangeClosed(1, 200)
        .mapToDouble(i -> shift + scale * Math.pow(i / 200.0, power))
        .toArray();
  }

  @Test
  void twentyBlocksGiveStudentsIntervalOn19DegreesOfFreedom() {
    Confidence confidence = Confidence.ofBlocks(0.95, 20);
    assertBounds(3 - T_19 / 4, 3 + T_19 / 4, confidence.around(3, 0.25));
    assertBounds(3 * Math.exp(-T_19 / 4), 3 * Math.exp(T_19 / 4), confidence.aroundLog(3, 0.25));
  }

  @Test
  void fewBlocksMoveThePercentilesOut() {
    assertBounds(0.00299875, 0.90297625, NORMAL.percentiles(draws(0, 1, 2)));
    assertBounds(
        0.0018411509350919, 0.92576364058763, new Confidence(0.9, 19).percentiles(draws(0, 1, 2)));
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.02, 1, 0.15, 19, 0.10085674139649, 0.16221628489004",
    "0.1, 0.02, 1, 0.11, 19, 0.099875224703103, 0.12080389728437",
    "0.1, 0.2, 0.2, 0.27, 40, 0.20935125449976, 0.32141238809222",
    "0, 0.01, 2, 0.002, 60, 2.5329986455896e-06, 0.018061390344431",
    "0, 0.01, 8, 0.001, 60, 1.9037739472914e-16, 0.02474714624554",
    "0, 0.01, 8, 0.001, 3, 6.5597023886403e-19, 0.036330975747929",
    "1, -0.01, 2, 0.998, 60, 0.98193860965557, 0.99999746700135",
    "0, 0.01, 8, 0, Infinity, 0, 0.022878370456469",
    "1, -0.01, 8, 1, Infinity, 0.97712162954353, 1",
    "0.01, 0.1, 2, 0.05, 60, 0.0067840507731079, 0.16478927861163",
    "0.01, 0.1, 1, 0.06, 60, 0.01417782824657, 0.13994980716791",
    "0.99, -0.1, 1, 0.94, 60, 0.86005019283209, 0.98582217175343"
  })
  void aRiskHasTheWiderOfThePercentilesAndClopperAndPearsonsInterval(
      double shift,
      double scale,
      double power,
      double risk,
      double freedom,
      double lower,
      double upper) {
    assertBounds(
        lower, upper, new Confidence(0.9, freedom).ofRisk(risk, draws(shift, scale, power)));
  }

  @Test
  void equalDrawsOfARiskAreOnlyStretchedToIt() {
    assertEquals(new Bounds(0.1, 0.3), NORMAL.ofRisk(0.3, draws(0.1, 0, 1)));
    assertEquals(new Bounds(0, 0), NORMAL.ofRisk(0, new double[9]));
  }

  @Test
  void aRatioPairsTheDrawsThatBothSidesHave() {
    double[] first = Arrays.copyOf(draws(0, 0.5, 1), 230);
    assertBounds(0.00299875, 0.90297625, NORMAL.ofRatio(0.4, first, draws(0, 0.5, 3)));
    assertBounds(0.00299875, 2, NORMAL.ofRatio(2, first, draws(0, 0.5, 3)));
  }

  @Test
  void aPairOfZerosCountsAgainstEachEndOfARatio() {
    double[] first = new double[21];
    double[] second = new double[21];
    for (int r = 1; r <= 20; r++) {
      first[r] = 0.01;
      second[r] = 0.01 * r;
    }
    // The quartiles are the 6th of 0, 1, ..., 20 and the 16th of 1, ..., 20, infinity.
    assertBounds(5, 16, new Confidence(0.5, INFINITY).ofRatio(10, first, second));
    Bounds wide = new Confidence(0.99, 19).ofRatio(10, first, second);
    assertEquals(0.033327156117885, wide.lower(), 1e-10);
    assertEquals(INFINITY, wide.upper());
  }

  @Test
  void anUnknownRatioCouldBeAnything() {
    assertEquals(
        new Bounds(0, INFINITY), NORMAL.ofRatio(Double.NaN, draws(0, 1, 1), draws(0, 1, 2)));
  }
}
