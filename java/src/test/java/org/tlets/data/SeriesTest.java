package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class SeriesTest {
  private static final double GAP = Double.NaN;

  @Test
  void pickedValuesKeepTheirDaysAndCovariates() {
    Series series =
        new Series(
            new double[] {5, 6, 7},
            new int[] {3},
            new Calendar(new int[] {1, 2, 0}, 3, false),
            new double[] {0.1, 0.2, 0.3});
    Series picked = series.at(new int[] {2, 0}, new int[] {1, 2});
    assertArrayEquals(new double[] {7, 5}, picked.values());
    Series other = picked.with(new double[] {8, 9});
    assertArrayEquals(new double[] {8, 9}, other.values());
    assertArrayEquals(new double[] {0.3, 0.1}, other.covariate());
    assertArrayEquals(new int[] {1, 2}, other.seasonEnds());
    assertEquals(1, other.calendar().day(1));
    assertEquals(0, Series.of(new double[2]).at(new int[1], new int[] {1}).covariate().length);
  }

  @Test
  void equalPartsCountValuesAndNotGaps() {
    Series series = Series.of(new double[] {GAP, 1, 1, GAP, GAP, 1, 1, 1, 1, GAP});
    assertEquals(6, series.observed());
    assertArrayEquals(new int[] {3, 7, 10}, series.blockEnds(3));
    assertArrayEquals(new int[] {3, 6, 8, 10}, series.blockEnds(4));
  }

  @Test
  void theDefaultBlocksAreTheSeasonsThatHoldAValue() {
    assertArrayEquals(
        new int[] {4, 10},
        Samples.seasons(new double[] {GAP, GAP, GAP, 1, GAP, GAP, 1, GAP, GAP, GAP}, 2)
            .blockEnds(0));
  }

  @Test
  void oneSeasonOrOverAThousandGiveEqualParts() {
    assertArrayEquals(
        IntStream.rangeClosed(1, 20).map(b -> 3 * b).toArray(),
        Series.of(new double[60]).blockEnds(0));
    assertArrayEquals(
        IntStream.rangeClosed(1, 1000).map(b -> 2 * b).toArray(),
        Samples.seasons(new double[2000], 1).blockEnds(0));
    int[] ends = IntStream.rangeClosed(1001, 2000).toArray();
    assertArrayEquals(ends, new Series(new double[2000], ends.clone(), Calendar.NONE).blockEnds(0));
  }
}
