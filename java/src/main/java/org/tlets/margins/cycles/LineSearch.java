package org.tlets.margins.cycles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.util.numerics.Periodogram;
import org.tlets.util.numerics.Quantiles;

/**
 * Finds cycles of unknown period as sharp lines in a periodogram. The strongest is taken out, and
 * the rest searched again, so that a tide's small constituents show beside its great ones.
 */
final class LineSearch {
  static final int MOST_LINES = 24;

  /** A line matters if it has this share of the variance that stronger ones leave. */
  private static final double HARMFUL = 0.01;

  /** Between two of the periodogram's frequencies, a line shows this share of its power. */
  private static final double SHOWN = 0.4;

  /** The chance that noise with a smooth spectrum shows a line anywhere. */
  private static final double FALSE_FIND = 1e-3;

  /** The noise is read from at most so many independent powers on each side. */
  private static final int NEIGHBOURS = 50;

  /** The longest period in days, and the fewest of them in the record. */
  private static final double LONGEST = 90;

  private static final int LEAST_CYCLES = 12;

  /**
   * A harmonic of the year is the yearly cycle's own if its period in days is over the first. Down
   * to the second it needs this share of the variance, since a steep season leaves a little there.
   */
  private static final double SEASONAL = 35;

  private static final double SHORT = 5;
  private static final double STRONG = 0.1;

  /** Two frequencies are one if they part by less than this share of a cycle in the record. */
  private static final double SAME = 0.15;

  /** A longer period is a wave, even if it is a whole number of steps. */
  private static final int LONGEST_WHOLE = 200;

  /** The periodogram has at most so many steps; the rest of a record only sharpens its lines. */
  private static final int MOST_STEPS = 1 << 20;

  private static final int TURNS = 4;

  /** The periods that are whole numbers of steps, and the other lines, strongest first. */
  final List<Integer> wholes = new ArrayList<>();

  final List<Wave> waves = new ArrayList<>();

  private final Anomalies data;
  private final double stepDays;
  private final double year;
  private final int size;

  /** The values that the periodogram holds. */
  private final int count;

  /** It takes the lines out of the data, whose year has so many steps. */
  LineSearch(Anomalies data, double stepDays, double year) {
    this.data = data;
    this.stepDays = stepDays;
    this.year = year;
    size = 2 * Integer.highestOneBit((int) Math.min(MOST_STEPS, data.span()) - 1);
    count = within(size);
    Periodogram periodogram = new Periodogram(size);
    for (int round = 1; round <= MOST_LINES; round++) {
      double[] laid = new double[size];
      for (int i = 0; i < count; i++) {
        laid[data.ticks[i] - data.ticks[0]] = data.values[i];
      }
      int peak = peak(periodogram.of(laid));
      if (peak < 0 || !take(located(peak / (double) size))) {
        break;
      }
      if (Integer.bitCount(round) == 1) {
        polish();
      }
    }
    polish();
  }

  /** The highest that stands out from its neighbours and may matter; or -1. */
  private int peak(double[] powers) {
    double least = SHOWN * HARMFUL * data.squares() / data.values.length * count * count / 2;
    double span = Math.min(size, data.span());
    int first = (int) Math.ceil(size * Math.max(stepDays / LONGEST, LEAST_CYCLES / span));
    int best = -1;
    for (int k = first; k < powers.length; k++) {
      boolean top =
          powers[k] > least
              && powers[k] >= powers[k - 1]
              && (k + 1 == powers.length || powers[k] > powers[k + 1]);
      if (top && standsOut(powers, k)) {
        best = k;
        least = powers[k];
      }
    }
    return best;
  }

  /** By the exact chance that one exponential value is so many times the median of some others. */
  private boolean standsOut(double[] powers, int peak) {
    double spacing = size / (double) count;
    int reach = (int) Math.min(NEIGHBOURS * spacing, 0.6 * peak);
    double[] near =
        Arrays.copyOfRange(powers, peak - reach, Math.min(powers.length, peak + reach + 1));
    // Most peaks fall short of what endless neighbours would ask, which a count shows without a
    // median.
    double modest = powers[peak] * Math.log(2) / Math.log(count / 2.0 / FALSE_FIND);
    int under = 0;
    for (double power : near) {
      under += power < modest ? 1 : 0;
    }
    if (2 * under < near.length) {
      return false;
    }
    double ratio = powers[peak] / Quantiles.median(near);
    int others = (int) (near.length / spacing);
    double chance = 1;
    for (int i = 0; i < others / 2; i++) {
      chance /= 1 + ratio / (others - i);
    }
    return chance * count / 2 < FALSE_FIND;
  }

  /** Broken seasons repeat a line at each cycle a year from it, so the highest copy is sought. */
  private double located(double start) {
    double frequency = start;
    for (long steps = size; ; steps *= 2) {
      int used = within(steps);
      for (int turn = 0; turn < TURNS; turn++) {
        frequency = Wave.sharpen(frequency, data.ticks, data.values, used);
      }
      if (used == data.ticks.length) {
        break;
      }
    }
    for (int sign = -1; sign <= 1 && data.span() > year; sign += 2) {
      while (squares(frequency + sign / year) > squares(frequency)) {
        frequency =
            Wave.sharpen(frequency + sign / year, data.ticks, data.values, data.ticks.length);
      }
    }
    return Math.abs(frequency - Math.rint(frequency));
  }

  private double squares(double frequency) {
    return Wave.fit(frequency, data.ticks, data.values).squares();
  }

  /** Takes a line out, keeps it if it is a short cycle, and says whether to look for more. */
  private boolean take(double frequency) {
    Wave wave = Wave.fit(frequency, data.ticks, data.values);
    double share = wave.squares() / data.squares();
    if (!(share >= HARMFUL && showsInChanges(wave))) {
      return false;
    }
    double days = stepDays / frequency;
    boolean yearly =
        data.span() > 2 * year
            && isSame(frequency, Math.rint(frequency * year) / year)
            && days > (share < STRONG ? SHORT : SEASONAL);
    boolean kept = !yearly && days <= LONGEST;
    int whole = (int) Math.rint(1 / frequency);
    if (kept && whole <= LONGEST_WHOLE && isSame(frequency, 1.0 / whole)) {
      wholes.add(whole);
      data.takeMeans(whole);
    } else {
      wave.addTo(data.values, data.ticks, -1);
      if (kept) {
        waves.add(wave);
      }
    }
    return true;
  }

  /**
   * Regular gaps, such as weekends, copy slow changes to their own frequency. Unlike a cycle, such
   * a copy does not show from one step to the next.
   */
  private boolean showsInChanges(Wave wave) {
    double[] own = new double[data.ticks.length];
    wave.addTo(own, data.ticks, 1);
    double shared = 0;
    double squares = 0;
    for (int i = 1; i < own.length; i++) {
      double change = data.ticks[i] == data.ticks[i - 1] + 1 ? own[i] - own[i - 1] : 0;
      shared += change * (data.values[i] - data.values[i - 1]);
      squares += change * change;
    }
    return shared > squares / 2;
  }

  /** Each line's frequency was pulled a little by those that were found after it. */
  private void polish() {
    waves.replaceAll(
        wave -> {
          data.putBack(wave);
          return data.take(
              Wave.sharpen(wave.frequency(), data.ticks, data.values, data.ticks.length));
        });
  }

  private boolean isSame(double frequency, double other) {
    return Math.abs(frequency - other) * data.span() < SAME;
  }

  /** The number of values in the first so many steps. */
  private int within(long steps) {
    if (steps >= data.span()) {
      return data.ticks.length;
    }
    int found = Arrays.binarySearch(data.ticks, (int) (data.ticks[0] + steps));
    return found >= 0 ? found : -found - 1;
  }
}
