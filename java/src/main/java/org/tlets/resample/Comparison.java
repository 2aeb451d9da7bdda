package org.tlets.resample;

import java.util.Arrays;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * Whether two records share a TPD: the largest standardised difference over the lags, against its
 * bootstrap distribution. The test rejects exactly when the band leaves out 0 at some lag.
 */
public final class Comparison {
  /** A lag whose difference varies less than this is 0 in both models, and is not tested. */
  private static final double FIXED = 1e-12;

  private final double[] difference;
  private final double[] errors;
  private final double[] maxima;

  /**
   * One record's TPD, and its replicates (one to a row) from resampling this many blocks; or, for 0
   * blocks, from simulating a model.
   */
  public static final class Sample {
    private final double[] tpd;
    private final double[][] replicates;
    private final double[] mean;

    /** Resampling M blocks understates a variance by (M - 1) / M. */
    private final double inflation;

    private final int blocks;

    public Sample(double[] tpd, double[][] replicates, int blocks) {
      this.tpd = tpd;
      this.replicates = replicates;
      this.blocks = blocks;
      inflation = blocks == 0 ? 1 : Math.sqrt(blocks / (blocks - 1.0));
      mean = new double[tpd.length];
      Arrays.setAll(
          mean, h -> Arrays.stream(replicates).mapToDouble(r -> r[h]).average().orElse(0));
    }

    private double deviation(int replicate, int lag) {
      return inflation * (replicates[replicate][lag] - mean[lag]);
    }
  }

  /** The second record less the first. */
  public Comparison(Sample first, Sample second, Draws draws) {
    int lags = first.tpd.length;
    int count = Math.min(first.replicates.length, second.replicates.length);
    difference = new double[lags];
    errors = new double[lags];
    maxima = new double[count];
    for (int h = 0; h < lags; h++) {
      difference[h] = second.tpd[h] - first.tpd[h];
      double[] deviations = new double[count];
      for (int r = 0; r < count; r++) {
        deviations[r] = second.deviation(r, h) - first.deviation(r, h);
        errors[h] += deviations[r] * deviations[r] / (count - 1);
      }
      if (first.blocks == 0 && errors[h] > FIXED * FIXED) {
        // With no change the records' difference is one more like these, and must be treated alike.
        errors[h] = (errors[h] * (count - 1) + difference[h] * difference[h]) / count;
      }
      errors[h] = Math.sqrt(errors[h]);
      for (int r = 0; r < count && errors[h] > FIXED; r++) {
        maxima[r] = Math.max(maxima[r], Math.abs(deviations[r]) / errors[h]);
      }
    }
    // The standard errors rest on few blocks. As in Student's t, a chi factor allows for that. Its
    // degrees of freedom are Welch's, (v1 + v2)^2 / (v1^2 / f1 + v2^2 / f2), at equal variances v.
    double freedom = 4 / (1.0 / (first.blocks - 1) + 1.0 / (second.blocks - 1));
    for (int r = 0; r < count && first.blocks > 0; r++) {
      Workers.checkCancelled();
      maxima[r] /= chi((int) freedom, draws);
    }
    Arrays.sort(maxima);
  }

  public double[] difference() {
    return difference;
  }

  public double[] errors() {
    return errors;
  }

  public double statistic() {
    double largest = 0;
    for (int h = 0; h < errors.length; h++) {
      largest =
          errors[h] > FIXED ? Math.max(largest, Math.abs(difference[h]) / errors[h]) : largest;
    }
    return largest;
  }

  public double probability() {
    return probability(1);
  }

  /** The same if the standard errors are taken to be too large by this factor. */
  public double probability(double slack) {
    double statistic = slack * statistic();
    return (1.0 + Arrays.stream(maxima).filter(m -> m >= statistic).count()) / (maxima.length + 1);
  }

  /** The number of standard errors in the simultaneous band at this level. */
  public double critical(double level) {
    int rank = (int) Math.ceil(level * (maxima.length + 1) - 1e-9);
    return maxima[Math.min(rank, maxima.length) - 1];
  }

  /** The root mean square of this many standard normal draws. */
  private static double chi(int freedom, Draws draws) {
    double sum = 0;
    for (int i = 0; i < freedom; i++) {
      double z = draws.normal();
      sum += z * z;
    }
    return Math.sqrt(sum / freedom);
  }
}
