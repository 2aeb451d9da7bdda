package org.tlets.risk.season;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.margins.model.PosteriorDraws;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

/**
 * The posterior draws of a simulated {@link MaximaCurve}, given the record's own maxima. A model of
 * single extremes was not aimed at their totals, so the record says where the curve lies, and has a
 * say in its spread and its shape that grows with its length. The model gives the rest.
 */
public final class Calibration {
  /** In the curve's place the model counts as this many seasons. */
  private static final double MODEL_SEASONS = 2;

  /** The variance of the model's error in the log of the spread, unless the record shows more. */
  private static final double MODEL_VARIANCE = 0.025;

  /**
   * The standard deviation by which the tail's shape may differ between totals and single values.
   */
  private static final double SHAPE_ERROR = 0.05;

  /**
   * The record's say in that shape: the variance of the model's error, that of one season's, and
   * the L-skewness that a unit of shape adds.
   */
  private static final double SHAPE_VARIANCE = 0.005;

  private static final double SEASON_VARIANCE = 0.55;
  private static final double SKEW_PER_SHAPE = 0.62;

  /**
   * Moments ignore what is this much rarer, in the log, than once in the record, as the record
   * mostly does.
   */
  private static final double BEYOND = 1.5;

  /** The correlation of one season's maximum with the next is taken as at most this. */
  private static final double MOST_MEMORY = 0.6;

  /**
   * The model clearly misses if it is off by this many standard errors, and by this many L-scales
   * in its place or this much in the log of its spread.
   */
  private static final double CRITICAL = 3;

  private static final double FAR_PLACE = 0.6;
  private static final double FAR_SPREAD = 0.3;

  private final MaximaCurve model;
  private final int count;

  /** The seasons that the model has seen, which are more if some are not whole. */
  private final double size;

  private final double rarest;
  private final double mean;
  private final double spread;

  /** How much heavier the record's tail is than the model's, by their L-skewness. */
  private final double skewed;

  /**
   * The standard errors of the mean, in L-scales, and of the log of the spread; and their
   * correlation.
   */
  private final double placeError;

  private final double spreadError;
  private final double correlation;

  /**
   * For the maxima of the record's whole seasons, in order of time.
   *
   * @param seasons how many seasons all of the record's values would fill
   */
  public Calibration(MaximaCurve model, double[] maxima, double seasons) {
    this.model = model;
    count = maxima.length;
    rarest = -Math.log(Math.max(count, seasons) + 1) - BEYOND;
    double ceiling = model.level(rarest);
    double[] sorted = IndexSort.sorted(maxima);
    if (count > 2) {
      double shift = Quantiles.median(sorted) - model.level(Math.log(Math.log(2)));
      sorted[count - 1] = Math.max(sorted[count - 2], Math.min(sorted[count - 1], ceiling + shift));
    }
    mean = count == 0 ? model.mean(ceiling) : Vectors.sum(sorted) / count;
    double own =
        IntStream.range(0, count).mapToDouble(i -> (2 * i - count + 1) * (sorted[i] - mean)).sum()
            / (count * (count - 1.0));
    spread = count > 2 && own > 0 ? own : Double.NaN;
    double third =
        IntStream.range(0, count)
                .mapToDouble(
                    i ->
                        (6.0 * i * (i - count + 1) / ((count - 1.0) * (count - 2)) + 1)
                            * (sorted[i] - mean))
                .sum()
            / count;
    skewed = (third / spread - model.skewness(ceiling)) / SKEW_PER_SHAPE;
    double[] errors = model.errors(ceiling);
    size = Math.max(1, Math.max(count, seasons));
    double memory = Math.max(0, Math.min(MOST_MEMORY, memory(maxima)));
    placeError = errors[0] * Math.sqrt((1 + memory) / (1 - memory) / size);
    spreadError = errors[1] / Math.sqrt(size);
    correlation = errors[2];
  }

  /**
   * One of the {@link PosteriorDraws#DRAWS}, whose single values have a tail this much heavier than
   * the best fit's.
   */
  public MaximaCurve draw(int draw, double heavier) {
    MaximaCurve own =
        model.bent(shape(draw, heavier + SHAPE_ERROR * PosteriorDraws.CLUSTERS.normal(draw)));
    double ceiling = own.level(rarest);
    double from = own.mean(ceiling);
    double scale = own.spread(ceiling);
    double stretch = PosteriorDraws.stretch(draw, count - 1.0);
    double ofPlace = PosteriorDraws.RATE.normal(draw);
    double ofSpread =
        correlation * ofPlace
            + Math.sqrt(Math.max(0, 1 - correlation * correlation))
                * PosteriorDraws.SIMULATION.normal(draw);
    double factor = Math.exp(Double.isNaN(spread) ? 0 : weight() * Math.log(spread / scale));
    double to = from + (mean - from) * count / (size + MODEL_SEASONS);
    return own.moved(
        from,
        to + scale * factor * placeError * stretch * ofPlace,
        factor * Math.exp(spreadError * ofSpread));
  }

  /** Whether the model by itself is clearly unlike the record. */
  public boolean misses() {
    double ceiling = model.level(rarest);
    double place = Math.abs(mean - model.mean(ceiling)) / Math.max(spread, model.spread(ceiling));
    double fewer = Math.sqrt(size / count);
    return place > Math.max(FAR_PLACE, CRITICAL * placeError * fewer)
        || Math.abs(apart()) > Math.max(FAR_SPREAD, CRITICAL * spreadError * fewer);
  }

  /** A draw's shape, moved towards the record's own with that one's error. */
  private double shape(int draw, double own) {
    double variance = SEASON_VARIANCE / count;
    double seen = skewed + Math.sqrt(variance) * PosteriorDraws.RARER_SIMULATION.normal(draw);
    return Double.isNaN(skewed)
        ? own
        : own + (seen - own) * SHAPE_VARIANCE / (SHAPE_VARIANCE + variance);
  }

  /** The record's say in the spread. */
  private double weight() {
    double variance = spreadError * spreadError * size / count;
    double ofModel = Math.max(MODEL_VARIANCE, apart() * apart() - variance);
    return ofModel / (ofModel + variance);
  }

  private double apart() {
    return Math.log(spread / model.spread(model.level(rarest)));
  }

  private static double memory(double[] maxima) {
    double centre = Vectors.sum(maxima) / maxima.length;
    double[] own = Arrays.stream(maxima).map(value -> value - centre).toArray();
    double squares = Matrices.dot(own, own);
    return squares > 0
        ? IntStream.range(1, own.length).mapToDouble(s -> own[s] * own[s - 1]).sum() / squares
        : 0;
  }
}
