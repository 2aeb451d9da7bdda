package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.work.InputException;

class ThresholdsTest {
  private static Tails fit(Series series, double quantile, int window) {
    return new Dataset(series, new MarginRule(MarginRule.Tail.GPD, quantile, window, 0), 0).tails();
  }

  private static double[] upTo(int last) {
    return IntStream.rangeClosed(0, last).asDoubleStream().toArray();
  }

  @Test
  void tenExcessesAreTheFewest() {
    assertEquals(10, fit(Series.of(upTo(40)), 0.75, -1).excesses().length);
    String message =
        assertThrows(InputException.class, () -> fit(Series.of(upTo(36)), 0.75, -1)).getMessage();
    assertTrue(message.contains("9 of 37 values lie above the threshold (27, the 0.75"), message);
    message =
        assertThrows(InputException.class, () -> fit(Samples.seasons(upTo(19), 2), 0.75, 0))
            .getMessage();
    assertTrue(message.contains("4 of 20 values lie above the threshold (which varies"), message);
  }

  @Test
  void tiesAtTheCutBelongToTheBody() {
    // 88 zeros and then 1 to 11: the cut is 0, and the tail has 11.5 of the 100 ranks.
    double[] x = Arrays.stream(upTo(98)).map(v -> Math.max(0, v - 87)).toArray();
    Tails tails = fit(Series.of(x), 0.8, -1);
    assertArrayEquals(new double[] {0}, tails.cuts());
    assertEquals(0.115, tails.chanceAbove(0, 0), 1e-12);
    assertEquals(0.115 / Math.E, tails.chanceAbove(6, 0), 1e-12);
  }

  @Test
  void twoEqualValuesAtTheCutAreATie() {
    double[] x = upTo(100);
    x[79] = 80;
    assertEquals(20.5 / 102, fit(Series.of(x), 0.8, -1).chanceAbove(80, 0), 1e-12);
  }

  @Test
  void aDayWithNoDataInItsWindowIsRefused() {
    double[] x = Arrays.stream(upTo(599)).map(t -> t % 10 < 3 ? Double.NaN : t).toArray();
    FrechetTransform margins =
        new FrechetTransform(
            Samples.seasons(x, 10), new MarginRule(MarginRule.Tail.GPD, 0.8, 1, 0));
    int[] empty = {1};
    for (Executable question :
        List.<Executable>of(
            () -> margins.tails().chanceAbove(5, empty[0]),
            () -> margins.toFrechet(new double[] {5}, empty),
            () -> margins.fromFrechet(new double[] {5}, empty))) {
      assertTrue(assertThrows(InputException.class, question).getMessage().contains("of day 2 of"));
    }
    // Day 2 borrows the 60 values of day 3, which are 3, 13, ..., and takes the 48th.
    assertEquals(473, margins.tails().cuts()[2]);
  }
}
