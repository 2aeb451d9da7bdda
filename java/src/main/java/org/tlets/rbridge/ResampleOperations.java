package org.tlets.rbridge;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tlets.margins.Dataset;
import org.tlets.process.resample.BlockResampler;
import org.tlets.process.resample.Bootstrap;
import org.tlets.process.resample.ModelBootstrap;
import org.tlets.tpd.inference.ChangeTest;
import org.tlets.tpd.inference.Comparison;
import org.tlets.tpd.inference.Shuffle;
import org.tlets.tpd.inference.TpdFit;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/** Bootstrap and comparison, for fits of any family that has a TPD. */
final class ResampleOperations {
  private ResampleOperations() {}

  /** "count" replicates from number "first" on. Those that cannot be fitted are left out. */
  static void bootstrap(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    TpdFit fit = tpdFit(request);
    int first = request.integer("first");
    int count = request.integer("count");
    if (request.has("pooled")) {
      job.result.add("tpd");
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
    job.result.add("par").add("tpd");
    for (double[] par : replicates) {
      job.result.add("par", par).add("tpd", fit.family().tpd(par));
    }
  }

  /** As {@link #bootstrap}, for deals of the two members' blocks. A row has both their TPDs. */
  static void shuffle(Job job) {
    Request request = job.request;
    Request first = request.members().get(0);
    Request second = request.members().get(request.members().size() - 1);
    job.result.add("tpd");
    new Shuffle(Inputs.dataset(first), Inputs.dataset(second))
        .tpds(
            tpdFit(first),
            tpdFit(second),
            request.integer("first"),
            request.integer("count"),
            request.draws(),
            job.workers)
        .forEach(tpds -> job.result.add("tpd", tpds));
  }

  /**
   * The request's members are the two records, whose "stepDays" and fewest "blocks" may get a
   * warning.
   */
  static void compare(Job job) {
    Request request = job.request;
    List<Comparison.Sample> simulated = new ArrayList<>();
    List<Comparison.Sample> shuffled = new ArrayList<>();
    Set<Notice> warnings = new LinkedHashSet<>();
    for (Request member : request.members()) {
      simulated.add(sample(member, "simulated", warnings));
      shuffled.add(sample(member, "shuffled", warnings));
    }
    job.result.warn(List.copyOf(warnings));
    double[] steps = request.optional("stepDays");
    if (steps.length == 2) {
      Comparison.requireLikeSteps(steps[0], steps[1]);
    }
    job.result.warn(BlockResampler.check(request.integer("blocks")));
    ChangeTest test =
        new ChangeTest(
            new Comparison(simulated.get(0), simulated.get(1)),
            new Comparison(shuffled.get(0), shuffled.get(1)));
    double[] difference = test.model().difference();
    double[] errors = test.model().errors();
    List<Bounds> band = test.band(Inputs.level(request));
    job.result
        .add("statistic", test.model().statistic())
        .add("p_value", test.probability())
        .table("lags", errors.length)
        .numbers("difference", k -> difference[k])
        .numbers("std_error", k -> errors[k])
        .bounds(band::get);
  }

  private static Comparison.Sample sample(Request member, String name, Set<Notice> warnings) {
    double[] tpd = member.numbers("tpd");
    double[][] rows = member.rows(name, tpd.length);
    warnings.addAll(Replicates.check(rows.length, member.integer("count")));
    return new Comparison.Sample(tpd, rows, member.has("simulations"));
  }

  private static TpdFit tpdFit(Request request) {
    if (Family.of(request).read(request, Inputs.study(request, Workers.serial()))
        instanceof TpdFit fit) {
      return fit;
    }
    throw new InputException("protocol", "This family is not fitted through its TPD.");
  }
}
