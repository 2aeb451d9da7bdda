package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import org.tlets.util.work.Notice;

/**
 * Finds a slip at the top of a smooth record of amounts. Its tail could reach that far, but not for
 * one step alone.
 */
final class Spikes {
  /** A spike is at least this many times both its neighbours. */
  private static final double LEAST_RATIO = 6;

  private Spikes() {}

  static List<Notice> find(Subject subject) {
    double[] values = subject.inSeasons();
    int top = 0;
    for (int t = 0; t < values.length; t++) {
      top = values[t] > values[top] || Double.isNaN(values[top]) ? t : top;
    }
    double spike = ratio(values, top);
    if (!(spike > LEAST_RATIO) || !Subject.isSmooth(values)) {
      return List.of();
    }
    double[] ratios = new double[values.length];
    Arrays.setAll(ratios, t -> ratio(values, t));
    if (GrossValues.find(Subject.present(ratios)).stream()
        .noneMatch(far -> far.sign() > 0 && far.inner() < spike)) {
      return List.of();
    }
    return List.of(
        new Notice(
            "gross",
            "The value "
                + Screening.showExactly(values[top])
                + ", "
                + subject.places.of(top, top + 1)
                + ", is far above those before and after it, in a record that is otherwise smooth."
                + " It may be a slip. If it is one, correct it or replace it with NA."));
  }

  /** A value over its larger neighbour; NaN unless both are positive. */
  private static double ratio(double[] values, int t) {
    return t > 0 && t < values.length - 1 && values[t - 1] > 0 && values[t + 1] > 0
        ? values[t] / Math.max(values[t - 1], values[t + 1])
        : Double.NaN;
  }
}
