package org.tlets.bridge;

import org.tlets.fit.Analysis;
import org.tlets.fit.Assessment;
import org.tlets.fit.Recipe;
import org.tlets.search.Estimate;

/** Writes the results that several operations share. Those of several fits follow one another. */
final class Outputs {
  private Outputs() {}

  /** What all fits to the same data share. */
  static void data(Job job, Analysis analysis) {
    double[] estimate =
        analysis.recipe().method() == Recipe.Method.PROXY
            ? analysis.proxy().finishedPeaks(job.workers)
            : analysis.estimateTpd().tpd();
    job.result
        .add("groupTpd", estimate)
        .add("pairs", analysis.likelihood().counts())
        .add("observed", analysis.observed())
        .add("blocks", analysis.likelihood().blocks());
  }

  static void estimate(Reply reply, Estimate estimate) {
    reply
        .add("par", estimate.par())
        .add("tpd", estimate.tpd())
        .addFlag("converged", estimate.converged());
    for (int k = 0; k < estimate.par().length; k++) {
      reply.addFlag("onBound", estimate.onBound(k));
    }
  }

  static void assessment(Reply reply, Assessment fit) {
    estimate(reply, fit.estimate());
    reply
        .add("nll", fit.nll())
        .add("penalty", fit.penalty())
        .add("claic", fit.claic())
        .add("clbic", fit.clbic())
        .add("aic", fit.aic())
        .addRows("covariance", fit.sandwich().covariance())
        .add("tpdError", fit.sandwich().tpdErrors())
        .addFlag("atEdge", fit.sandwich().atEdge());
  }
}
