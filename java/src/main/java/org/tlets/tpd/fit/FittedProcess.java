package org.tlets.tpd.fit;

import java.util.Optional;
import org.tlets.margins.Dataset;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;

/** A process that was estimated from data, with a way to estimate it again from other data. */
public interface FittedProcess {
  StochasticProcess process();

  /**
   * Whether it was fitted to pairs of values under the paper's transform, which its refits then
   * need too.
   */
  default boolean fitsPairs() {
    return false;
  }

  /**
   * The same family matched to a part of its record, such as some months; empty if it stays as it
   * is.
   */
  default Optional<FittedProcess> again(Dataset part) {
    return Optional.empty();
  }

  /**
   * The same estimator on other data, such as a resample. It may use the draws, and throws an
   * {@link org.tlets.util.work.InputException} if the data cannot be fitted.
   */
  StochasticProcess refit(Dataset other, Draws draws);
}
