package org.tlets.bridge;

import java.util.ArrayList;
import java.util.List;
import org.tlets.margins.Dataset;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.ChangeTest;
import org.tlets.resample.Comparison;
import org.tlets.resample.Debias;
import org.tlets.resample.ModelBootstrap;
import org.tlets.resample.Replicates;
import org.tlets.resample.TpdFit;
import org.tlets.wire.Request;
import org.tlets.work.Draws;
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
    Outputs.intervals(
        job.result,
        debias.uncertainty(IntervalOperations.range(request)),
        Outputs.stored(debias.freedom()));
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
      replicates = new Bootstrap(data, fit, request.draws()).parameters(first, count, job.workers);
    }
    job.result.declare("par", "tpd");
    for (double[] par : replicates) {
      job.result.add("par", par).add("tpd", fit.family().tpd(par));
    }
  }

  /** The request's members are the two records. "seed" has one number for each of the tests. */
  static void compare(Job job) {
    Request request = job.request;
    List<Comparison.Sample> simulated = new ArrayList<>();
    List<Comparison.Sample> resampled = new ArrayList<>();
    for (Request member : request.members()) {
      double[] tpd = member.numbers("tpd");
      double[][] rows = member.rows("simulated", tpd.length);
      job.result.warn(0, Replicates.check(rows.length, request.integer("count")));
      simulated.add(
          ChangeTest.simulated(tpd, rows, member.number("simulations", Double.POSITIVE_INFINITY)));
      resampled.add(
          new Comparison.Sample(
              tpd, member.rows("resampled", tpd.length), member.integer("blocks")));
    }
    double[] seeds = request.numbers("seed");
    ChangeTest test =
        new ChangeTest(
            new Comparison(simulated.get(0), simulated.get(1), new Draws((long) seeds[0])),
            new Comparison(resampled.get(0), resampled.get(1), new Draws((long) seeds[1])));
    job.result
        .add("difference", test.model().difference())
        .add("error", test.model().errors())
        .add("statistic", test.model().statistic())
        .add("probability", test.probability())
        .addBounds("band", test.band(request.number("level")));
  }

  private static TpdFit tpdFit(Request request) {
    if (Family.of(request).read(request) instanceof TpdFit fit) {
      return fit;
    }
    throw new InputException("protocol", "This family is not fitted through its TPD.");
  }
}
