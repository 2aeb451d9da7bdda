package org.tlets.tpd.inference;

import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.fit.TpdFamily;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.work.Draws;

/** A fit through the TPD, plain or corrected, that can be repeated on other data. */
public interface TpdFit extends FittedProcess {
  TpdFamily family();

  double[] par();

  /** What the fit's estimator makes of other data. */
  double[] parOf(Dataset other);

  /** All that the estimator sees of some data. */
  double[] statistic(Dataset other);

  /** The fit's parameters, had its statistic been changed by so much. */
  double[] moved(double[] change);

  @Override
  default StochasticProcess process() {
    return family().process(par());
  }

  @Override
  default boolean fitsPairs() {
    return true;
  }

  @Override
  default StochasticProcess refit(Dataset other, Draws draws) {
    return family().process(parOf(other));
  }
}
