package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.InputException;

class RunsTest {
  private static Series joined(IntToDoubleFunction offset) {
    Random random = new Random(1);
    double[][] values = new double[4][];
    Arrays.setAll(
        values, run -> random.doubles(12 * 5).map(u -> u + offset.applyAsDouble(run)).toArray());
    int[] sizes = new int[12];
    Arrays.fill(sizes, 5);
    Timing timing = new SeasonTiming(sizes, new double[0]);
    LaidRows shared = timing.lay(values[0], false);
    LaidRows rows =
        new Runs(timing, values, Collections.nCopies(4, List.of()), Integer::toString)
            .joined(shared, shared.record(), false, true);
    assertArrayEquals(
        MathArrays.concatenate(values), rows.rows(rows.record().series().values(), 0));
    return rows.record().series();
  }

  @Test
  void aBlockIsAYearOfAllRunsUnlessTheyKeepApart() {
    assertArrayEquals(
        IntStream.rangeClosed(1, 12).map(year -> 20 * year).toArray(),
        joined(run -> 0).blockEnds(0));
    assertArrayEquals(new int[] {60, 120, 180, 240}, joined(run -> 0.15 * run).blockEnds(0));
  }

  @Test
  void aWaterYearStartsWhereItLeavesOnePeakInEach() {
    double[] years = {1990, 1990, 1992, 1992, 1994};
    WaterYears found = WaterYears.of(years, new double[] {3, 11, 1, 10, 0}, new double[5]);
    assertArrayEquals(new double[] {1990, 1991, 1992, 1993, 1994}, found.years());
    assertEquals(10, found.firstMonth());
    assertEquals(
        1,
        WaterYears.of(years, new double[] {3, 11, 1, 10, 0}, new double[] {1, 2, 1, 2, 1})
            .firstMonth());
    assertThrows(
        InputException.class,
        () -> WaterYears.of(years, new double[] {3, 3, 1, 10, 0}, new double[5]));
  }
}
