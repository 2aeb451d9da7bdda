package org.tlets.fit;

import org.tlets.margins.Dataset;
import org.tlets.model.StochasticProcess;
import org.tlets.work.Draws;

/** A process that was estimated from data, with a way to estimate it again from other data. */
public interface FittedProcess {
  StochasticProcess process();

  /**
   * Whether a lone risk's interval is the plain percentiles of best fits, each simulated in full.
   * Otherwise each replicate draws its tail from the posterior.
   */
  default boolean plainRisk() {
    return false;
  }

  /**
   * The same estimator on other data, such as a resample. It may use the draws, and throws an
   * {@link org.tlets.work.InputException} if the data cannot be fitted.
   */
  StochasticProcess refit(Dataset other, Draws draws);
}
