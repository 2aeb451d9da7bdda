package org.tlets.data.screen;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** Finds a step in yearly values that is too great for a climate, as a change of unit leaves. */
final class UnitChange {
  /** A step of this many standard deviations needs so many values on each side. */
  private static final double GROSS = 6;

  private static final int BESIDE_GROSS = 3;

  /** Floods vary too much for that, so a factor of this also counts, with less of both. */
  private static final double FACTOR = 8;

  private static final double CLEAR = 2.5;
  private static final int BESIDE_CLEAR = 8;

  private UnitChange() {}

  /**
   * In values that are in the order of time.
   *
   * @param amounts whether they are compared by their ratios
   */
  static Optional<Notice> find(double[] values, double[] years, boolean amounts) {
    int[] steps =
        IntStream.range(0, values.length)
            .filter(t -> amounts ? values[t] > 0 : !Double.isNaN(values[t]))
            .toArray();
    double[] own =
        Arrays.stream(Vectors.pick(values, steps))
            .map(value -> amounts ? Math.log(value) : value)
            .toArray();
    int count = own.length;
    double mean = Vectors.sum(own) / count;
    int split = 0;
    double explained = 0;
    double sum = 0;
    for (int before = 1; before <= count - BESIDE_GROSS; before++) {
      sum += own[before - 1] - mean;
      double squares = sum * sum * count / before / (count - before);
      if (before >= BESIDE_GROSS && squares > explained) {
        explained = squares;
        split = before;
      }
    }
    if (split == 0) {
      return Optional.empty();
    }
    double rise = Math.sqrt(explained * count / split / (count - split));
    double spread =
        Math.sqrt(Math.max(0, Spread.variance(own) * (count - 1) - explained) / (count - 2));
    boolean clear =
        amounts
            && Math.min(split, count - split) >= BESIDE_CLEAR
            && rise > Math.max(Math.log(FACTOR), CLEAR * spread);
    if (!clear && !(rise > GROSS * spread)) {
      return Optional.empty();
    }
    double[] seen = Vectors.pick(values, steps);
    return Optional.of(
        new Notice(
            "unit",
            "The values jump from about "
                + Words.number(Quantiles.median(Arrays.copyOf(seen, split)), 3)
                + " to about "
                + Words.number(Quantiles.median(Arrays.copyOfRange(seen, split, count)), 3)
                + " in "
                + (long) years[steps[split]]
                + ", as a change of unit, of gauge or a new dam would leave them. Convert them, or fit the later years."));
  }
}
