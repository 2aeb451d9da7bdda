package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** Finds gaps that are not at random, and so bias an answer. */
public final class GapChecks {
  /** Values above this quantile are the extremes. */
  private static final double HIGH = 0.975;

  /** A season misses its extremes if this share of them lie outside it. */
  private static final double MANY_OUTSIDE = 0.1;

  /** A time of year is thinly seen below this share of the best seen time's values. */
  private static final double THIN = 0.5;

  /** That matters if it would have this share of the extremes. */
  private static final double MANY_THIN = 0.4;

  private GapChecks() {}

  /** Warns if the extremes fall in a part of the year that is seldom observed. */
  public static List<Notice> atPeak(Observations record) {
    Calendar calendar = record.series().calendar();
    Season season = record.season();
    double[] values = record.series().values();
    if (season.length() == 0
        || calendar.length() == 1
        || (season.length() == record.seasonSpan()
            && record.series().observed() == values.length)) {
      return List.of();
    }
    double high = Quantiles.of(values, HIGH)[0];
    int[] times = IntStream.range(0, values.length).filter(t -> values[t] > high).toArray();
    List<Notice> left = season.length() == record.seasonSpan() ? List.of() : leftOut(record, times);
    return left.isEmpty() && !record.dry() ? thinlySeen(record, times) : left;
  }

  /** The days that are too seldom observed are no part of the season at all. */
  private static List<Notice> leftOut(Observations record, int[] times) {
    Calendar calendar = record.series().calendar();
    double[] counted = new double[calendar.length()];
    Arrays.stream(record.season().days()).filter(day -> day >= 0).forEach(day -> counted[day] = 1);
    // Weekends and longer steps skip days in one year that they do not in the next.
    double[] near = calendar.sums(counted, record.stepDays() > 1 ? (int) record.stepDays() : 3);
    long outside = Arrays.stream(times).filter(t -> near[calendar.day(t)] == 0).count();
    return outside < Math.max(5, MANY_OUTSIDE * times.length)
        ? List.of()
        : List.of(
            new Notice(
                "seasons",
                "Of the record's "
                    + times.length
                    + " most extreme values, "
                    + outside
                    + " fall in a part of the year that is seldom observed, and that the answer's season of "
                    + Words.steps(record.season().length(), record.stepDays())
                    + " leaves out. To count it, fit the years that have it."));
  }

  private static List<Notice> thinlySeen(Observations record, int[] times) {
    Calendar calendar = record.series().calendar();
    double[] values = record.series().values();
    double[] seen = new double[calendar.length()];
    double[] steps = new double[seen.length];
    for (int t = 0; t < values.length; t++) {
      seen[calendar.day(t)] += Double.isNaN(values[t]) ? 0 : 1;
      steps[calendar.day(t)]++;
    }
    int window = Math.max(1, seen.length / 52);
    double[] near = calendar.sums(seen, window);
    double[] all = calendar.sums(steps, window);
    Arrays.setAll(near, day -> near[day] / all[day]);
    double best = Quantiles.of(near, 0.85)[0];
    // Each extreme that was seen stands for those that were not, at its time of year.
    double[] stands = Arrays.stream(times).mapToDouble(t -> best / near[calendar.day(t)]).toArray();
    var thin = Arrays.stream(stands).filter(count -> count * THIN > 1).summaryStatistics();
    if (thin.getCount() < 5 || thin.getSum() < MANY_THIN * Arrays.stream(stands).sum()) {
      return List.of();
    }
    return List.of(
        new Notice(
            "seasons",
            String.format(
                Locale.ROOT,
                "The time of year that has the extremes is seldom observed: %.0f%% as often as the"
                    + " best observed time. So the answer rests on few years, and holds for the"
                    + " others only if those were typical. Supply the missing seasons if you can.",
                100 / thin.getAverage())));
  }
}
