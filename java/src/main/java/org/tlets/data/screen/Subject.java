package org.tlets.data.screen;

import java.util.Arrays;
import org.tlets.data.Calendar;
import org.tlets.data.Observations;
import org.tlets.data.Quantity;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/** A record as the checks see it: its values in the user's sign, and what is known of its steps. */
final class Subject {
  /** The parts of a year, within each of which its cycle changes little. */
  static final int PARTS = 24;

  private static final double YEAR_DAYS = 365.25;

  /** A quantile that need not be exact comes from about this many values. */
  private static final int SAMPLE = 500;

  final double[] values;

  /** The values without their gaps. */
  final double[] present;

  final Quantity quantity;
  final Calendar calendar;
  final int[] seasonEnds;
  final Places places;
  final boolean dated;

  /** An unknown step is taken for a day. */
  final double stepDays;

  /** The steps of a year, or of a season if the record has only those. */
  final int year;

  private final int[] parts;

  Subject(Observations record, double[] values) {
    this.values = values;
    present = present(values);
    quantity = record.series().quantity();
    calendar = record.series().calendar();
    seasonEnds = record.series().seasonEnds();
    places = Places.in(record);
    // Seasons without names are numbered from 1.
    dated =
        record.almanac().hasDates()
            || (seasonEnds.length > 1
                && record.almanac().hasYears()
                && record.almanac().year(0) > 1);
    stepDays = record.stepDays() > 0 ? record.stepDays() : 1;
    year =
        seasonEnds.length > 1 && record.seasonSpan() > 1
            ? record.seasonSpan()
            : Math.max(1, (int) Math.round(YEAR_DAYS / stepDays));
    parts = new int[calendar.length()];
    Arrays.setAll(parts, day -> (int) ((long) day * PARTS / parts.length));
  }

  static double[] present(double[] values) {
    return Vectors.present(values, 0, values.length);
  }

  /** The values strictly between two bounds, thinned evenly to a few hundred. */
  static double[] sample(double[] values, double above, double below) {
    int count = 0;
    for (double value : values) {
      count += value > above && value < below ? 1 : 0;
    }
    // An odd stride does not keep step with the hours of a day or the months of a year.
    int stride = count / SAMPLE / 6 * 6 + 1;
    double[] sample = new double[(count + stride - 1) / stride];
    int skip = 0;
    int size = 0;
    for (double value : values) {
      if (value > above && value < below && skip-- == 0) {
        sample[size++] = value;
        skip = stride - 1;
      }
    }
    return sample;
  }

  /** Whether a value is mostly much nearer to the next one than to others, as a river's is. */
  static boolean isSmooth(double[] values) {
    int stride = 1 + values.length / (4 * SAMPLE);
    double[] near = new double[values.length / stride + 1];
    double[] far = new double[near.length];
    int count = 0;
    double other = Double.NaN;
    for (int t = 1; t < values.length; t += stride) {
      double distant = values[(int) ((t * 7919L) % values.length)];
      other = Double.isNaN(distant) || distant == 0 ? other : distant;
      if (values[t] != 0 && !Double.isNaN(values[t] + values[t - 1] + other)) {
        near[count] = Math.abs(values[t] - values[t - 1]);
        far[count++] = Math.abs(values[t] - other);
      }
    }
    return count > 0
        && Quantiles.median(Arrays.copyOf(near, count))
            < 0.45 * Quantiles.median(Arrays.copyOf(far, count));
  }

  /** The values with a gap at each season's start, since a jump from the season before is none. */
  double[] inSeasons() {
    double[] apart = seasonEnds.length > 1 ? values.clone() : values;
    Arrays.stream(seasonEnds, 0, seasonEnds.length - 1).forEach(end -> apart[end] = Double.NaN);
    return apart;
  }

  /** The part of the year in which a step falls. */
  int part(int step) {
    return parts[calendar.day(step)];
  }

  /** The steps in so many days, but no fewer than the least. */
  int steps(double days, int least) {
    return (int) Math.max(least, Math.min(Integer.MAX_VALUE, days / stepDays));
  }
}
