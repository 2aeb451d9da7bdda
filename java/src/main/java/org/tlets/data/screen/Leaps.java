package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.work.Notice;

/** Finds a code that a smooth record could reach, as a great river does 9999, but not at once. */
final class Leaps {
  /** A leap is this many times the largest move between other values. */
  private static final double LEAST_RATIO = 1.5;

  /** Twice there and back. */
  private static final int LEAST_LEAPS = 4;

  private Leaps() {}

  static List<Notice> find(Subject subject) {
    double[] values = subject.inSeasons();
    double largest = 0;
    for (int t = 1; t < values.length; t++) {
      double move = Math.abs(values[t] - values[t - 1]);
      if (move > largest && !Codes.isUsual(values[t]) && !Codes.isUsual(values[t - 1])) {
        largest = move;
      }
    }
    Map<Double, Integer> leaps = new TreeMap<>();
    for (int t = 1; t < values.length && largest > 0; t++) {
      if (Math.abs(values[t] - values[t - 1]) > LEAST_RATIO * largest) {
        double code = Codes.isUsual(values[t]) ? values[t] : values[t - 1];
        if (leaps.merge(code, 1, Integer::sum) == LEAST_LEAPS) {
          int count = (int) Arrays.stream(subject.values).filter(value -> value == code).count();
          return List.of(Faults.maybeCode(new Tie(code, count), subject.values, subject.places));
        }
      }
    }
    return List.of();
  }
}
