package org.tlets.margins.cycles;

import java.util.Arrays;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * A series less its yearly cycle and its slow changes, without its gaps: what short cycles are read
 * from. Each cycle that is found is taken out of it.
 */
final class Anomalies {
  /** Values are held within these quantiles, and this share of their distance beyond them. */
  private static final double OUTER = 0.005;

  private static final double ROOM = 0.25;

  /** The yearly cycle is smoothed twice over this many days on each side. */
  private static final int SMOOTHING = 7;

  /** Quantiles are read from so many values, spaced by this ratio to fall on no one phase. */
  private static final int SAMPLE = 2000;

  private static final double GOLDEN = 0.6180339887498949;

  private final int[] times;

  final int[] ticks;
  final double[] values;

  /** For a series with a value. Each run of so many steps loses its own mean. */
  Anomalies(Series series, int run) {
    Calendar calendar = series.calendar();
    double[] all = series.values();
    times = new int[series.observed()];
    ticks = new int[times.length];
    values = new double[times.length];
    for (int t = 0, i = 0; t < all.length; t++) {
      if (!Double.isNaN(all[t])) {
        times[i] = t;
        ticks[i] = calendar.tick(t);
        values[i++] = all[t];
      }
    }
    double[] ends = quantiles(OUTER, 1 - OUTER);
    double low = ends[0] - ROOM * (ends[1] - ends[0]);
    double high = ends[1] + ROOM * (ends[1] - ends[0]);
    double[] sums = new double[calendar.length()];
    double[] counts = new double[sums.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] < low ? low : values[i] > high ? high : values[i]) - low;
      sums[calendar.day(times[i])] += values[i];
      counts[calendar.day(times[i])]++;
    }
    double[] means = calendar.sums(calendar.sums(sums, SMOOTHING), SMOOTHING);
    double[] sizes = calendar.sums(calendar.sums(counts, SMOOTHING), SMOOTHING);
    Arrays.setAll(means, day -> means[day] / sizes[day]);
    for (int from = 0, to = 0; from < values.length; from = to) {
      double sum = 0;
      for (; to < values.length && times[to] - times[from] < run; to++) {
        values[to] -= means[calendar.day(times[to])];
        sum += values[to];
      }
      for (int i = from; i < to; i++) {
        values[i] -= sum / (to - from);
      }
    }
  }

  /** Rough ones. */
  double[] quantiles(double... probabilities) {
    double[] sample = new double[Math.min(SAMPLE, values.length)];
    for (int k = 0; k < sample.length; k++) {
      double turns = k * GOLDEN;
      sample[k] = values[(int) ((turns - Math.floor(turns)) * values.length)];
    }
    return Quantiles.of(sample, probabilities);
  }

  /** In the places of a series of this length, with NaN in its gaps. */
  double[] laid(int length) {
    double[] all = Vectors.filled(length, Double.NaN);
    for (int i = 0; i < times.length; i++) {
      all[times[i]] = values[i];
    }
    return all;
  }

  double squares() {
    return Matrices.dot(values, values);
  }

  /** The steps from the first value to the last. */
  double span() {
    return ticks[ticks.length - 1] - (double) ticks[0] + 1;
  }

  /** Takes out the mean at each phase of a whole period, and gives those means. */
  double[] takeMeans(int period) {
    double[] means = new double[period];
    int[] counts = new int[period];
    for (int i = 0; i < values.length; i++) {
      means[Math.floorMod(ticks[i], period)] += values[i];
      counts[Math.floorMod(ticks[i], period)]++;
    }
    Arrays.setAll(means, phase -> means[phase] / Math.max(1, counts[phase]));
    Arrays.setAll(values, i -> values[i] - means[Math.floorMod(ticks[i], period)]);
    return means;
  }

  /** Takes out the best wave of a frequency, and gives it. */
  Wave take(double frequency) {
    Wave wave = Wave.fit(frequency, ticks, values);
    wave.addTo(values, ticks, -1);
    return wave;
  }

  void putBack(Wave wave) {
    wave.addTo(values, ticks, 1);
  }
}
