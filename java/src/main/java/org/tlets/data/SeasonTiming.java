package org.tlets.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.IndexSort;

/** Seasons without dates, one after another, that start on the same day of the year. */
public final class SeasonTiming implements Timing {
  private final int[] sizes;
  private final double[] years;

  /**
   * For seasons of these sizes.
   *
   * @param years the year of each; empty to number them from 1
   */
  public SeasonTiming(int[] sizes, double[] years) {
    this.sizes = sizes;
    this.years =
        years.length > 0
            ? years
            : IntStream.rangeClosed(1, sizes.length).asDoubleStream().toArray();
  }

  /** Without a trend the seasons' order hardly matters, and only a reversed one is put right. */
  @Override
  public LaidRows lay(double[] values, boolean trended) {
    boolean reversed = IntStream.range(1, years.length).allMatch(s -> years[s] < years[s - 1]);
    int[] order =
        trended || reversed ? IndexSort.of(years) : IntStream.range(0, sizes.length).toArray();
    int[] firstSteps = new int[sizes.length];
    IntStream.Builder ends = IntStream.builder();
    int end = 0;
    int longest = order[0];
    for (int season : order) {
      firstSteps[season] = end;
      end += sizes[season];
      longest = sizes[season] > sizes[longest] ? season : longest;
      if (sizes[season] > 0) {
        ends.add(end);
      }
    }
    int[] places = new int[end];
    for (int season = 0, row = 0; season < sizes.length; season++) {
      for (int day = 0; day < sizes[season]; day++) {
        places[row++] = firstSteps[season] + day;
      }
    }
    Observations record =
        Observations.ofSeasons(LaidRows.lay(values, places, end), ends.build().toArray());
    return new LaidRows(
        this,
        record.with(new Almanac(-1, scale(), LaidRows.lay(years(end), places, end))),
        places,
        firstSteps[longest]);
  }

  @Override
  public double[] years(int rows) {
    double[] byRow = new double[rows];
    for (int season = 0, row = 0; season < sizes.length; row += sizes[season++]) {
      Arrays.fill(byRow, row, row + sizes[season], years[season]);
    }
    return byRow;
  }
}
