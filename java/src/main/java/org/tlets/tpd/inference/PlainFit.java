package org.tlets.tpd.inference;

import org.hipparchus.util.MathArrays;
import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.TpdFamily;

/**
 * The paper's fit, whose statistic is its own TPD.
 *
 * @param family the models and their estimator
 * @param par the estimate
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record PlainFit(TpdFamily family, double[] par) implements TpdFit {
  @Override
  public double[] parOf(Dataset other) {
    return family.estimate(other, par).par();
  }

  @Override
  public double[] statistic(Dataset other) {
    return family.estimate(other, par).tpd();
  }

  @Override
  public double[] moved(double[] change) {
    return family.nearest(MathArrays.ebeAdd(family.tpd(par), change), par);
  }
}
