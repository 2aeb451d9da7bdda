package org.tlets.util.interval;

import java.util.ArrayList;
import java.util.List;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * Where each of some quantities can lie. Their intervals are cut to it, but never short of an
 * estimate that lies outside.
 */
public final class Range {
  private final double[] least;
  private final double[] most;

  public Range(double[] least, double[] most) {
    this.least = least;
    this.most = most;
  }

  /** One range for every coordinate. */
  public static Range of(int size, double least, double most) {
    return new Range(Vectors.filled(size, least), Vectors.filled(size, most));
  }

  public static Range ofTpd(int size) {
    return of(size, 0, 1);
  }

  public List<Bounds> fromErrors(Confidence confidence, double[] estimates, double[] errors) {
    List<Bounds> all = new ArrayList<>();
    for (int k = 0; k < estimates.length; k++) {
      all.add(cut(confidence.around(estimates[k], errors[k]), k, estimates[k]));
    }
    return all;
  }

  /** From replicates, one to a row. */
  public List<Bounds> fromReplicates(Confidence confidence, double[] estimates, double[][] rows) {
    List<Bounds> all = new ArrayList<>();
    for (int k = 0; k < estimates.length; k++) {
      all.add(cut(confidence.percentiles(Matrices.column(rows, k)), k, estimates[k]));
    }
    return all;
  }

  private Bounds cut(Bounds bounds, int k, double estimate) {
    return bounds.within(new Bounds(least[k], most[k]).covering(estimate));
  }
}
