package org.tlets.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Quantiles;

/**
 * Finds the steps of a season that are usually observed. The rest, such as weekends or a stray day
 * of another season, stay in the record, but no question counts them.
 */
final class UsualSteps {
  /** A day's neighbours within this many vote on it, so holidays and chance gaps do not count. */
  private static final int VOTERS = 7;

  /** A working week shows only in this many weeks or more. */
  private static final int LEAST_WEEKS = 20;

  /** A day that is observed in this many years, and this share of them, is no stray one. */
  private static final int MANY_YEARS = 10;

  private static final double LEAST_SHARE = 0.2;

  private final int[] slots;
  private final int[] days;
  private final boolean[] present;
  private final YearPart part;
  private final double stepDays;

  /** From each step's slot and day, and whether it has a value. */
  UsualSteps(int[] slots, int[] days, boolean[] present, YearPart part, double stepDays) {
    this.slots = slots;
    this.days = days;
    this.present = present;
    this.part = part;
    this.stepDays = stepDays;
  }

  /** The day of each step of one season, or -1 if it is seldom observed; empty if none is so. */
  int[] of(int start, int size) {
    int count = 0;
    for (boolean seen : present) {
      count += seen ? 1 : 0;
    }
    if (count == 0 || count == present.length) {
      return new int[0];
    }
    boolean[] week = workingWeek();
    boolean[] usual = present.length >= 3L * size - 2 ? usualDays(week) : null;
    int[] season = new int[size];
    for (int i = 0; i < size; i++) {
      int t = start + i;
      season[i] = works(week, t) && (usual == null || usual[days[t]]) ? days[t] : -1;
    }
    int[] kept = IntStream.range(0, size).filter(i -> season[i] >= 0).toArray();
    return kept.length == 0 || kept.length == size ? new int[0] : trimmed(season, kept);
  }

  /** A whole year starts after its longest break, so that a winter is not cut in two. */
  private int[] trimmed(int[] season, int[] kept) {
    int first = kept[0];
    int longest = first + season.length - kept[kept.length - 1];
    int outer = longest;
    for (int k = 1; k < kept.length; k++) {
      if (kept[k] - kept[k - 1] > longest) {
        longest = kept[k] - kept[k - 1];
        first = kept[k];
      }
    }
    boolean turned = part.wraps() && longest * stepDays > 7;
    int from = turned ? first : kept[0];
    int[] inner = new int[season.length + 1 - (turned ? longest : outer)];
    Arrays.setAll(inner, i -> season[(from + i) % season.length]);
    return inner;
  }

  /** Whether each time of the week is observed a quarter as often as the commonest, or more. */
  private boolean[] workingWeek() {
    double steps = 7 / stepDays;
    if (Math.abs(steps - Math.rint(steps)) > 1e-6
        || steps < 2
        || slots.length < LEAST_WEEKS * steps) {
      return new boolean[] {true};
    }
    int[] counts = new int[(int) Math.rint(steps)];
    int most = 0;
    for (int t = 0; t < slots.length; t++) {
      if (present[t]) {
        most = Math.max(most, ++counts[Math.floorMod(slots[t], counts.length)]);
      }
    }
    boolean[] week = new boolean[counts.length];
    for (int k = 0; k < week.length; k++) {
      week[k] = counts[k] >= most / 4.0;
    }
    return week;
  }

  private boolean works(boolean[] week, int t) {
    return week[Math.floorMod(slots[t], week.length)];
  }

  /** Whether each day is observed in half as many years as a typical day, or in many anyway. */
  private boolean[] usualDays(boolean[] week) {
    int[] votes = votes(week);
    double filled = Arrays.stream(votes).filter(vote -> vote != 0).count() / (double) votes.length;
    Calendar calendar = new Calendar(days, part.length(), part.wraps());
    boolean[] usual = new boolean[votes.length];
    for (int day = 0; day < usual.length; day++) {
      int sum = 0;
      int beyond = 0;
      for (int near = day - VOTERS; near <= day + VOTERS; near++) {
        int other = calendar.resolve(near);
        sum += other < 0 ? 0 : votes[other];
        beyond += other < 0 ? 1 : 0;
      }
      // Beyond the ends of a part of the year nothing is observed, which outvotes a stray day
      // there.
      usual[day] = sum + 0.5 * votes[day] > beyond * filled;
    }
    return usual;
  }

  /** For each day, 1 if it is observed often enough, -1 if not, and 0 if no step falls on it. */
  private int[] votes(boolean[] week) {
    int[] steps = new int[part.length()];
    int[] seen = new int[steps.length];
    int total = 0;
    for (int t = 0; t < days.length; t++) {
      if (works(week, t)) {
        steps[days[t]]++;
        seen[days[t]] += present[t] ? 1 : 0;
        total += present[t] ? 1 : 0;
      }
    }
    double[] shares = new double[total];
    for (int day = 0, at = 0; day < steps.length; at += seen[day++]) {
      Arrays.fill(shares, at, at + seen[day], seen[day] / (double) steps[day]);
    }
    double years = present.length * stepDays / part.length();
    double enough =
        Math.min(Quantiles.median(shares) / 2, Math.max(LEAST_SHARE, MANY_YEARS / years));
    int[] votes = new int[steps.length];
    Arrays.setAll(
        votes, day -> steps[day] == 0 ? 0 : seen[day] / (double) steps[day] >= enough ? 1 : -1);
    return votes;
  }
}
