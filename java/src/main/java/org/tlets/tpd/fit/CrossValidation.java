package org.tlets.tpd.fit;

import java.util.List;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.Newton;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** Held-out proxy-likelihood: each block in turn is scored by a refit to all the others. */
public final class CrossValidation {
  private CrossValidation() {}

  /** For each estimate, the held-out negative log-likelihood summed over the blocks. */
  public static double[] nll(Likelihood likelihood, List<Estimate> estimates, Workers workers) {
    workers.plan(likelihood.blocks());
    List<double[]> folds =
        workers.map(
            likelihood.blocks(),
            block -> {
              double[] losses = heldOut(likelihood, estimates, block);
              workers.step();
              return losses;
            });
    double[] totals = Vectors.filled(estimates.size(), likelihood.independentNll());
    for (double[] fold : folds) {
      for (int m = 0; m < totals.length; m++) {
        totals[m] += fold[m];
      }
    }
    return totals;
  }

  private static double[] heldOut(Likelihood likelihood, List<Estimate> estimates, int block) {
    double[] others = Vectors.filled(likelihood.blocks(), 1);
    double[] own = new double[likelihood.blocks()];
    others[block] = 0;
    own[block] = 1;
    Objective training = likelihood.tabulated(others);
    Objective test = likelihood.tabulated(own);
    double[] losses = new double[estimates.size()];
    for (int m = 0; m < losses.length; m++) {
      Estimate whole = estimates.get(m);
      losses[m] = test.at(Newton.settle(training, whole.box(), whole.par()).tpd()).loss();
    }
    return losses;
  }
}
