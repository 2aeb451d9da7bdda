package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.margins.Gpd;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * One GPD for all of a season's values above one threshold, and its posterior. Those values fall
 * where the season's extremes do, so its quiet part has no say.
 */
final class PooledTail {
  /** Fewer excesses than this cannot support a GPD. */
  private static final int LEAST_EXCESSES = 10;

  /** Worth fewer independent values than this, they leave the tail mostly to its prior. */
  private static final double FEW_INDEPENDENT = 8;

  /** With fewer recorded values than this among the excesses, rounding hides the tail's shape. */
  private static final int FEW_MARKS = 4;

  final double threshold;
  final Gpd best;

  /** How many independent values the excesses are worth. */
  final double independent;

  /** Each block's part in the error of the excesses' size. */
  final double[] residuals;

  /** The excesses in order of time, each with its time and whether it is censored. */
  final double[] excesses;

  final int[] times;
  final boolean[] censored;
  final TailSample sample;

  private final int marks;
  private final double shape;
  private final RecordTop top;

  /** For a tail of the upper of two populations, the tail of both; otherwise null. */
  private final PooledTail both;

  /** From a series without its trend, and as it was recorded. A shape of NaN is estimated. */
  PooledTail(Pooled pooled, double[] flat, Series asRecorded, double shape, int[] blockEnds) {
    this(pooled, flat, asRecorded, new RecordTop(asRecorded), Double.NaN, shape, blockEnds);
  }

  /** The same, with the record's top, and the step that it was rounded to or NaN. */
  PooledTail(
      Pooled pooled,
      double[] flat,
      Series asRecorded,
      RecordTop top,
      double step,
      double shape,
      int[] blockEnds) {
    this.shape = shape;
    this.top = top;
    both = null;
    double[] recorded = asRecorded.values();
    double[] least = top.least(flat, step);
    threshold = pooled.threshold;
    times = Arrays.stream(pooled.order).filter(t -> least[t] > threshold).sorted().toArray();
    excesses = Arrays.stream(times).mapToDouble(t -> least[t] - threshold).toArray();
    censored = flags();
    marks =
        top.atCeiling()
            ? FEW_MARKS
            : (int)
                Arrays.stream(times).mapToDouble(t -> recorded[t]).distinct().limit(FEW_MARKS).count();
    requireEnough(asRecorded, Arrays.stream(pooled.order).filter(top::isCensored).count());
    sample = censoredAt(Double.POSITIVE_INFINITY);
    best = sample.fit(shape);
    residuals = new double[blockEnds.length];
    independent = sample.exact.length / designEffect(blockEnds);
  }

  /** The part of a tail above a higher threshold. */
  private PooledTail(PooledTail both, double threshold, int[] blockEnds) {
    this.both = both;
    this.threshold = threshold;
    shape = both.shape;
    top = both.top;
    marks = both.marks;
    double rise = threshold - both.threshold;
    int[] kept =
        IntStream.range(0, both.times.length)
            .filter(i -> both.threshold + both.excesses[i] > threshold)
            .toArray();
    times = Arrays.stream(kept).map(i -> both.times[i]).toArray();
    excesses = Arrays.stream(kept).mapToDouble(i -> both.excesses[i] - rise).toArray();
    censored = flags();
    sample = censoredAt(Double.POSITIVE_INFINITY);
    // So few excesses would give any shape at all, so the best fit is the one that found them.
    best = sample.fit(0);
    residuals = new double[blockEnds.length];
    independent = sample.exact.length / designEffect(blockEnds);
  }

  /** The tail of its upper population, if it has two and its shape is free; or else itself. */
  PooledTail upper(int[] blockEnds) {
    return Double.isNaN(shape) && !top.atCeiling()
        ? UpperPopulation.start(this, blockEnds)
            .map(start -> new PooledTail(this, start, blockEnds))
            .orElse(this)
        : this;
  }

  /** Whether it is fitted to all values above the rule's quantile, just as they stand. */
  boolean isPlain() {
    return both == null && !top.isExplained();
  }

  /** The excesses, with all above this one censored there. */
  TailSample censoredAt(double most) {
    double[] exact = new double[excesses.length];
    double[] bounds = new double[excesses.length];
    int count = 0;
    for (int i = 0; i < excesses.length; i++) {
      if (censored[i] || excesses[i] > most) {
        bounds[i - count] = Math.min(most, excesses[i]);
      } else {
        exact[count++] = excesses[i];
      }
    }
    return new TailSample(
        Arrays.copyOf(exact, count), Arrays.copyOf(bounds, excesses.length - count));
  }

  SeasonalMargins.Tail summary() {
    return new SeasonalMargins.Tail(best, IndexSort.sorted(excesses), independent);
  }

  int size() {
    return excesses.length;
  }

  /** Draws of the GPD, given a standard normal for the error in the excesses' size in each. */
  TailPosterior posterior(double[] sizeErrors) {
    return Double.isNaN(shape) && !top.atCeiling()
        ? TailPosterior.of(sample, best, independent, sizeErrors)
        : TailPosterior.ofScale(sample, best, independent, sizeErrors);
  }

  List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>(top.warnings());
    if (marks < FEW_MARKS) {
      warnings.add(
          new Notice(
              "resolution",
              "The record is coarse: its tail holds only "
                  + marks
                  + " different values, too few to show its shape, so higher levels are guesses. Use finer data, or a lower `quantile` in fit_margins()."));
    }
    if (both != null) {
      warnings.add(
          new Notice(
              "populations",
              "The tail has two populations: its "
                  + excesses.length
                  + " most extreme values reach much further than the others lead up to, as rare storms do above the ordinary wind. Rare levels follow those alone, so their intervals are wide."));
    } else if (independent < FEW_INDEPENDENT && !top.atCeiling()) {
      warnings.add(
          new Notice(
              "exceedances",
              "The record is short: its "
                  + excesses.length
                  + " most extreme values come in so few clusters that they are worth about "
                  + Math.round(independent)
                  + " independent ones. Rare levels lean on the tail's prior. Use more years."));
    }
    return warnings;
  }

  /**
   * By how much clustering inflates the variance of the scale's score: the blocks' sums of squares
   * over the single terms'. A block with a large share of the excesses pulls the fit to itself, and
   * its square is scaled up for that.
   */
  private double designEffect(int[] blockEnds) {
    double[] scores = new double[excesses.length];
    Arrays.setAll(
        scores, i -> (censored[i] ? 1 : 0) - Math.log(Math.max(1e-9, best.survival(excesses[i]))));
    double mean = Vectors.sum(scores) / scores.length;
    double[] shares = new double[blockEnds.length];
    double single = 0;
    for (int i = 0, block = 0; i < scores.length; i++) {
      while (times[i] >= blockEnds[block]) {
        block++;
      }
      residuals[block] += scores[i] - mean;
      shares[block] += 1.0 / scores.length;
      single += (scores[i] - mean) * (scores[i] - mean);
    }
    double squares = 0;
    double concentration = 0;
    for (int b = 0; b < shares.length; b++) {
      squares += residuals[b] * residuals[b] / Math.max(0.1, 1 - shares[b]);
      concentration += shares[b] * shares[b];
    }
    // Excesses that are nearly all in one block are one event, whatever their scores.
    return concentration > 0.5 ? scores.length * concentration : Math.max(1, squares / single);
  }

  private boolean[] flags() {
    boolean[] flags = new boolean[times.length];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = top.isCensored(times[i]);
    }
    return flags;
  }

  private void requireEnough(Series recorded, long piled) {
    long exact = Arrays.stream(times).filter(t -> !top.isCensored(t)).count();
    if (piled > 0 && exact < Math.max(LEAST_EXCESSES, piled)) {
      throw top.tooCensored();
    }
    if (excesses.length < LEAST_EXCESSES) {
      throw new InputException(
          "exceedances",
          "Too few exceedances for a GPD tail: %d of the season's values lie beyond its threshold, and the minimum is %d. The series is too short or too tied; use more data, the \"empirical\" margins, or a lower `quantile` in fit_margins().",
          excesses.length,
          LEAST_EXCESSES);
    }
    if (marks < 2) {
      throw new InputException(
          "exceedances",
          "The record is too coarse or too tied for a GPD tail: all of its %d most extreme values are %s. Use finer data, or a lower `quantile` in fit_margins().",
          excesses.length,
          Words.number(recorded.signed(recorded.values()[times[0]]), 7));
    }
  }
}
