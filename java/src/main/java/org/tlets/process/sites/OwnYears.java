package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * How unusual the steps were that each site happened to see. A gauge that saw five wet years would
 * otherwise pass for a wet place. Its scores are regressed on the other sites' mean, which is known
 * for all years.
 */
final class OwnYears {

  /**
   * No score counts as further out, since a short record's own tail may end at its highest value.
   */
  private static final float MOST = 3;

  private OwnYears() {}

  /** Each site's mean score over its own steps, if that over all steps is 0. */
  static double[] offsets(List<float[]> scores) {
    double[] sums = new double[scores.get(0).length];
    int[] counts = new int[sums.length];
    for (float[] own : scores) {
      for (int t = 0; t < own.length; t++) {
        sums[t] += Float.isNaN(own[t]) ? 0 : held(own[t]);
        counts[t] += Float.isNaN(own[t]) ? 0 : 1;
      }
    }
    return scores.stream().mapToDouble(own -> offset(own, sums, counts)).toArray();
  }

  private static double offset(float[] own, double[] sums, int[] counts) {
    double[] others = new double[own.length];
    Arrays.setAll(
        others,
        t ->
            Float.isNaN(own[t])
                ? sums[t] / counts[t]
                : counts[t] > 1 ? (sums[t] - held(own[t])) / (counts[t] - 1) : Double.NaN);
    int[] shared =
        IntStream.range(0, own.length).filter(t -> !Double.isNaN(own[t] + others[t])).toArray();
    double[] x = Vectors.pick(others, shared);
    double seen = Arrays.stream(x).average().orElse(0);
    Arrays.setAll(x, i -> x[i] - seen);
    double slope =
        Matrices.dot(x, Arrays.stream(shared).mapToDouble(t -> held(own[t])).toArray())
            / Matrices.dot(x, x);
    double offset =
        slope * (seen - Arrays.stream(others).filter(Double::isFinite).average().orElse(0));
    return Double.isFinite(offset) ? offset + 0.0 : 0;
  }

  private static double held(float score) {
    return Math.max(-MOST, Math.min(MOST, score));
  }
}
