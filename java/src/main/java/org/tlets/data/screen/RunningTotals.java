package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/** Finds values that only rise until they are reset: running totals, or a column of dates. */
final class RunningTotals {
  /** A series that never falls is judged if it has so many values, and so many rises. */
  private static final int LEAST_VALUES = 30;

  private static final int LEAST_RISES = 4;

  /** Among more seasons than this, a few may rise by chance. */
  private static final int MOST_COLUMNS = 8;

  /** A fall to under this share is a reset. Smaller ones may be corrections, if they are few. */
  private static final double RESET = 0.6;

  private static final double CORRECTIONS = 0.03;

  /** Resets keep to a calendar if this share of them come after whole periods. */
  private static final double REGULAR = 0.8;

  private static final double MONTH_DAYS = 365.25 / 12;

  private RunningTotals() {}

  static List<Notice> find(Subject subject) {
    double[] values = subject.values;
    int[] ends = subject.seasonEnds;
    if (onlyRises(values, 0, values.length)) {
      return rising(subject, 0, values.length);
    }
    if (isReset(values, subject.stepDays)) {
      return totals(subject, 0, values.length);
    }
    for (int s = 0; ends.length > 1 && ends.length <= MOST_COLUMNS && s < ends.length; s++) {
      int from = s == 0 ? 0 : ends[s - 1];
      if (onlyRises(values, from, ends[s])) {
        return rising(subject, from, ends[s]);
      }
    }
    return inSomeYears(subject);
  }

  private static boolean onlyRises(double[] values, int from, int to) {
    int count = 0;
    int rises = 0;
    double last = Double.NaN;
    for (int t = from; t < to; t++) {
      if (values[t] < last) {
        return false;
      }
      if (!Double.isNaN(values[t])) {
        rises += values[t] > last ? 1 : 0;
        last = values[t];
        count++;
      }
    }
    return count >= LEAST_VALUES && rises >= LEAST_RISES;
  }

  /** Whether nearly every fall is a reset, and those are rare or keep to a calendar. */
  private static boolean isReset(double[] values, double stepDays) {
    IntStream.Builder found = IntStream.builder();
    int rises = 0;
    int corrections = 0;
    double last = Double.NaN;
    for (int t = 0; t < values.length && corrections <= CORRECTIONS * values.length; t++) {
      if (values[t] > last) {
        rises++;
      } else if (values[t] < last && last > 0 && values[t] < RESET * last) {
        found.add(t);
      } else if (values[t] < last) {
        corrections++;
      }
      last = Double.isNaN(values[t]) ? last : values[t];
    }
    int[] resets = found.build().toArray();
    if (rises < LEAST_VALUES || corrections > CORRECTIONS * rises || rises < 1.5 * resets.length) {
      return false;
    }
    return (resets.length > 0 && resets.length + corrections <= rises / 100.0)
        || areRegular(resets, stepDays);
  }

  private static boolean areRegular(int[] resets, double stepDays) {
    if (resets.length < 4) {
      return false;
    }
    double[] spans = Vectors.differences(Vectors.asDoubles(resets));
    return keepTo(spans, Quantiles.median(spans))
        || keepTo(spans, Math.rint(1 / stepDays))
        || keepTo(spans, MONTH_DAYS / stepDays);
  }

  /** A dry period has nothing to reset, so a span may be several. Months differ in length. */
  private static boolean keepTo(double[] spans, double period) {
    double slack = period < 28 ? 0 : 0.085 * period;
    long regular =
        Arrays.stream(spans)
            .filter(
                span -> span > period / 2 && Math.abs(Math.IEEEremainder(span, period)) <= slack)
            .count();
    return period > 4 && regular >= Math.max(4, REGULAR * spans.length);
  }

  /** Most of a year that climbs from next to nothing, and ends in a reset or with the record. */
  private static List<Notice> inSomeYears(Subject subject) {
    double[] values = subject.values;
    int least = Math.max(30, (int) (0.8 * subject.year));
    int first = -1;
    int end = 0;
    int from = 0;
    int rises = 0;
    int flats = 0;
    double last = Double.NaN;
    for (int t = 0; t <= values.length; t++) {
      if (t == values.length || values[t] < last) {
        if (rises >= 20
            && rises + flats >= least
            && isTotal(values, from, t, last, flats > rises / 4)) {
          first = first < 0 ? from : first;
          end = t;
        }
        from = t;
        rises = 0;
        flats = 0;
      } else {
        rises += values[t] > last ? 1 : 0;
        flats += values[t] == last && last > 0 ? 1 : 0;
        from = Double.isNaN(last) ? t : from;
      }
      last = t == values.length || Double.isNaN(values[t]) ? last : values[t];
    }
    return first < 0 ? List.of() : totals(subject, first, end);
  }

  /** At the record's end no reset can show, but a total of rain stands still on dry days. */
  private static boolean isTotal(double[] values, int from, int to, double top, boolean halting) {
    return Math.abs(values[from]) < 0.1 * top
        && (to == values.length ? halting : values[to] < 0.1 * top);
  }

  private static List<Notice> rising(Subject subject, int from, int to) {
    return List.of(
        new Notice(
            "slip",
            "The series only ever increases "
                + subject.places.of(from, to)
                + ", like a running total, dates or sorted values. Pass each step's own value, in"
                + " the order of time, with dates as `time`."));
  }

  private static List<Notice> totals(Subject subject, int from, int to) {
    return List.of(
        new Notice(
            "slip",
            "The values "
                + subject.places.of(from, to)
                + " look like running totals: they only rise, until they are reset. If so, take"
                + " their differences between the resets."));
  }
}
