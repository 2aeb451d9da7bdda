package org.tlets.margins.cycles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Cycles;
import org.tlets.data.Series;

/** Where the season of a question stands in the short cycles: as it did in some of the years. */
public final class SeasonTicks {
  /** A tide, or a cycle that a season holds only a few of, is taken from so many years. */
  private static final int YEARS = 6;

  private static final int FEW_CYCLES = 8;

  private SeasonTicks() {}

  /** For each of those years, a tick for each step of a season on these days. */
  public static List<int[]> of(Series record, int[] days) {
    Calendar calendar = record.calendar();
    int first = IntStream.range(0, days.length).filter(i -> days[i] >= 0).findFirst().orElse(0);
    int[] starts =
        IntStream.range(0, record.values().length)
            .filter(
                t ->
                    calendar.length() == 1
                        ? t % days.length == 0
                        : calendar.day(t) == days[first]
                            && (t == 0 || calendar.day(t - 1) != days[first]))
            .toArray();
    boolean alike =
        Arrays.stream(calendar.periods())
            .allMatch(period -> Cycles.isWhole(period) && FEW_CYCLES * period <= days.length);
    int count = Math.max(1, Math.min(alike ? 1 : YEARS, starts.length));
    boolean[] observed = observedPhases(record);
    // Years in a row, since evenly spaced ones could all meet a cycle at the same phase.
    return IntStream.range(starts.length - count, starts.length)
        .mapToObj(k -> walk(calendar.tick(k < 0 ? 0 : starts[k]) - first, days, observed))
        .toList();
  }

  /** A step that counts skips the phases that are seldom observed, so weekends fall into place. */
  private static int[] walk(int start, int[] days, boolean[] observed) {
    int[] ticks = new int[days.length];
    for (int i = 0, tick = start; i < ticks.length; i++, tick++) {
      while (days[i] >= 0 && !observed[Math.floorMod(tick, observed.length)]) {
        tick++;
      }
      ticks[i] = tick;
    }
    return ticks;
  }

  /** Whether each phase of the longest whole period has a quarter of the commonest's values. */
  private static boolean[] observedPhases(Series record) {
    Calendar calendar = record.calendar();
    int[] counts =
        new int[(int) Arrays.stream(calendar.periods()).filter(Cycles::isWhole).max().orElse(1)];
    for (int t = 0; t < record.values().length; t++) {
      counts[Math.floorMod(calendar.tick(t), counts.length)] +=
          Double.isNaN(record.values()[t]) ? 0 : 1;
    }
    int most = Arrays.stream(counts).max().orElseThrow();
    boolean[] observed = new boolean[counts.length];
    for (int phase = 0; phase < counts.length; phase++) {
      observed[phase] = 4L * counts[phase] >= most;
    }
    return observed;
  }
}
