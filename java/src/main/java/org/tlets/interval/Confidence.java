package org.tlets.interval;

import org.tlets.hr.Normal;
import org.tlets.numerics.Vectors;

/**
 * A confidence level, for a spread that was itself estimated with some degrees of freedom: one less
 * than the number of blocks, or infinitely many.
 */
public final class Confidence {
  /** However skewed its draws, a risk keeps this many degrees of freedom, if it has the blocks. */
  private static final double LEAST_FREEDOM = 5;

  private final double level;
  private final double freedom;
  private final double critical;

  public Confidence(double level, double freedom) {
    this.level = level;
    this.freedom = freedom;
    critical = Distributions.student(level, freedom);
  }

  public static Confidence ofBlocks(double level, int blocks) {
    return new Confidence(level, blocks - 1.0);
  }

  /** Student's interval. */
  public Bounds around(double estimate, double error) {
    return new Bounds(estimate - critical * error, estimate + critical * error);
  }

  /** The same for a positive estimate, with the error of its log. */
  public Bounds aroundLog(double estimate, double error) {
    return new Bounds(estimate / Math.exp(critical * error), estimate * Math.exp(critical * error));
  }

  /** Percentiles of replicates, moved out as far as Student's t would be for normal ones. */
  public Bounds percentiles(double[] draws) {
    double tail = Normal.cdf(-reach());
    return Bounds.between(draws, tail, 1 - tail);
  }

  /**
   * For a probability, from draws of it. A small one that came out too low has too small a variance
   * as well. Clopper and Pearson's interval allows for that; here it has the number of trials that
   * gives the draws' variance. That variance rests on the few seasons that come near the event.
   * Their number is about (mean / sd)^2, and four times that caps the degrees of freedom: the
   * factor was set on the processes of bench/truths.R, with other seeds.
   */
  public Bounds ofRisk(double probability, double[] draws) {
    double variance = Spread.variance(draws);
    if (variance == 0) {
      return percentiles(draws).covering(probability);
    }
    double centre = Vectors.sum(draws) / draws.length;
    double room = Math.min(centre, 1 - centre);
    double own = Math.max(LEAST_FREEDOM, 4 * room * room / variance);
    Confidence fewer = own < freedom ? new Confidence(level, own) : this;
    double widening = fewer.reach() / Distributions.student(level, Double.POSITIVE_INFINITY);
    double trials = centre * (1 - centre) / (variance * widening * widening);
    double hits = trials * probability;
    double outside = (1 - level) / 2;
    return fewer
        .percentiles(draws)
        .covering(probability)
        .covering(Distributions.beta(outside, hits, trials - hits + 1))
        .covering(Distributions.beta(1 - outside, hits + 1, trials - hits));
  }

  /**
   * For the second probability over the first, from their draws in pairs. A pair of zeros could
   * stand for any ratio, so it counts against each end.
   */
  public Bounds ofRatio(double estimate, double[] first, double[] second) {
    if (Double.isNaN(estimate)) {
      return new Bounds(0, Double.POSITIVE_INFINITY);
    }
    double[] low = new double[Math.min(first.length, second.length)];
    double[] high = new double[low.length];
    for (int r = 0; r < low.length; r++) {
      double ratio = second[r] / first[r];
      low[r] = Double.isNaN(ratio) ? 0 : ratio;
      high[r] = Double.isNaN(ratio) ? Double.POSITIVE_INFINITY : ratio;
    }
    return new Bounds(percentiles(low).lower(), percentiles(high).upper()).covering(estimate);
  }

  /** The half-width, in standard deviations of the replicates. */
  private double reach() {
    return critical * Math.sqrt(Spread.inflation(freedom));
  }
}
