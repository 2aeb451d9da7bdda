package org.tlets.data;

import java.util.Arrays;

/**
 * The season that a question is about.
 *
 * @param days the day of the season of each of its steps, or -1 for a step that does not count
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Season(int[] days) {
  /** For a record that has none. */
  public static final Season NONE = new Season(new int[0]);

  /** The steps that count. */
  public int length() {
    int count = 0;
    for (int day : days) {
      count += day >= 0 ? 1 : 0;
    }
    return count;
  }

  /** The most of them in a row. */
  public int longestRun() {
    int longest = 0;
    int run = 0;
    for (int day : days) {
      run = day >= 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** The day of its first step that counts; 0 if it has none. */
  public int firstDay() {
    return Arrays.stream(days).filter(day -> day >= 0).findFirst().orElse(0);
  }

  /** A whole year of so many days, turned to start on this one or the next that it has. */
  public Season from(int first, int cycle) {
    int start = 0;
    int soonest = cycle;
    int last = Arrays.stream(days).filter(day -> day >= 0).reduce(-1, (a, b) -> b);
    for (int i = 0; i < days.length; i++) {
      if (days[i] >= 0) {
        int wait = Math.floorMod(days[i] - first, cycle);
        if (days[i] != last && wait < soonest) {
          soonest = wait;
          start = i;
        }
        last = days[i];
      }
    }
    int[] turned = new int[days.length];
    for (int i = 0; i < turned.length; i++) {
      turned[i] = days[(start + i) % days.length];
    }
    return new Season(turned);
  }
}
