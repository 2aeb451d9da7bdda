package org.tlets.record;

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
}
