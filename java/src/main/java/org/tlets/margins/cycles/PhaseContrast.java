package org.tlets.margins.cycles;

import java.util.Arrays;
import org.tlets.util.numerics.Normal;

/**
 * Whether a known period, such as a day, changes how often low, middling or high levels are passed.
 * Counts show a cycle in the spread or in the chance of rain as well as one in the mean.
 */
final class PhaseContrast {
  /** The levels, as normal scores. */
  private static final double[] SCORES = {-1.8, -0.9, 0, 0.9, 1.8};

  /** The cycles are dealt in turn to so many groups, whose differences give the noise. */
  private static final int GROUPS = 23;

  private static final int LEAST_CYCLES = 8;

  /** Finer phases are joined, as each would have too few values. */
  private static final int MOST_PHASES = 24;

  /** The phases' variance is clear at this multiple of the noise's. */
  private static final double CLEAR = 10;

  /** In normal scores. A working week with less changes a spell's chance by about a tenth. */
  private static final double HARMFUL = 0.01;

  private final int base;
  private final int phases;

  /** Entry [grade][group * phases + phase] counts the values that pass so many levels, or more. */
  private final double[][] counts;

  /** For a period that holds a whole number of a shorter one, whose own cycle does not count. */
  PhaseContrast(Anomalies data, int period, int shorter) {
    base = Math.min(shorter, MOST_PHASES);
    phases = shorter == 1 ? Math.min(period, MOST_PHASES) : period / shorter * base;
    counts = new double[SCORES.length + 1][GROUPS * phases];
    double[] levels = data.quantiles(Arrays.stream(SCORES).map(Normal::cdf).toArray());
    for (int i = 0; i < data.ticks.length && data.span() >= (double) LEAST_CYCLES * period; i++) {
      int grade = 0;
      for (double level : levels) {
        grade += data.values[i] > level ? 1 : 0;
      }
      long place = data.ticks[i] - (long) data.ticks[0];
      counts[grade][
          (int) ((phases == period ? place : place * phases / period) % counts[grade].length)]++;
    }
    for (int grade = SCORES.length - 1; grade >= 0; grade--) {
      for (int cell = 0; cell < counts[0].length; cell++) {
        counts[grade][cell] += counts[grade + 1][cell];
      }
    }
  }

  boolean matters() {
    for (int k = 0; k < SCORES.length; k++) {
      if (matters(surplus(counts[k + 1]), Normal.density(SCORES[k]))) {
        return true;
      }
    }
    return false;
  }

  private boolean matters(double[] surplus, double density) {
    double signal = 0;
    double noise = 0;
    double total = 0;
    for (int phase = 0; phase < phases; phase++) {
      double sum = 0;
      double seen = 0;
      int groups = 0;
      for (int cell = phase; cell < surplus.length; cell += phases) {
        sum += surplus[cell];
        seen += counts[0][cell];
        groups += counts[0][cell] > 0 ? 1 : 0;
      }
      if (groups >= LEAST_CYCLES) {
        for (int cell = phase; cell < surplus.length; cell += phases) {
          double error = surplus[cell] - sum * counts[0][cell] / seen;
          noise += error * error / seen * groups / (groups - 1);
        }
        signal += sum * sum / seen;
        total += seen;
      }
    }
    return signal > CLEAR * noise && signal - noise > HARMFUL * total * density * density;
  }

  /** Each cell's count, less what its group has at that phase of the shorter period. */
  private double[] surplus(double[] passed) {
    double[] surplus = new double[passed.length];
    for (int start = 0; start < passed.length; start += phases) {
      for (int first = start; first < start + base; first++) {
        double sum = 0;
        double seen = 0;
        for (int cell = first; cell < start + phases; cell += base) {
          sum += passed[cell];
          seen += counts[0][cell];
        }
        for (int cell = first; cell < start + phases && seen > 0; cell += base) {
          surplus[cell] = passed[cell] - counts[0][cell] * sum / seen;
        }
      }
    }
    return surplus;
  }
}
