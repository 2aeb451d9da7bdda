package org.tlets.rbridge;

import java.util.List;
import java.util.Locale;
import org.tlets.data.Series;
import org.tlets.process.diagnosis.Chi;
import org.tlets.process.diagnosis.ClusterChecks;
import org.tlets.process.diagnosis.RunLengths;
import org.tlets.risk.question.ProcessModel;
import org.tlets.study.Diagnosis;
import org.tlets.util.interval.Band;
import org.tlets.util.work.Rules;

/** Checks of a fit against its record. */
final class DiagnosisOperations {
  private DiagnosisOperations() {}

  static void verdict(Job job) {
    verdict(job.result, Inputs.model(job.request, job));
  }

  /** The verdict, with the checks behind it. */
  static void verdict(Reply reply, ProcessModel model) {
    List<ClusterChecks.Check> checks = model.checks();
    Outputs.verdict(reply, Diagnosis.of(model, checks));
    reply
        .table("checks", checks)
        .texts("count", check -> check.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '))
        .numbers("quantile", ClusterChecks.Check::quantile)
        .integers("at_least", ClusterChecks.Check::least)
        .numbers("observed", ClusterChecks.Check::observed)
        .numbers("model", ClusterChecks.Check::expected)
        .numbers("z", ClusterChecks.Check::score)
        .flags("fails", ClusterChecks.Check::fails);
  }

  /**
   * Spells above the "level" of each length up to the "longest", in the record and in "nsim"
   * simulations.
   */
  static void runs(Job job) {
    Request request = job.request;
    ProcessModel model = Inputs.model(request, job);
    Series data = model.clustering().frechet();
    double level = Rules.probability(request.number("level"), "run_quantile");
    int longest = request.integer("longest");
    double[] observed = RunLengths.count(data, level, longest);
    List<Band> bands =
        Band.ofColumns(
            RunLengths.simulate(
                model.fit().process(),
                data,
                level,
                longest,
                simulations(request),
                request.draws(),
                job.workers));
    job.result
        .table("runs", longest)
        .integers("length", k -> k + 1)
        .numbers("observed", k -> observed[k])
        .numbers("simulated", k -> bands.get(k).mean())
        .bounds(k -> bands.get(k).bounds());
  }

  /** Chi at each of the "lags" within each level, in the record and in "nsim" simulations. */
  static void chi(Job job) {
    Request request = job.request;
    ProcessModel model = Inputs.model(request, job);
    job.result
        .table(
            "chi",
            Chi.of(
                model.fit().process(),
                model.clustering(),
                request.integers("lags"),
                simulations(request),
                request.draws(),
                job.workers))
        .numbers("quantile", Chi::quantile)
        .integers("lag", Chi::lag)
        .numbers("observed", Chi::observed)
        .numbers("simulated", chi -> chi.model().mean())
        .bounds(chi -> chi.model().bounds());
  }

  private static int simulations(Request request) {
    return request.count("nsim", "nsim", 2, "replicates");
  }
}
