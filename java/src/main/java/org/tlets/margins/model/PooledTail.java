package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.tlets.data.Quantity;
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

  /** An upper population with fewer excesses than this has an exponential for its best fit. */
  private static final int FEW_FOR_SHAPE = 50;

  final double threshold;
  final Gpd best;

  /** How many independent values the excesses are worth. */
  final double independent;

  /** Each block's part in the error of the excesses' size. */
  final double[] residuals;

  private final int[] times;
  private final double[] excesses;
  private final TailSample sample;
  private final int marks;
  private final double shape;
  private final RecordTop top;

  /** Whether it is of the upper of two populations. */
  final boolean upper;

  /** From a series without its trend, and as it was recorded. A shape of NaN is estimated. */
  PooledTail(Pooled pooled, double[] flat, Series asRecorded, double shape, int[] blockEnds) {
    this(
        pooled,
        new RecordTop(asRecorded).least(flat, Double.NaN),
        new RecordTop(asRecorded),
        shape,
        blockEnds,
        false);
  }

  /**
   * The same, from the record's top and the {@link RecordTop#least} that its values were.
   *
   * @param rises whether the threshold may rise to a second population, if the shape is free
   */
  PooledTail(
      Pooled pooled, double[] least, RecordTop top, double shape, int[] blockEnds, boolean rises) {
    this.shape = shape;
    this.top = top;
    int[] all = Arrays.stream(pooled.order).filter(t -> least[t] > pooled.threshold).toArray();
    double[] recorded = top.recorded.values();
    marks =
        top.atCeiling()
            ? FEW_MARKS
            : (int)
                Arrays.stream(all)
                    .mapToDouble(t -> recorded[t])
                    .distinct()
                    .limit(FEW_MARKS)
                    .count();
    requireEnough(all, Arrays.stream(pooled.order).filter(top::isCensored).count());
    OptionalDouble start =
        rises
                && Double.isNaN(shape)
                && !top.atCeiling()
                && top.recorded.quantity() != Quantity.TEMPERATURE
            ? UpperPopulation.start(least, pooled.order, top::isCensored, all.length, blockEnds)
            : OptionalDouble.empty();
    upper = start.isPresent();
    threshold = start.orElse(pooled.threshold);
    times = Arrays.stream(all).filter(t -> least[t] > threshold).sorted().toArray();
    excesses = Arrays.stream(times).mapToDouble(t -> least[t] - threshold).toArray();
    sample = TailSample.of(times, t -> least[t] - threshold, top::isCensored);
    best = sample.fit(upper && times.length < FEW_FOR_SHAPE ? 0 : shape);
    residuals = new double[blockEnds.length];
    independent = sample.exact.length / designEffect(blockEnds);
  }

  SeasonalMargins.Tail summary() {
    return new SeasonalMargins.Tail(best, IndexSort.sorted(excesses), independent);
  }

  /** Whether it is the GPD of all excesses as they were recorded, as the paper's transform has. */
  boolean isPlain() {
    return !upper && Arrays.stream(times).noneMatch(top::isCensored);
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
    if (!upper && independent < FEW_INDEPENDENT && !top.atCeiling()) {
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
        scores,
        i ->
            (top.isCensored(times[i]) ? 1 : 0)
                - Math.log(Math.max(1e-9, best.survival(excesses[i]))));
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

  private void requireEnough(int[] all, long piled) {
    Series recorded = top.recorded;
    long exact = Arrays.stream(all).filter(t -> !top.isCensored(t)).count();
    if (piled > 0 && exact < Math.max(LEAST_EXCESSES, piled)) {
      throw top.tooCensored();
    }
    if (all.length < LEAST_EXCESSES) {
      throw new InputException(
          "exceedances",
          "Too few exceedances for a GPD tail: %d of the season's values lie beyond its threshold, and the minimum is %d. The series is too short or too tied; use more data, the \"empirical\" margins, or a lower `quantile` in fit_margins().",
          all.length,
          LEAST_EXCESSES);
    }
    if (marks < 2) {
      throw new InputException(
          "exceedances",
          "The record is too coarse or too tied for a GPD tail: all of its %d most extreme values are %s. Use finer data, or a lower `quantile` in fit_margins().",
          all.length,
          Words.number(recorded.signed(recorded.values()[all[0]]), 7));
    }
  }
}
