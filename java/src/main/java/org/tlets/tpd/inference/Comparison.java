package org.tlets.tpd.inference;

import java.util.Arrays;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Words;

/**
 * Whether two records share a TPD: the largest standardised difference over the lags, against its
 * distribution when nothing has changed. The test rejects exactly when the band leaves out 0 at
 * some lag.
 *
 * <p>Two corrected fits make different things of the same data, since each has its own simulations
 * and is exact only near its own record. That offset shows in the replicates' mean difference, and
 * so much of the records' difference is no evidence of a change.
 */
public final class Comparison {
  /** A lag whose difference varies less than this is 0 in both models, and is not tested. */
  private static final double FIXED = 1e-12;

  private final double[] difference;
  private final double[] offsets;
  private final double[] errors;
  private final double[] maxima;

  /** One record's TPD, and its replicates with no change, one to a row. */
  public static final class Sample {
    private final double[] tpd;
    private final double[][] replicates;
    private final double[] mean;
    private final boolean corrected;

    /** A TPD with its replicates, and whether those are corrected for bias. */
    public Sample(double[] tpd, double[][] replicates, boolean corrected) {
      this.tpd = tpd;
      this.replicates = replicates;
      this.corrected = corrected;
      mean = new double[tpd.length];
      Arrays.setAll(
          mean, h -> Arrays.stream(replicates).mapToDouble(r -> r[h]).average().orElse(0));
    }

    private double deviation(int replicate, int lag) {
      return replicates[replicate][lag] - mean[lag];
    }
  }

  /** The second record less the first. Their replicates are taken in pairs. */
  public Comparison(Sample first, Sample second) {
    int lags = first.tpd.length;
    int count = Math.min(first.replicates.length, second.replicates.length);
    difference = new double[lags];
    offsets = new double[lags];
    errors = new double[lags];
    maxima = new double[count];
    for (int h = 0; h < lags; h++) {
      difference[h] = second.tpd[h] - first.tpd[h];
      offsets[h] = first.corrected ? Math.abs(second.mean[h] - first.mean[h]) : 0;
      double[] deviations = new double[count];
      for (int r = 0; r < count; r++) {
        deviations[r] = second.deviation(r, h) - first.deviation(r, h);
        errors[h] += deviations[r] * deviations[r] / (count - 1);
      }
      if (errors[h] > FIXED * FIXED) {
        // With no change the records' difference is one more like these, and must be treated alike.
        errors[h] = (errors[h] * (count - 1) + evidence(h) * evidence(h)) / count;
      }
      errors[h] = Math.sqrt(errors[h]);
      for (int r = 0; r < count && errors[h] > FIXED; r++) {
        maxima[r] = Math.max(maxima[r], Math.abs(deviations[r]) / errors[h]);
      }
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
      largest = errors[h] > FIXED ? Math.max(largest, evidence(h) / errors[h]) : largest;
    }
    return largest;
  }

  public double probability() {
    double statistic = statistic();
    return (1.0 + Arrays.stream(maxima).filter(m -> m >= statistic).count()) / (maxima.length + 1);
  }

  /** How far the simultaneous band reaches on each side of a lag's difference. */
  double reach(int lag, double level) {
    return critical(level) * errors[lag] + offsets[lag];
  }

  private double evidence(int lag) {
    return Math.max(0, Math.abs(difference[lag]) - offsets[lag]);
  }

  /** The number of standard errors in the simultaneous band at this level. */
  public double critical(double level) {
    int rank = (int) Math.ceil(level * (maxima.length + 1) - 1e-9);
    return maxima[Math.min(rank, maxima.length) - 1];
  }

  /** Whether two records' steps or seasons differ in length by more than 5%. */
  public static boolean differ(double a, double b) {
    return Math.abs(Math.log(a / b)) > 0.05;
  }

  /** Refuses two records whose steps, in days, are unlike. */
  public static void requireLikeSteps(double a, double b) {
    if (differ(a, b)) {
      throw new InputException(
          "comparison",
          "The records have unlike time steps: ten lags span %s in one, and %s in the other. That alone makes them differ. Bring both to one step.",
          Words.steps(10, a),
          Words.steps(10, b));
    }
  }
}
