package org.tlets.util.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.util.interval.BoundsTest.assertBounds;

import java.util.List;
import org.junit.jupiter.api.Test;

class RangeTest {
  /** The quartiles of Student's t on one degree of freedom are -1 and 1. */
  private static final Confidence ONE_ERROR = new Confidence(0.5, 1);

  @Test
  void eachIntervalIsCutToItsOwnRange() {
    Range range = new Range(new double[] {1, -5, 0}, new double[] {9, 4, 9});
    List<Bounds> all = range.fromErrors(ONE_ERROR, new double[] {2, 3, 5}, new double[] {3, 2, 1});
    assertEquals(3, all.size());
    assertBounds(1, 5, all.get(0));
    assertBounds(1, 4, all.get(1));
    assertBounds(4, 6, all.get(2));
  }

  @Test
  void anEstimateOutsideTheRangeStaysInItsInterval() {
    List<Bounds> all =
        Range.ofTpd(2).fromErrors(ONE_ERROR, new double[] {1.2, -0.1}, new double[] {2, 0.5});
    assertBounds(0, 1.2, all.get(0));
    assertBounds(-0.1, 0.4, all.get(1));
  }

  @Test
  void replicatesGiveEachColumnsPercentilesCutToTheRange() {
    double[][] rows = {{1, 0}, {2, 10}, {3, 20}, {4, 30}, {5, 40}};
    Confidence quartiles = new Confidence(0.5, Double.POSITIVE_INFINITY);
    List<Bounds> all = Range.of(2, 2.5, 25).fromReplicates(quartiles, new double[] {3, 27}, rows);
    assertEquals(2, all.size());
    assertBounds(2.5, 4, all.get(0));
    assertBounds(10, 27, all.get(1));
  }
}
