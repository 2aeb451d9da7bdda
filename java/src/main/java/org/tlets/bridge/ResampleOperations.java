package org.tlets.bridge;

import java.util.List;
import org.tlets.margins.Dataset;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Comparison;
import org.tlets.resample.Debias;
import org.tlets.resample.ModelBootstrap;
import org.tlets.resample.Replicates;
import org.tlets.resample.TpdFit;
import org.tlets.work.InputException;

/** Bias correction, bootstrap and comparison, for fits of any family that has a TPD. */
final class ResampleOperations {
  private ResampleOperations() {}

  static void debias(Job job) {
    Request request = job.request;
    TpdFit fit = tpdFit(request);
    Debias debias =
        new Debias(
            Inputs.dataset(request), fit, request.integer("count"), request.draws(), job.workers);
    double[] par = debias.correction().par();
    job.result
        .add("par", par)
        .add("tpd", fit.family().tpd(par))
        .addRows("sensitivity", debias.correction().sensitivity())
        .addRows("covariance", debias.covariance())
        .add("tpdError", debias.tpdErrors())
        .add("freedom", debias.freedom())
        .addFlag("converged", debias.converged());
    for (int k = 0; k < par.length; k++) {
      job.result.addFlag("onBound", fit.family().onBound(par, k));
    }
  }

  /** "count" replicates from number "first" on. Those that cannot be fitted are left out. */
  static void bootstrap(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    TpdFit fit = tpdFit(request);
    int first = request.integer("first");
    int count = request.integer("count");
    if (request.has("pooled")) {
      job.result.declare("tpd");
      ModelBootstrap.ofPooled(
              data, fit, request.numbers("pooled"), first, count, request.draws(), job.workers)
          .forEach(tpd -> job.result.add("tpd", tpd));
      return;
    }
    List<double[]> replicates;
    if (request.flag("fromModel")) {
      replicates = ModelBootstrap.run(data, fit, first, count, request.draws(), job.workers);
    } else {
      Bootstrap bootstrap = new Bootstrap(data, fit, request.draws());
      job.workers.plan(count);
      replicates =
          Replicates.run(
              count, job.workers, r -> bootstrap.replicate(first + r).process().parameters());
    }
    job.result.declare("par", "tpd");
    for (double[] par : replicates) {
      job.result.add("par", par).add("tpd", fit.family().tpd(par));
    }
  }

  static void compare(Job job) {
    Comparison comparison =
        new Comparison(sample(job.request, "A"), sample(job.request, "B"), job.request.draws());
    job.result
        .add("difference", comparison.difference())
        .add("error", comparison.errors())
        .add(
            "critical",
            comparison.critical(job.request.number("level")) / job.request.number("slack"))
        .add("statistic", comparison.statistic())
        .add("probability", comparison.probability(job.request.number("slack")));
  }

  private static Comparison.Sample sample(Request request, String suffix) {
    double[] tpd = request.numbers("tpd" + suffix);
    return new Comparison.Sample(
        tpd, request.rows("replicates" + suffix, tpd.length), request.integer("blocks" + suffix));
  }

  private static TpdFit tpdFit(Request request) {
    if (Family.of(request).read(request) instanceof TpdFit fit) {
      return fit;
    }
    throw new InputException("protocol", "This family is not fitted through its TPD.");
  }
}
