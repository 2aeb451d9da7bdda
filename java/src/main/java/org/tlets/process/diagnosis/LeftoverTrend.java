package org.tlets.process.diagnosis;

import java.util.List;
import org.tlets.margins.Dataset;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/**
 * Whether high values grow commoner or rarer through a record, after its margins have done what
 * they can. A line is fitted to a dozen long stretches, which are nearly independent even where
 * whole seasons run high or low.
 *
 * @param score the slope, in standard errors
 * @param change the line's rise from the first stretch to the last, as a share of its mean
 */
public record LeftoverTrend(double score, double change) {
  private static final int STRETCHES = 12;

  /** Student's t would pass this 2 times in 1,000. The rest is room for long memory. */
  private static final double CRITICAL = 4.3;

  /** A long record shows even harmless trends. This much is a shift of about 0.35 sd. */
  private static final double TOLERANCE = 0.5;

  public static LeftoverTrend of(Dataset data) {
    double[] means = data.ranks().highness(STRETCHES);
    double mean = Vectors.sum(means) / STRETCHES;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int i = 0; i < STRETCHES; i++) {
      double x = i / (STRETCHES - 1.0) - 0.5;
      xx += x * x;
      xy += x * (means[i] - mean);
      yy += (means[i] - mean) * (means[i] - mean);
    }
    double score = xy * Math.sqrt((STRETCHES - 2) / Math.max(0, xx * yy - xy * xy));
    return new LeftoverTrend(score, xy / xx / mean);
  }

  /** Warns if these data have a clear one, and gives this remedy. */
  public static List<Notice> check(Dataset data, String remedy) {
    LeftoverTrend trend = of(data);
    if (!trend.isClear()) {
      return List.of();
    }
    return List.of(
        new Notice(
            "trend",
            "The record has a clear trend that the fit ignores: its extremes grow "
                + (trend.change > 0 ? "commoner" : "rarer")
                + " with time, so answers describe its average and not its present. "
                + remedy));
  }

  public boolean isClear() {
    return Math.abs(score) > CRITICAL && Math.abs(change) > TOLERANCE;
  }
}
