package org.tlets.data.clusters;

import org.tlets.util.work.Draws;

/**
 * An estimate of the extremal index at one level. Each estimator needs only a few sums, which are
 * kept by block so that blocks can be resampled.
 */
public interface IndexEstimate {
  /** The estimators. */
  enum Method {
    /** From the average conditional exceedance rate; see {@link ConditionalRate}. */
    ACER,
    /** Süveges and Davison (2010), doi:10.1214/09-AOAS292, with S = max(T - K, 0). */
    KGAPS,
    /** Ferro and Segers (2003), JRSS B 65, 545-556. */
    INTERVALS
  }

  int exceedances();

  /** Exceedances up to so many steps apart share a cluster. */
  int k();

  /** NaN if the exceedances are too few. */
  double estimate();

  /** From a likelihood's curvature; NaN for an estimator that has none. */
  double standardError();

  /** The estimate from blocks drawn with replacement. */
  double replicate(Draws draws);
}
