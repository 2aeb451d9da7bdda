package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;

class DefaultWindowTest {
  /** Persistent noise of variance 1 round a cosine, with so many steps to a year of 365 days. */
  private static Series record(int years, int steps, double amplitude) {
    double[] values = Samples.gaussian(years * steps, 0.6, 1);
    Arrays.setAll(values, t -> values[t] + amplitude * Math.cos(2 * Math.PI * t / steps));
    int[] days = IntStream.range(0, values.length).map(t -> t % steps * 365 / steps).toArray();
    return new Series(values, new int[] {values.length}, new Calendar(days, 365, true));
  }

  private static int of(Series series, MarginRule.Tail tail, boolean generator) {
    return DefaultWindow.of(series, new double[][] {series.values()}, tail, generator);
  }

  private static int of(Series series) {
    return of(series, MarginRule.Tail.GPD, false);
  }

  @Test
  void anOrdinaryRecordGetsThePapersAndOneWithoutACycleNone() {
    assertEquals(14, of(record(30, 365, 2.5)));
    assertEquals(14, of(record(30, 365, 0)));
    assertEquals(-1, of(Series.of(new double[] {1, 2, 3})));
    assertEquals(-1, of(record(30, 365, 2.5), MarginRule.Tail.FRECHET, false));
  }

  @Test
  void aGeneratorNeedsASecondYearToTellACycle() {
    assertEquals(-1, of(record(1, 2920, 0), MarginRule.Tail.GPD, true));
    assertTrue(of(record(2, 2920, 0), MarginRule.Tail.GPD, true) >= 14);
  }

  @Test
  void fewYearsWidenItIfTheCycleAllows() {
    // Four years of 51 days hold 204.
    assertEquals(25, of(record(4, 365, 0)));
    assertEquals(14, of(record(4, 365, 6), MarginRule.Tail.GPD, true));
  }

  /**
   * A slope s has the variance (s w)^2 / 3 within w days, and the mean of s^2 is (a 2 pi / 365)^2 /
   * 2.
   */
  @Test
  void aSteepCycleNarrowsItWhileThePoolsLast() {
    double widest = Math.sqrt(6 * 0.15) * 365 / (2 * Math.PI * 8);
    int window = of(record(30, 365, 8));
    assertTrue(0.6 * widest < window && window <= Math.ceil(widest), "window " + window);
    // Ten years of 9 days hold 90, and of 7 only 70.
    assertEquals(4, of(record(10, 365, 50)));
    assertEquals(14, of(record(40, 365, 8), MarginRule.Tail.GPD, true));
  }

  @Test
  void aLongRecordToleratesLessOfTheCycle() {
    assertEquals(14, of(record(30, 365, 2.5)));
    assertTrue(of(record(150, 365, 2.5)) < 10);
    assertEquals(14, of(record(150, 365, 0)));
  }

  @Test
  void aYearlyCycleWithoutDatesIsRefusedButAWanderIsNot() {
    Series undated = Series.of(record(12, 365, 1).values());
    Samples.assertRefused("every 365 steps", () -> of(undated));
    assertEquals(-1, of(undated, MarginRule.Tail.GPD, true));
    assertEquals(-1, of(Series.of(record(12, 365, 0.2).values())));
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      double[] walk = new double[1500 + 10 * i];
      for (int t = 1; t < walk.length; t++) {
        walk[t] = 0.99 * walk[t - 1] + random.nextGaussian();
      }
      assertEquals(-1, of(Series.of(walk)));
    }
  }

  @Test
  void monthsKeepToThemselvesOrAreRefusedIfTooFewForATail() {
    assertTrue(of(record(60, 12, 5)) < 30);
    assertTrue(of(record(35, 12, 0)) >= 60);
    assertTrue(of(record(35, 12, 5), MarginRule.Tail.EMPIRICAL, false) < 30);
    Samples.assertRefused("too few years", () -> of(record(35, 12, 5)));
  }

  @Test
  void oneYearsWeatherIsNotTakenForASteepCycle() {
    assertEquals(14, of(record(1, 8760, 2)));
  }
}
