package org.tlets.util.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoundsTest {
  static void assertBounds(double lower, double upper, Bounds actual) {
    assertEquals(lower, actual.lower(), 1e-9 * Math.abs(lower));
    assertEquals(upper, actual.upper(), 1e-9 * Math.abs(upper));
  }

  @Test
  void theMiddleShareInterpolatesAndSkipsGaps() {
    assertBounds(14, 74, Bounds.central(new double[] {50, 10, Double.NaN, 90, 30, 20}, 0.8));
  }

  @Test
  void weightedDrawsCountByTheirWeights() {
    double[] draws = {40, 10, 30, 20, 50};
    double[] weights = {0.3, 0.04, 0.3, 0.16, 0.2};
    assertEquals(new Bounds(20, 50), Bounds.weighted(draws, weights, 0.8));
    assertEquals(new Bounds(30, 40), Bounds.weighted(draws, weights, 0.5));
    assertEquals(new Bounds(10, 50), Bounds.weighted(draws, weights, 0.95));
  }

  @Test
  void withoutDrawsBothEndsAreUnknown() {
    assertEquals(
        new Bounds(Double.NaN, Double.NaN), Bounds.central(new double[] {Double.NaN}, 0.8));
  }

  @Test
  void coveringMovesOnlyTheEndThatFallsShort() {
    Bounds bounds = new Bounds(2, 5);
    assertEquals(new Bounds(1, 5), bounds.covering(1));
    assertEquals(new Bounds(2, 5), bounds.covering(3));
    assertEquals(new Bounds(2, 7), bounds.covering(7));
  }

  @Test
  void eachEndIsMovedIntoASpan() {
    Bounds span = new Bounds(2, 5);
    assertEquals(new Bounds(2, 4), new Bounds(1, 4).within(span));
    assertEquals(new Bounds(3, 5), new Bounds(3, 9).within(span));
    assertEquals(new Bounds(5, 5), new Bounds(7, 9).within(span));
  }

  @Test
  void aBandHasEachColumnsMeanAndMiddle95Percent() {
    List<Band> bands =
        Band.ofColumns(
            IntStream.rangeClosed(0, 40).mapToObj(r -> new double[] {r, r * r}).toList());
    assertEquals(2, bands.size());
    assertEquals(20, bands.get(0).mean());
    assertEquals(540, bands.get(1).mean());
    assertBounds(1, 39, bands.get(0).bounds());
    assertBounds(1, 39 * 39, bands.get(1).bounds());
  }
}
