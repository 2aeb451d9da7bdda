package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tlets.util.work.Notice;

/** Finds daily rain that was read once a week or a month for a while, and entered on that day. */
final class Accumulations {
  /** So many wet days in a row do not keep to a calendar by chance. */
  private static final int LEAST_READINGS = 12;

  /** Samples on those days would be no larger than other wet days. */
  private static final double LARGER = 1.3;

  private static final double DRY = 0.2;

  private Accumulations() {}

  static List<Notice> find(Subject subject) {
    double[] values = subject.values;
    if (subject.stepDays != 1
        || Arrays.stream(subject.present).filter(v -> v == 0).count()
            < DRY * subject.present.length) {
      return List.of();
    }
    int[] wet = IntStream.range(0, values.length).filter(t -> values[t] > 0).toArray();
    List<Notice> weekly = find(subject, wet, "week", days -> days % 7 == 0);
    return weekly.isEmpty()
        ? find(
            subject,
            wet,
            "month",
            days -> Math.abs(Math.IEEEremainder(days, 30.44)) < 2.5 && days > 7)
        : weekly;
  }

  private static List<Notice> find(Subject subject, int[] wet, String span, IntPredicate keeps) {
    for (int from = 0, to = 1; from < wet.length; from = to++) {
      while (to < wet.length && keeps.test(wet[to] - wet[to - 1])) {
        to++;
      }
      if (to - from >= LEAST_READINGS && areLarger(subject.values, wet, from, to)) {
        return List.of(
            new Notice(
                "gross",
                "The record has one wet day a "
                    + span
                    + " "
                    + subject.places.of(wet[from], wet[to - 1] + 1)
                    + ", as if each "
                    + span
                    + "'s accumulated total had been entered on one day. If so, set that stretch to NA."));
      }
    }
    return List.of();
  }

  private static boolean areLarger(double[] values, int[] wet, int from, int to) {
    int others = wet.length - (to - from);
    double own = Arrays.stream(wet, from, to).mapToDouble(t -> values[t]).sum();
    double rest = Arrays.stream(wet).mapToDouble(t -> values[t]).sum() - own;
    return others < to - from || own / (to - from) > LARGER * rest / others;
  }
}
