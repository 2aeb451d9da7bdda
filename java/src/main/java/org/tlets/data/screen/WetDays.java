package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tlets.data.Quantity;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/** Finds a record of rain whose dry days were left out. */
final class WetDays {
  /** No dry spell is taken to last longer than this many steps. */
  private static final int LONGEST_DRY = 200;

  private static final int LEAST_SPELLS = 30;

  /** There are at least so many dry days for each wet one. */
  private static final double LEAST_DRY = 0.25;

  private WetDays() {}

  static List<Notice> find(Subject subject) {
    return subject.quantity == Quantity.TEMPERATURE || subject.quantity == Quantity.SHARE
        ? List.of()
        : find(
            subject.values,
            subject.present,
            Math.min(0.1 * subject.values.length, 0.8 * subject.year),
            subject.places);
  }

  /**
   * Looks for amounts that crowd towards 0 without reaching it, between many gaps of all lengths.
   * That may hold for only some of its years.
   *
   * @param values with their gaps
   * @param present without them
   * @param least the fewest steps of such a stretch
   */
  static List<Notice> find(double[] values, double[] present, double least, Places places) {
    if (values.length - present.length < least / 2) {
      return List.of();
    }
    List<Notice> whole =
        hasRoomForDryDays(values, present)
            ? judge(values, present, false, "The record " + places.of(0, values.length))
            : List.of();
    int from = 0;
    int to = 0;
    for (int t = 0, start = 0; t < values.length; t++) {
      start = values[t] == 0 ? t + 1 : start;
      if (t + 1 - start > to - from) {
        from = start;
        to = t + 1;
      }
    }
    if (!whole.isEmpty() || to - from < least || to - from == values.length) {
      return whole;
    }
    double[] part = Arrays.copyOfRange(values, from, to);
    double[] wet = Subject.present(part);
    return !hasRoomForDryDays(part, wet)
        ? List.of()
        : judge(
            part,
            wet,
            Arrays.stream(present).filter(value -> value == 0).count()
                > 0.2 * (values.length - part.length),
            "The stretch " + places.of(from, to));
  }

  private static boolean hasRoomForDryDays(double[] values, double[] present) {
    return values.length - present.length > LEAST_DRY * present.length;
  }

  /** It is rain for certain if the rest of the record has many zeros. */
  private static List<Notice> judge(double[] values, double[] present, boolean rain, String where) {
    int[] spells = new int[LONGEST_DRY + 1];
    int run = 0;
    int dry = 0;
    for (double value : values) {
      if (!Double.isNaN(value) && run > 0 && run <= LONGEST_DRY) {
        spells[run]++;
        dry += run;
      }
      run = Double.isNaN(value) ? run + 1 : 0;
    }
    int count = Arrays.stream(spells).sum();
    // Weekends, and a sample every few days, leave gaps of one length.
    boolean scattered =
        count >= Math.max(LEAST_SPELLS, 0.05 * present.length)
            && Arrays.stream(spells).max().orElseThrow() < 0.75 * count
            && dry > LEAST_DRY * present.length;
    if (!scattered) {
      return List.of();
    }
    double[] at = Quantiles.of(present, 0, 0.01, 0.25, 0.5, 0.75, 0.21, 0.3);
    if (at[0] < 0 || at[1] == 0 || at[0] > 0.4 * at[3] || at[2] - at[0] > 0.8 * (at[4] - at[3])) {
      return List.of();
    }
    // Flows and pollution thin out towards 0, and change little from one step to the next.
    if ((!rain && at[5] - at[1] > 0.9 * (at[3] - at[6])) || Subject.isSmooth(values)) {
      return List.of();
    }
    return List.of(
        new Notice(
            "dry",
            String.format(
                Locale.ROOT,
                "%s looks like wet days only: %.0f%% of its steps are missing, in short"
                    + " gaps, and it has next to no zeros. If the missing ones were dry, give them"
                    + " as 0, or every chance will be overstated.",
                where,
                100.0 * dry / (dry + present.length))));
  }
}
