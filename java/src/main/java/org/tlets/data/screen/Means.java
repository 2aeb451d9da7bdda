package org.tlets.data.screen;

import java.util.List;
import org.tlets.util.work.Notice;

/** Finds a stretch that was filled with the mean for its time of year, and so has no weather. */
final class Means {
  private static final int LEAST_YEARS = 5;

  /**
   * How close to the mean a filled stretch keeps, and for how long.
   *
   * @param share of the usual departure, and of the usual change in it
   * @param days its least length
   * @param steps the same
   */
  private record Closeness(double share, int days, int steps) {}

  /** The record's own means fit almost exactly; smoothed ones, or those of other years, less so. */
  private static final List<Closeness> KINDS =
      List.of(new Closeness(0.3, 300, 36), new Closeness(0.08, 55, 11));

  private final Subject subject;

  /** Each value less the mean for its day, and hour; NaN where that says nothing. */
  private final double[] departures;

  /** One over the mean size of the departures in each part of the year, and of their changes. */
  private final double[] sizes = new double[Subject.PARTS];

  private final double[] changes = new double[Subject.PARTS];

  private Means(Subject subject) {
    this.subject = subject;
    departures = departures(subject);
    int[] counts = new int[Subject.PARTS];
    for (int t = 1; t < departures.length; t++) {
      double change = Math.abs(departures[t] - departures[t - 1]);
      if (!Double.isNaN(change)) {
        int part = subject.part(t);
        sizes[part] += Math.abs(departures[t]);
        changes[part] += change;
        counts[part]++;
      }
    }
    for (int part = 0; part < counts.length; part++) {
      sizes[part] = counts[part] / sizes[part];
      changes[part] = counts[part] / changes[part];
    }
  }

  static List<Notice> find(Subject subject) {
    if (subject.calendar.length() == 1 || subject.present.length < LEAST_YEARS * subject.year) {
      return List.of();
    }
    Means means = new Means(subject);
    for (Closeness kind : KINDS) {
      int[] run = means.closest(kind.share());
      int least = Math.min(subject.steps(kind.days(), kind.steps()), subject.year * 5 / 6);
      if (run[2] >= Math.max(least, kind.steps())) {
        return List.of(
            new Notice(
                "gaps",
                "The values "
                    + subject.places.of(run[0], run[1])
                    + " keep to the mean for their time of year, as if a gap had been filled with"
                    + " it. If so, replace them with NA."));
      }
    }
    return List.of();
  }

  private static double[] departures(Subject subject) {
    double[] values = subject.values;
    int perDay = (int) Math.max(1, Math.min(48, Math.round(1 / subject.stepDays)));
    double[] means = new double[subject.calendar.length() * perDay];
    int[] counts = new int[means.length];
    int[] slots = new int[values.length];
    for (int t = 0, hour = 0; t < values.length; t++, hour = hour + 1 == perDay ? 0 : hour + 1) {
      slots[t] = subject.calendar.day(t) * perDay + hour;
      if (!Double.isNaN(values[t])) {
        means[slots[t]] += values[t];
        counts[slots[t]]++;
      }
    }
    for (int slot = 0; slot < means.length; slot++) {
      means[slot] = counts[slot] < LEAST_YEARS ? Double.NaN : means[slot] / counts[slot];
    }
    double[] departures = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      // A dry day is near the mean of a dry season without having been filled.
      departures[t] = values[t] == 0 ? Double.NaN : values[t] - means[slots[t]];
    }
    return departures;
  }

  /** The start, end and number of values of the stretch that stays furthest under this share. */
  private int[] closest(double share) {
    int[] run = {0, 0, 0};
    double best = 0;
    double sum = 0;
    int from = 0;
    int count = 0;
    for (int t = 1; t < departures.length; t++) {
      int part = subject.part(t);
      double size = Math.abs(departures[t]) * sizes[part];
      double change = Math.abs(departures[t] - departures[t - 1]) * changes[part];
      double gain = subject.values[t] == 0 ? -share : share - (size + change) / 2;
      if (!Double.isNaN(gain)) {
        from = count++ == 0 ? t : from;
        sum += gain;
        if (sum > best) {
          best = sum;
          run[0] = from - 1;
          run[1] = t + 1;
          run[2] = count;
        } else if (sum <= 0) {
          sum = 0;
          count = 0;
        }
      }
    }
    return run;
  }
}
