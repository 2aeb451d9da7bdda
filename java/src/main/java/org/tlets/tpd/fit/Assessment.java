package org.tlets.tpd.fit;

import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.search.Estimate;

/**
 * An estimate with its criteria.
 *
 * @param estimate the optimum
 * @param sandwich its uncertainty
 * @param nll the negative log proxy-likelihood
 * @param penalty the calibrated or the published penalty; NaN if the Hessian is singular
 * @param size the number of parameters
 * @param observed the sample size in CLBIC
 */
public record Assessment(
    Estimate estimate, Sandwich sandwich, double nll, double penalty, int size, int observed) {

  /** The published penalty lacks the calibrated one's factor, the number of blocks. */
  public static Assessment of(Analysis analysis, Estimate estimate, int size, boolean published) {
    Likelihood likelihood = analysis.likelihood();
    Sandwich sandwich = new Sandwich(likelihood, estimate);
    return new Assessment(
        estimate,
        sandwich,
        likelihood.independentNll() + estimate.loss(),
        sandwich.penalty() / (published ? likelihood.blocks() : 1),
        size,
        analysis.observed());
  }

  public double claic() {
    return 2 * nll + 2 * penalty;
  }

  public double clbic() {
    return 2 * nll + Math.log(observed) * penalty;
  }

  public double aic() {
    return 2 * nll + 2 * size;
  }
}
