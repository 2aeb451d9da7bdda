package org.tlets.margins.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;

/**
 * The days of the season that hold nearly all of its high values. Clustering is read from them
 * alone: a frozen river is far more persistent than a melting one.
 *
 * @param first the first of them
 * @param length their number, counted round the end of a whole year
 * @param cycle the days of the whole season
 */
public record PeakSeason(int first, int length, int cycle) {
  /** They are the shortest run of days with this share of the values above this quantile. */
  private static final double SHARE = 0.9;

  private static final double QUANTILE = 0.975;

  /** And at least so many days and values, for the sake of long spells and high quantiles. */
  private static final int LEAST_DAYS = 40;

  private static final int LEAST_VALUES = 1500;

  /** If they are over this share of the season, it has no quiet part worth leaving out. */
  private static final double MOST = 0.75;

  /** For a series without a trend, whose calendar is that of its margins. */
  static PeakSeason of(Series series, Pooled pooled) {
    Calendar calendar = series.calendar();
    int cycle = calendar.length();
    double level = pooled.level(1 - QUANTILE, 0);
    double[] seen = new double[cycle];
    double[] high = new double[cycle];
    for (int t : pooled.order) {
      seen[calendar.day(t)]++;
      high[calendar.day(t)] += series.values()[t] > level ? 1 : 0;
    }
    Arrays.setAll(high, day -> high[day] / Math.max(1, seen[day]));
    double[] highs = runningTotals(high);
    double[] values = runningTotals(seen);
    for (int length = LEAST_DAYS; length <= MOST * cycle; length += 1 + cycle / 1000) {
      int best = 0;
      for (int first = 1; first < (calendar.wraps() ? cycle : cycle - length + 1); first++) {
        best =
            highs[first + length] - highs[first] > highs[best + length] - highs[best]
                ? first
                : best;
      }
      if (highs[best + length] - highs[best] >= SHARE * highs[cycle]
          && values[best + length] - values[best] >= LEAST_VALUES) {
        return new PeakSeason(best, length, cycle);
      }
    }
    return new PeakSeason(0, cycle, cycle);
  }

  /** A series' values on these days, as seasons of their own, in the blocks that they were in. */
  Dataset cut(Series frechet, int[] blockEnds) {
    if (length == cycle) {
      return Dataset.ofFrechet(frechet, blockEnds);
    }
    int[] times =
        IntStream.range(0, frechet.values().length)
            .filter(t -> Math.floorMod(frechet.calendar().day(t) - first, cycle) < length)
            .toArray();
    int[] ends =
        IntStream.rangeClosed(1, times.length)
            .filter(
                i ->
                    i == times.length
                        || times[i] > times[i - 1] + 1
                        || Arrays.binarySearch(frechet.seasonEnds(), times[i]) >= 0)
            .toArray();
    int[] blocks =
        Arrays.stream(blockEnds)
            .map(end -> Arrays.binarySearch(times, end))
            .map(found -> found >= 0 ? found : -found - 1)
            .toArray();
    return Dataset.ofFrechet(frechet.at(times, ends), blocks);
  }

  /** Twice round, so that a run of days may cross the season's end. */
  private static double[] runningTotals(double[] byDay) {
    double[] totals = new double[2 * byDay.length + 1];
    for (int i = 0; i < 2 * byDay.length; i++) {
      totals[i + 1] = totals[i] + byDay[i % byDay.length];
    }
    return totals;
  }
}
