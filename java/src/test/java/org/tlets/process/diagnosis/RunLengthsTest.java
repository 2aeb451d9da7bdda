package org.tlets.process.diagnosis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.tlets.data.Calendar;
import org.tlets.data.Series;

class RunLengthsTest {
  @Test
  void aGapOrTheEndOfASeasonBreaksARun() {
    double[] values = {9, 9, 9, 0, 9, Double.NaN, 9, 9, 9, 0, 0, 0, 0, 0, 0, 0, 0};
    Series series = new Series(values, new int[] {7, values.length}, Calendar.NONE);
    assertArrayEquals(new double[] {4, 2, 1, 0}, RunLengths.count(series, 0.5, 4));
    assertArrayEquals(new double[] {4, 2}, RunLengths.count(series, 0.5, 2));
  }
}
