package org.tlets.util.interval;

import static org.tlets.util.interval.BoundsTest.assertBounds;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
}
