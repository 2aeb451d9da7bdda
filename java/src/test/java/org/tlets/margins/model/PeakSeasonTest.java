package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;

class PeakSeasonTest {
  /** Seasons of 200 days, whose high values are spread evenly over some of them. */
  private static PeakSeason of(int seasons, IntPredicate busy) {
    int[] days = IntStream.range(0, 200).filter(busy).toArray();
    double[] values = Samples.gaussian(200 * seasons, 0, 1);
    for (int k = 0; k < 5 * seasons; k++) {
      values[200 * (k / 5) + days[k % days.length]] = 100 + k;
    }
    Series series = Samples.seasons(values, 200);
    return PeakSeason.of(series, new Pooled(series, Season.NONE, 0.975, series.seasonEnds()));
  }

  @Test
  void itIsTheFirstShortestRunWithNineTenthsOfTheHighValues() {
    assertEquals(new PeakSeason(60, 68, 200), of(60, day -> day >= 60 && day < 135));
    assertEquals(new PeakSeason(0, 200, 200), of(80, day -> true));
  }

  @Test
  void itHasFortyDaysAndEnoughValues() {
    assertEquals(new PeakSeason(160, 40, 200), of(60, day -> day >= 195));
    assertEquals(new PeakSeason(125, 75, 200), of(20, day -> day >= 195));
  }

  @Test
  void itsDaysAreCutIntoSeasonsThatKeepTheirBlocks() {
    Series series = Samples.seasons(IntStream.range(0, 30).asDoubleStream().toArray(), 10);
    Dataset middle = new PeakSeason(4, 2, 10).cut(series, new int[] {10, 25, 30});
    assertArrayEquals(new double[] {4, 5, 14, 15, 24, 25}, middle.series().values());
    assertArrayEquals(new int[] {2, 4, 6}, middle.series().seasonEnds());
    assertArrayEquals(new int[] {2, 5, 6}, middle.blockEnds());
    // The end of one season and the start of the next stay apart.
    Dataset ends = new PeakSeason(9, 2, 10).cut(series, new int[] {20, 30});
    assertArrayEquals(new double[] {0, 9, 10, 19, 20, 29}, ends.series().values());
    assertArrayEquals(new int[] {1, 2, 3, 4, 5, 6}, ends.series().seasonEnds());
  }
}
