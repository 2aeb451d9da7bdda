package org.tlets.api;

import java.util.List;
import java.util.stream.IntStream;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Words;

/**
 * An estimate with its confidence interval. What cannot be known is NaN.
 *
 * @param estimate the estimate
 * @param lower the interval's lower end
 * @param upper its upper end, which may be infinite
 */
public record Interval(double estimate, double lower, double upper) {
  static Interval of(double estimate, Bounds bounds) {
    return new Interval(estimate, bounds.lower(), bounds.upper());
  }

  static List<Interval> all(double[] estimates, List<Bounds> bounds) {
    return IntStream.range(0, estimates.length)
        .mapToObj(k -> of(estimates[k], bounds.get(k)))
        .toList();
  }

  /** The three numbers to four digits, as in "0.25 (0.1 to 0.4)". */
  @Override
  public String toString() {
    return Words.number(estimate, 4)
        + " ("
        + Words.number(lower, 4)
        + " to "
        + Words.number(upper, 4)
        + ")";
  }
}
