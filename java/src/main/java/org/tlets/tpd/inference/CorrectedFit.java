package org.tlets.tpd.inference;

import java.util.function.Supplier;
import org.hipparchus.util.MathArrays;
import org.tlets.margins.Dataset;
import org.tlets.tpd.bias.Correction;
import org.tlets.tpd.fit.TpdFamily;
import org.tlets.tpd.pairs.Panel;

/** A fit without its bias. Its refits are corrected to first order, with no further simulation. */
public final class CorrectedFit implements TpdFit {
  private final TpdFamily family;
  private final double[] par;
  private final Supplier<Correction> source;
  private Correction correction;

  /** The correction is asked for once, and only if a refit needs it. */
  public CorrectedFit(TpdFamily family, double[] par, Supplier<Correction> source) {
    this.family = family;
    this.par = par;
    this.source = source;
  }

  @Override
  public TpdFamily family() {
    return family;
  }

  @Override
  public double[] par() {
    return par;
  }

  @Override
  public double[] parOf(Dataset other) {
    return moved(MathArrays.ebeSubtract(statistic(other), correction().statistic()));
  }

  @Override
  public double[] statistic(Dataset other) {
    return correction().statistic(Panel.ofLags(other.frechet(), correction().statistic().length));
  }

  @Override
  public double[] moved(double[] change) {
    return correction().moved(par, change);
  }

  private synchronized Correction correction() {
    if (correction == null) {
      correction = source.get();
    }
    return correction;
  }
}
