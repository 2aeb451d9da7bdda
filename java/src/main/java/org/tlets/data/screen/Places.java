package org.tlets.data.screen;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.tlets.data.Almanac;
import org.tlets.data.Observations;

/** Says where in a record some steps lie, so that a user can find them. */
@FunctionalInterface
interface Places {
  /** So many steps are each named. */
  int FEW = 4;

  /** Words for the steps from one to just before another, such as "on 1990-07-01". */
  String of(int from, int to);

  /** Words for some steps, in ascending order. */
  default String of(int[] steps) {
    int last = steps[steps.length - 1];
    return steps.length > FEW || last - steps[0] < steps.length
        ? of(steps[0], last + 1)
        : Arrays.stream(steps).mapToObj(t -> of(t, t + 1)).collect(Collectors.joining(" and "));
  }

  /** The same places, for the values that are left when these values' gaps are closed. */
  default Places withoutGaps(double[] values) {
    return (from, to) -> of(stepOf(values, from), stepOf(values, to - 1) + 1);
  }

  private static int stepOf(double[] values, int rank) {
    int step = 0;
    for (int seen = 0; step < values.length - 1; step++) {
      if (!Double.isNaN(values[step]) && seen++ == rank) {
        break;
      }
    }
    return step;
  }

  /** As shares of the way through so many values. */
  static Places shares(int count) {
    return (from, to) -> {
      long first = Math.round(100.0 * from / count);
      long last = Math.round(100.0 * to / count);
      return (first == last ? "about " + first : "from " + first + "% to " + last)
          + "% of the way through the record";
    };
  }

  /** By the record's dates, or else its seasons, or else the positions of its values. */
  static Places in(Observations record) {
    double[] values = record.series().values();
    return (from, to) -> {
      int first = from;
      int last = to - 1;
      while (first < last && Double.isNaN(values[first])) {
        first++;
      }
      while (first < last && Double.isNaN(values[last])) {
        last--;
      }
      return first == last
          ? (record.almanac().hasDates() ? "on " : "at ") + name(record, first)
          : "from " + name(record, first) + " to " + name(record, last);
    };
  }

  private static String name(Observations record, int step) {
    Almanac almanac = record.almanac();
    int[] ends = record.series().seasonEnds();
    if (almanac.hasDates()) {
      return almanac.format(step);
    }
    if (ends.length == 1) {
      return almanac.hasYears() ? "time " + almanac.format(step) : "position " + (step + 1);
    }
    int season = 0;
    while (ends[season] <= step) {
      season++;
    }
    return "step "
        + (step + 1 - (season == 0 ? 0 : ends[season - 1]))
        + " of season "
        + (almanac.hasYears() ? almanac.format(step) : String.valueOf(season + 1));
  }
}
