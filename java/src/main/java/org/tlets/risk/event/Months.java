package org.tlets.risk.event;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.tlets.data.Almanac;
import org.tlets.data.Calendar;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.util.work.InputException;

/** Cuts a record down to some months of the year. */
final class Months {
  private static final int LONGEST_MONTH = 31;

  private Months() {}

  /**
   * The others become gaps. A whole year then starts after the longest stretch of them, so that
   * December to February is one winter.
   */
  static Observations keep(Observations record, Set<Integer> months) {
    Almanac almanac = record.almanac();
    require(almanac);
    Calendar calendar = record.series().calendar();
    boolean[] kept = new boolean[calendar.length()];
    for (int day = 0; day < kept.length; day++) {
      kept[day] = months.contains(almanac.month(day));
    }
    Season whole = record.season();
    Set<Integer> lacking = new TreeSet<>(months);
    Arrays.stream(whole.days())
        .filter(day -> day >= 0)
        .map(almanac::month)
        .forEach(lacking::remove);
    // A longer step than a month's stands for the months between its own.
    if (lacking.size() == months.size()
        || (!lacking.isEmpty() && record.stepDays() < LONGEST_MONTH)) {
      throw new InputException(
          "input",
          "The record is never observed in some of those `months`, or too seldom to count: %s. Ask for months that it has.",
          lacking.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }
    if (Arrays.stream(whole.days()).allMatch(day -> day < 0 || kept[day])) {
      return record;
    }
    boolean turns = calendar.wraps() && record.series().seasonEnds().length == 1;
    int[] days =
        (turns ? whole.from(start(kept, whole.firstDay()), kept.length) : whole).days().clone();
    Arrays.setAll(days, i -> days[i] >= 0 && kept[days[i]] ? days[i] : -1);
    double[] values = record.series().values().clone();
    Arrays.setAll(values, t -> kept[calendar.day(t)] ? values[t] : Double.NaN);
    return record.with(record.series().with(values), new Season(days));
  }

  /** The day after the longest stretch that is left out, going twice round the year from a day. */
  private static int start(boolean[] kept, int from) {
    int start = from;
    int longest = 0;
    for (int i = 0, run = 0; i < 2 * kept.length; i++) {
      int day = (from + i) % kept.length;
      if (kept[day] && run > longest) {
        longest = run;
        start = day;
      }
      run = kept[day] ? 0 : run + 1;
    }
    return start;
  }

  static void require(Almanac almanac) {
    if (!almanac.hasMonths()) {
      throw new InputException(
          "time", "`months` needs dates. Refit with `time`, or drop `months`.");
    }
  }

  /** Runs are laid year by year, so months on both sides of a year's start cannot be joined. */
  static void requireUncut(Observations kept) {
    int[] days = kept.season().days();
    if (kept.series().calendar().wraps() && days[0] >= 0 && days[days.length - 1] >= 0) {
      throw new InputException(
          "input",
          "Those `months` reach across the start of the runs' years, which lies in their quietest month. Keep only those months of each run, and fit again.");
    }
  }
}
