package org.tlets.data.clusters;

import java.util.Arrays;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Counts a record's steps and exceedances by their age: the number of steps just before them that
 * had no exceedance. The last age stands for all older ones.
 *
 * <p>A gap may hide an exceedance, so after one, and at a season's start, the age is uncertain. A
 * step is then shared among the ages by their chances, taking the exceedances as a renewal process
 * with these very hazards. The counting is repeated until those settle.
 */
final class Hazards {
  /** The columns of {@link #beyond}. The last two are over all ages. */
  static final int STEPS = 0;

  static final int EVENTS = 1;
  static final int RATES = 2;
  static final int ALL_EVENTS = 3;
  static final int ALL_RATES = 4;

  private static final int MOST_ROUNDS = 50;
  private static final double TOLERANCE = 1e-4;

  private final Series series;
  private final int[] blockEnds;
  private final double level;
  private final double[] rates;
  private final int oldest;

  /** Entry [block][column][age], for the first three columns. */
  private final double[][][] counts;

  /** The chance of an exceedance at each age. */
  private final double[] hazards;

  /** The chance of each age at the step in hand. Only those from first to last can be above 0. */
  private final double[] ages;

  private int first;
  private int last;

  /** The rates are summed beside the steps, and have one entry for each day of the calendar. */
  Hazards(Series series, int[] blockEnds, double level, double[] rates, int oldest) {
    this(series, blockEnds, level, rates, new double[oldest + 1]);
    Arrays.fill(hazards, share());
    settle(Vectors.filled(blockEnds.length, 1));
  }

  private Hazards(Series series, int[] blockEnds, double level, double[] rates, double[] hazards) {
    this.series = series;
    this.blockEnds = blockEnds;
    this.level = level;
    this.rates = rates;
    this.hazards = hazards;
    oldest = hazards.length - 1;
    counts = new double[blockEnds.length][RATES + 1][oldest + 1];
    ages = new double[oldest + 1];
  }

  /** The counts under the hazards of the blocks with these weights. */
  Hazards refitted(double[] weights) {
    Hazards other = new Hazards(series, blockEnds, level, rates, hazards.clone());
    other.settle(weights);
    return other;
  }

  /** For each block, the sums over the ages of k or more. */
  double[][] beyond(int k) {
    double[][] sums = new double[counts.length][ALL_RATES + 1];
    for (int b = 0; b < sums.length; b++) {
      for (int column = STEPS; column <= RATES; column++) {
        sums[b][column] = Arrays.stream(counts[b][column], k, oldest + 1).sum();
      }
      sums[b][ALL_EVENTS] = Vectors.sum(counts[b][EVENTS]);
      sums[b][ALL_RATES] = Vectors.sum(counts[b][RATES]);
    }
    return sums;
  }

  private void settle(double[] weights) {
    double share = share();
    double change = 1;
    for (int round = 0; round < MOST_ROUNDS && change > TOLERANCE; round++) {
      count();
      change = update(weights, share);
    }
  }

  /** The share of exceedances, which is neither 0 nor 1. */
  private double share() {
    long above = Arrays.stream(series.values()).filter(value -> value > level).count();
    return (above + 0.5) / (series.observed() + 1);
  }

  private void count() {
    Arrays.stream(counts).flatMap(Arrays::stream).forEach(row -> Arrays.fill(row, 0));
    double[] values = series.values();
    int block = 0;
    int t = 0;
    for (int end : series.seasonEnds()) {
      startSeason();
      for (; t < end; t++) {
        if (t % 65536 == 0) {
          Workers.checkCancelled();
        }
        while (t >= blockEnds[block]) {
          block++;
        }
        if (Double.isNaN(values[t])) {
          passGap();
        } else {
          observe(values[t] > level, rates[series.calendar().day(t)], counts[block]);
        }
      }
    }
  }

  /** Gives the greatest change. Each age has one more step, at the overall share. */
  private double update(double[] weights, double share) {
    double change = 0;
    for (int age = 0; age <= oldest; age++) {
      double events = share;
      double steps = 1;
      for (int b = 0; b < counts.length; b++) {
        events += weights[b] * counts[b][EVENTS][age];
        steps += weights[b] * counts[b][STEPS][age];
      }
      change = Math.max(change, Math.abs(events / steps - hazards[age]));
      hazards[age] = events / steps;
    }
    return change;
  }

  /** The stationary chances, up to a factor. */
  private void startSeason() {
    ages[0] = 1;
    for (int age = 1; age <= oldest; age++) {
      ages[age] = ages[age - 1] * (1 - hazards[age - 1]);
    }
    ages[oldest] /= hazards[oldest];
    first = 0;
    last = oldest;
  }

  private void passGap() {
    double hidden = 0;
    for (int age = first; age <= last; age++) {
      hidden += ages[age] * hazards[age];
      ages[age] *= 1 - hazards[age];
    }
    grow();
    ages[0] = hidden;
    first = 0;
  }

  private void observe(boolean exceeds, double rate, double[][] block) {
    double total = 0;
    for (int age = first; age <= last; age++) {
      ages[age] *= exceeds ? hazards[age] : 1 - hazards[age];
      total += ages[age];
    }
    for (int age = first; age <= last; age++) {
      ages[age] /= total;
      block[STEPS][age] += ages[age];
      block[EVENTS][age] += exceeds ? ages[age] : 0;
      block[RATES][age] += rate * ages[age];
    }
    if (exceeds) {
      Arrays.fill(ages, first, last + 1, 0);
      ages[0] = 1;
      first = 0;
      last = 0;
    } else {
      grow();
    }
  }

  /** Each age's chance passes to the next. */
  private void grow() {
    for (int age = Math.min(last, oldest - 1); age >= first; age--) {
      ages[age + 1] += ages[age];
      ages[age] = 0;
    }
    first = Math.min(first + 1, oldest);
    last = Math.min(last + 1, oldest);
  }
}
