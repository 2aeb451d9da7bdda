package org.tlets.risk.event;

import org.tlets.tpd.model.SeasonRuns;
import org.tlets.util.numerics.Quantiles;

/**
 * The highest values of a run of simulated seasons, which are all that a question about extremes
 * looks at. They come day by day. They last until their run is used again.
 */
public final class Peaks {
  /** The floor is guessed to keep this much more than was asked for. */
  private static final double SPARE = 1.15;

  /** It is guessed from one value in so many, and from a number of values in this range. */
  private static final int SPARSENESS = 128;

  private static final int LEAST_SAMPLE = 256;
  private static final int MOST_SAMPLE = 4096;

  /** Steps of this share of a run fall evenly on its days and its seasons. */
  private static final double GOLDEN = 0.6180339887498949;

  final SeasonRuns run;

  /** Each day's peaks lie from its entry to just before the next one. */
  final int[] starts;

  private final int stride;
  private final int dropped;
  private final Histogram histogram;

  /** At least this share of the run's values. */
  public Peaks(SeasonRuns run, double share) {
    this(run, share, 1, Histogram.FINE);
  }

  /** Peaks on the last of every so many days alone, with rougher quantiles that come sooner. */
  public Peaks(SeasonRuns run, double share, int stride) {
    this(run, share, stride, Histogram.COARSE);
  }

  private Peaks(SeasonRuns run, double share, int stride, int dropped) {
    this.dropped = dropped;
    this.run = run;
    this.stride = stride;
    starts = new int[run.length() + 1];
    double[] sample = sample();
    double few = 1.0 / sample.length;
    double kept = SPARE * share + 2.5 * Math.sqrt(share * few) + 2 * few;
    Histogram found = null;
    for (; found == null && kept < 1; kept *= 2) {
      Histogram tried = collect((float) Quantiles.exceeded(sample, kept));
      found = tried.holds(share) ? tried : null;
    }
    histogram = found == null ? collect(run.least()) : found;
  }

  private double[] sample() {
    int total = run.count() * run.length();
    double[] sample =
        new double[Math.max(LEAST_SAMPLE, Math.min(MOST_SAMPLE, total / stride / SPARSENESS))];
    for (int i = 0; i < sample.length; i++) {
      double place = i * GOLDEN;
      sample[i] = run.values()[(int) ((place - (int) place) * total)];
    }
    return sample;
  }

  private Histogram collect(float floor) {
    int count = run.count();
    for (int day = 0; day < run.length(); day++) {
      run.reservePeaks(starts[day] + count);
      int looked = (day + 1) % stride == 0 ? count : 0;
      starts[day + 1] = sift(run.values(), day * count, looked, floor, run.peaks(), starts[day]);
    }
    int days = run.length() / stride;
    return Histogram.of(run.values(), run.peaks(), size(), floor, (double) count * days, dropped);
  }

  /** Marks come first, as a branch would be mistaken too often and a store would hold loads up. */
  private static int sift(float[] values, int from, int count, float floor, int[] kept, int first) {
    float under = Math.nextDown(floor);
    int size = first;
    for (int start = from; start < from + count; start += Long.SIZE) {
      long marks = 0;
      for (int i = Math.min(start + Long.SIZE, from + count) - 1; i >= start; i--) {
        marks = 2 * marks + (Float.floatToRawIntBits(under - values[i]) >>> 31);
      }
      for (; marks != 0; marks &= marks - 1) {
        kept[size++] = start + Long.numberOfTrailingZeros(marks);
      }
    }
    return size;
  }

  public int size() {
    return starts[run.length()];
  }

  public int season(int peak) {
    return run.peaks()[peak] % run.count();
  }

  public int day(int peak) {
    return run.peaks()[peak] / run.count();
  }

  public double value(int peak) {
    return run.values()[run.peaks()[peak]];
  }

  /** The run's own quantiles. */
  public Histogram histogram() {
    return histogram;
  }
}
