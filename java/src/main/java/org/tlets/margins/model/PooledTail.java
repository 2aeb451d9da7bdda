package org.tlets.margins.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private final int marks;
  private final int[] times;
  private final double[] excesses;
  private final double shape;

  /** From a series without its trend, and as it was recorded. A shape of NaN is estimated. */
  PooledTail(Pooled pooled, double[] flat, Series asRecorded, double shape, int[] blockEnds) {
    this.shape = shape;
    double[] recorded = asRecorded.values();
    threshold = pooled.threshold;
    times = Arrays.stream(pooled.order).filter(t -> flat[t] > threshold).sorted().toArray();
    excesses = Arrays.stream(times).mapToDouble(t -> flat[t] - threshold).toArray();
    marks =
        (int)
            Arrays.stream(times).mapToDouble(t -> recorded[t]).distinct().limit(FEW_MARKS).count();
    requireEnough(asRecorded);
    best = Gpd.fit(excesses, shape);
    residuals = new double[blockEnds.length];
    independent = excesses.length / designEffect(blockEnds);
  }

  SeasonalMargins.Tail summary() {
    return new SeasonalMargins.Tail(best, IndexSort.sorted(excesses), independent);
  }

  int size() {
    return excesses.length;
  }

  /** Draws of the GPD, given a standard normal for the error in the excesses' size in each. */
  TailPosterior posterior(double[] sizeErrors) {
    return Double.isNaN(shape)
        ? TailPosterior.of(excesses, best, independent, sizeErrors)
        : TailPosterior.ofScale(excesses, best, independent, sizeErrors);
  }

  List<Notice> warnings() {
    List<Notice> warnings = new ArrayList<>();
    if (marks < FEW_MARKS) {
      warnings.add(
          new Notice(
              "resolution",
              "The record is coarse: its tail holds only "
                  + marks
                  + " different values, too few to show its shape, so higher levels are guesses. Use finer data, or a lower `quantile` in fit_margins()."));
    }
    if (independent < FEW_INDEPENDENT) {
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
    double[] scores =
        Arrays.stream(excesses).map(y -> -Math.log(Math.max(1e-9, best.survival(y)))).toArray();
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

  private void requireEnough(Series recorded) {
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
