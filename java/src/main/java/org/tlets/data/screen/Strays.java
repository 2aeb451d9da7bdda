package org.tlets.data.screen;

import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.screen.Ends.Tie;
import org.tlets.util.work.Notice;

/**
 * Finds a code that does not look like one: a 0, or a value that comes back again and again, far
 * beyond all others. A true extreme is not met twice exactly.
 */
final class Strays {
  /**
   * The gap is so many times the span of so many values behind it. Low values are denser, and may
   * stand for those under a detection limit.
   */
  private static final double ABOVE = 1;

  private static final double BELOW = 2.5;
  private static final int BEHIND = 12;
  private static final int LEAST_RETURNS = 3;

  /** A commoner value is part of the quantity, as dry days are. */
  private static final double MOST_SHARE = 0.025;

  private Strays() {}

  static List<Notice> find(Subject subject) {
    for (int sign : new int[] {-1, 1}) {
      List<Tie> ends = Ends.of(subject.present, sign, BEHIND + 2);
      if (ends.size() == BEHIND + 2
          && standsApart(ends, subject.present.length, sign > 0 ? ABOVE : BELOW)) {
        Tie stray = ends.get(0);
        double[] values = subject.values;
        int[] steps =
            IntStream.range(0, values.length).filter(t -> values[t] == stray.value()).toArray();
        long returns =
            IntStream.range(0, steps.length)
                .filter(i -> i == 0 || steps[i] - steps[i - 1] > subject.steps(30, 1))
                .count();
        if (returns >= LEAST_RETURNS || (stray.value() == 0 && sign < 0)) {
          return List.of(
              new Notice(
                  "code",
                  "The value "
                      + Screening.showExactly(stray.value())
                      + " occurs "
                      + stray.times()
                      + ", "
                      + subject.places.of(steps)
                      + ", far from all others, which reach "
                      + Screening.show(ends.get(1).value())
                      + ". It may stand for a gap. If so, replace it with NA."));
        }
      }
    }
    return List.of();
  }

  private static boolean standsApart(List<Tie> ends, int count, double times) {
    double next = ends.get(1).value();
    return ends.get(0).count() <= MOST_SHARE * count
        && Math.abs(ends.get(0).value() - next)
            > times * Math.abs(next - ends.get(BEHIND + 1).value());
  }
}
