package org.tlets.event;

import java.util.Arrays;
import java.util.function.Consumer;
import org.tlets.numerics.Quantiles;

/**
 * The highest values of a run of simulated seasons, which are all that a question about extremes
 * needs. Within a season they come in order of time.
 */
public final class Peaks {
  /** The floor is guessed to keep this much more than was asked for. */
  private static final double SPARE = 1.25;

  private final double total;
  private final double floor;
  private int size;
  private int[] seasons;
  private int[] days;
  private double[] values;

  private Histogram histogram;

  private Peaks(long total, double floor, double share) {
    this.total = total;
    this.floor = floor;
    int capacity = (int) (Math.min(1, 1.2 * share) * total) + 16;
    seasons = new int[capacity];
    days = new int[capacity];
    values = new double[capacity];
  }

  /**
   * At least the given share of a run's values.
   *
   * @param sample some thousands of values with the run's distribution, from which to guess a floor
   * @param run adds all of the run's values that exceed the floor; it may be called again
   */
  public static Peaks collect(long total, double share, double[] sample, Consumer<Peaks> run) {
    double few = 1.0 / sample.length;
    double kept = SPARE * share + 4 * Math.sqrt(share * few) + 4 * few;
    while (true) {
      double floor = kept >= 1 ? Double.NEGATIVE_INFINITY : Quantiles.exceeded(sample, kept);
      Peaks peaks = new Peaks(total, floor, kept);
      run.accept(peaks);
      peaks.histogram = Histogram.of(peaks.values, peaks.size, peaks.total);
      if (kept >= 1 || peaks.histogram.holds(share)) {
        return peaks;
      }
      kept *= 2;
    }
  }

  /** The peaks of one long series, cut into seasons of this length from a given time on. */
  public static Peaks ofSeries(double[] series, int from, int length, double share) {
    int total = series.length - from;
    double[] sample = new double[Math.min(total, 4096)];
    Arrays.setAll(sample, i -> series[from + (int) ((long) i * total / sample.length)]);
    return collect(
        total,
        share,
        sample,
        peaks -> {
          double floor = peaks.floor;
          for (int t = from; t < series.length; t++) {
            if (series[t] > floor) {
              peaks.add((t - from) / length, (t - from) % length, series[t]);
            }
          }
        });
  }

  public double floor() {
    return floor;
  }

  public void add(int season, int day, double value) {
    if (size == values.length) {
      seasons = Arrays.copyOf(seasons, 2 * size);
      days = Arrays.copyOf(days, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    seasons[size] = season;
    days[size] = day;
    values[size++] = value;
  }

  public int size() {
    return size;
  }

  public int season(int peak) {
    return seasons[peak];
  }

  public int day(int peak) {
    return days[peak];
  }

  public double value(int peak) {
    return values[peak];
  }

  /** The run's own quantiles. */
  public Histogram histogram() {
    return histogram;
  }
}
