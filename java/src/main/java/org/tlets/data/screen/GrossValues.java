package org.tlets.data.screen;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Notice;

/**
 * Finds values that lie farther out than the record's own tail could reach. The tail is taken from
 * the peaks below them, with its shape unknown, so the heavier it is the more it excuses.
 */
final class GrossValues {
  /** A sound record is suspected with about this chance, at each end. */
  private static final double CHANCE = 1e-3;

  /** A gross value is at least this many times as far from the middle as the next. */
  private static final double LEAST_RATIO = 2.5;

  /** A record is cut into this many blocks, about a third of which hold a peak. */
  private static final int BLOCKS = 900;

  /** The tail rests on at least and at most so many peaks. */
  private static final int LEAST_PEAKS = 15;

  private static final int MOST_PEAKS = 100;

  /** Counts with fewer different peaks have no tail to judge by, short of this ratio. */
  private static final int LEAST_DISTINCT = 5;

  /** A great event tops all other peaks for so many steps after its own. */
  private static final int WAKE = 3;

  private GrossValues() {}

  /**
   * Gross values at one end.
   *
   * @param sign 1 for the high end, and -1 for the low
   * @param inner how far the other values reach
   * @param steps where they are
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  record Far(int sign, double inner, int[] steps) {}

  /** Judges both ends of values that have no gaps. */
  static List<Notice> find(double[] values, Places places) {
    return find(values).stream()
        .map(far -> notice(values, far.sign, far.inner, far.steps, places))
        .toList();
  }

  /** The gross values at each end that has any. */
  static List<Far> find(double[] values) {
    int stride = Math.max(1, values.length / 500);
    double middle =
        Quantiles.median(
            IntStream.range(0, values.length / stride)
                .mapToDouble(i -> values[i * stride])
                .toArray());
    return IntStream.of(1, -1)
        .boxed()
        .flatMap(sign -> atEnd(values, sign, middle).stream())
        .toList();
  }

  private static List<Far> atEnd(double[] values, int sign, double middle) {
    double[] peaks = peaks(values, sign, middle, 1);
    // The innermost gap is the one to report, so that no gross value hides behind another.
    for (int above = Math.min(peaks.length / 3, peaks.length - 2 * LEAST_PEAKS);
        above > 0;
        above--) {
      int next = peaks.length - 1 - above;
      if (peaks[next] > 0
          && peaks[next + 1] > LEAST_RATIO * peaks[next]
          && isPastTheTail(peaks, next, CHANCE)) {
        double inner = peaks[next];
        int[] beyond =
            IntStream.range(0, values.length)
                .filter(t -> sign * values[t] - sign * middle > inner)
                .toArray();
        if (isSeason(beyond, values.length)) {
          continue;
        }
        Far far = pastTheGap(values, sign, middle, inner, beyond);
        boolean gross =
            beyond.length == above
                ? !isNoise(values, sign, above)
                : !isRunIn(values, sign, beyond)
                    && !diesAway(values, far, beyond)
                    && !isCluster(values, sign, middle, inner);
        return gross ? List.of(far) : List.of();
      }
    }
    return List.of();
  }

  /** The true values beside a slip may top the other peaks too, but not by much. */
  private static Far pastTheGap(
      double[] values, int sign, double middle, double inner, int[] beyond) {
    double last = inner;
    for (double distance :
        Arrays.stream(beyond)
            .mapToDouble(t -> sign * values[t] - sign * middle)
            .sorted()
            .toArray()) {
      if (distance > LEAST_RATIO * last) {
        int[] past =
            Arrays.stream(beyond)
                .filter(t -> sign * values[t] - sign * middle >= distance)
                .toArray();
        return new Far(sign, middle + sign * last, past);
      }
      last = distance;
    }
    return new Far(sign, middle + sign * inner, beyond);
  }

  /** Many values that come back all through the record are its floods, above its frozen months. */
  private static boolean isSeason(int[] beyond, int count) {
    return beyond.length > 0.02 * count
        && Arrays.stream(beyond).mapToLong(t -> 10L * t / count).distinct().count() >= 8;
  }

  /** The distances from the middle of the block maxima that top their neighbours, ascending. */
  private static double[] peaks(double[] values, int sign, double middle, int least) {
    int size = Math.max(least, values.length / BLOCKS);
    double[] blocks = new double[(values.length + size - 1) / size];
    for (int b = 0; b < blocks.length; b++) {
      double most = Double.NEGATIVE_INFINITY;
      for (int t = b * size, end = Math.min(values.length, t + size); t < end; t++) {
        most = sign * values[t] > most ? sign * values[t] : most;
      }
      blocks[b] = most - sign * middle;
    }
    int count = 0;
    double[] peaks = new double[blocks.length];
    for (int b = 0; b < blocks.length; b++) {
      if ((b == 0 || blocks[b] > blocks[b - 1])
          && (b == blocks.length - 1 || blocks[b] >= blocks[b + 1])) {
        peaks[count++] = blocks[b];
      }
    }
    peaks = Arrays.copyOf(peaks, count);
    Arrays.sort(peaks);
    return peaks;
  }

  private static boolean isPastTheTail(double[] peaks, int next, double chance) {
    int count = Math.min(MOST_PEAKS, (next + 1) / 2);
    double threshold = peaks[next - count];
    // Rounded peaks that tie with the threshold would pass for a sign of a heavy tail.
    double[] excesses =
        Arrays.stream(peaks, next - count + 1, next + 1)
            .map(peak -> peak - threshold)
            .filter(excess -> excess > 0)
            .toArray();
    if (Arrays.stream(excesses).distinct().count() < LEAST_DISTINCT) {
      return peaks[next + 1] > LEAST_DISTINCT * peaks[next];
    }
    return chanceOfReaching(excesses, peaks[next + 1] - threshold) < chance;
  }

  /**
   * The chance that one more excess reaches a level, given that it tops the others. They are
   * generalized Pareto with a positive shape, whose prior is flat. For a fixed ratio r of shape to
   * scale, log(1 + r y) is exponential, so only r needs a sum.
   *
   * @param excesses in ascending order
   */
  static double chanceOfReaching(double[] excesses, double level) {
    int count = excesses.length;
    double largest = excesses[count - 1];
    double mean = Arrays.stream(excesses).sum() / count;
    double[] weights = new double[80];
    double[] chances = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      double ratio = Math.exp(-5 + 0.25 * k) / mean;
      double logs = 0;
      for (double excess : excesses) {
        logs += Math.log1p(ratio * excess);
      }
      double top = Math.log1p(ratio * largest);
      double total = logs + top;
      // With a flat prior on the shape and on the scale's logarithm, the shape integrates out.
      weights[k] = count * Math.log(ratio) - logs - (count - 1) * Math.log(total);
      chances[k] = Math.pow(1 + (Math.log1p(ratio * level) - top) / total, 1 - count);
    }
    double most = Arrays.stream(weights).max().orElseThrow();
    double sum = 0;
    double chance = 0;
    for (int k = 0; k < weights.length; k++) {
      double weight = Math.exp(weights[k] - most);
      sum += weight;
      chance += weight * chances[k];
    }
    return chance / sum;
  }

  /**
   * A cycle can hide that its noise has a heavy tail. So lone values must also stand out from their
   * neighbours by more than the noise could.
   */
  private static boolean isNoise(double[] values, int sign, int count) {
    int last = values.length - 1;
    double[] noise = new double[values.length];
    Arrays.setAll(
        noise,
        t -> values[t] - (values[t == 0 ? 1 : t - 1] + values[t == last ? t - 1 : t + 1]) / 2);
    double[] peaks = peaks(noise, sign, 0, 1);
    int next = peaks.length - 1 - count;
    return next > LEAST_PEAKS && !isPastTheTail(peaks, next, 2 * CHANCE);
  }

  /** Long clusters have fewer peaks than they seem to, so blocks as long as one judge again. */
  private static boolean isCluster(double[] values, int sign, double middle, double inner) {
    double high = sign * Quantiles.of(values, 0.5 + 0.4 * sign)[0];
    int steps = 0;
    int runs = 0;
    for (int t = 0; t < values.length; t++) {
      if (sign * values[t] > high) {
        steps++;
        runs += t == 0 || sign * values[t - 1] <= high ? 1 : 0;
      }
    }
    double[] peaks = peaks(values, sign, middle, 1 + steps / Math.max(1, runs));
    int next = (int) Arrays.stream(peaks).filter(peak -> peak <= inner).count() - 1;
    return next < LEAST_PEAKS || !isPastTheTail(peaks, next, CHANCE / 2);
  }

  /** Whether the values only settle from the record's start, as a simulation's do. */
  private static boolean isRunIn(double[] values, int sign, int[] beyond) {
    int settled = 0;
    while (settled + 1 < values.length && sign * values[settled] > sign * values[settled + 1]) {
      settled++;
    }
    double start = sign * values[0];
    return settled > 1
        && beyond[0] == 0
        && Arrays.stream(beyond).skip(settled).allMatch(t -> sign * values[t] < start)
        && beyond[Math.min(beyond.length - 1, 1)] == 1;
  }

  /** A slip leaves the next values alone, but a great event comes at once and then recedes. */
  private static boolean diesAway(double[] values, Far far, int[] beyond) {
    int top = beyond[0];
    int end = top;
    while (end + 1 < values.length && far.sign * values[end] > far.sign * values[end + 1]) {
      end++;
    }
    int last = far.steps[far.steps.length - 1];
    return beyond.length > WAKE
        && beyond[WAKE] == top + WAKE
        && end > Math.max(last, top + WAKE)
        && IntStream.range(top + 1, Math.min(end, last + 1))
            .allMatch(t -> values[t] / values[t + 1] < LEAST_RATIO);
  }

  private static Notice notice(
      double[] values, int sign, double inner, int[] beyond, Places places) {
    double farthest =
        sign * Arrays.stream(beyond).mapToDouble(t -> sign * values[t]).max().orElseThrow();
    String side = sign > 0 ? "above" : "below";
    String rest = Screening.show(inner);
    if (beyond.length == 1) {
      return new Notice(
          "gross",
          "The value "
              + Screening.showExactly(farthest)
              + " is far "
              + side
              + " all others, which reach "
              + rest
              + ", even for a tail like theirs. It lies "
              + places.of(beyond)
              + ", and may be a slip, which would sway every answer. If it is one, correct it or replace it with NA.");
    }
    double nearest =
        sign * Arrays.stream(beyond).mapToDouble(t -> sign * values[t]).min().orElseThrow();
    return new Notice(
        "gross",
        beyond.length
            + " values, up to "
            + Screening.show(farthest)
            + ", are far "
            + side
            + " the rest, which reach "
            + rest
            + ", even for a tail like theirs. They lie "
            + places.of(beyond)
            + ", and may be slips or in another unit. If so, correct them, or set the values "
            + side
            + " "
            + Screening.showExactly(roundBetween(inner, nearest))
            + " to NA.");
  }

  /** A short number strictly between two others, and near the first. */
  private static double roundBetween(double inner, double outer) {
    double near = inner + (outer - inner) / 10;
    double shown = Double.parseDouble(Screening.show(near));
    return (shown - inner) * (outer - shown) > 0 ? shown : near;
  }
}
