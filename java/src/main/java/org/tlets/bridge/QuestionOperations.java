package org.tlets.bridge;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tlets.clusters.Clusters;
import org.tlets.diagnosis.LeftoverTrend;
import org.tlets.diagnosis.RunLengths;
import org.tlets.diagnosis.Verdict;
import org.tlets.event.Event;
import org.tlets.event.Spells;
import org.tlets.fit.FittedProcess;
import org.tlets.margins.Dataset;
import org.tlets.model.StochasticProcess;
import org.tlets.question.Effort;
import org.tlets.question.ReturnLevels;
import org.tlets.question.SeasonRisk;
import org.tlets.record.Series;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Replicates;
import org.tlets.resample.Simulation;

/** Questions to a fit of any family, which arrives with its data. */
final class QuestionOperations {
  private QuestionOperations() {}

  static void simulate(Job job) {
    Request request = job.request;
    job.result.add(
        "values",
        Simulation.likeData(
            fit(request).process(),
            Inputs.dataset(request),
            request.integer("count"),
            request.draws(),
            job.workers));
  }

  /** The results for each value of "at" follow one another. */
  static void risk(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    int[] days = request.integers("seasonDays");
    double[] at = covariates(request);
    List<SeasonRisk.Result> risks =
        new SeasonRisk(request.number("above"), event(request), days, at)
            .estimate(
                new Bootstrap(data, fit(request), request.draws()),
                effort(request, request.flag("plainBootstrap")),
                request.draws().substream(-1),
                job.workers);
    for (int k = 0; k < at.length; k++) {
      job.result
          .add("probability", risks.get(k).probability())
          .add("draws", risks.get(k).draws())
          .add("expected", risks.get(k).expected())
          .add("endpoint", data.exceedance().endpoint(days, at[k]));
    }
  }

  /** Also the record's own highest level in each stretch up to one of the "maximaEnds". */
  static void returnLevels(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    Event event = new Event(request.integer("days"), true);
    double at = request.number("at");
    List<double[]> levels =
        new ReturnLevels(event, request.integers("seasonDays"), at, request.numbers("periods"))
            .estimate(
                new Bootstrap(data, fit(request), request.draws()),
                effort(request, false),
                request.draws().substream(-1),
                job.workers);
    levels.forEach(row -> job.result.add("levels", row));
    job.result.add(
        "maxima",
        Spells.highest(data.at(at).values(), request.integers("maximaEnds"), event.least()));
  }

  static Event event(Request request) {
    return new Event(request.integer("days"), request.flag("consecutive"));
  }

  static double[] covariates(Request request) {
    return request.has("at") ? request.numbers("at") : new double[] {request.number("at")};
  }

  static Effort effort(Request request, boolean plain) {
    return new Effort(request.integer("count"), request.integer("replicates"), plain);
  }

  static void runs(Job job) {
    Request request = job.request;
    Series data = Inputs.dataset(request).frechet();
    double level = request.number("level");
    int longest = request.integer("longest");
    int count = request.integer("count");
    job.result.add("observed", RunLengths.count(data, level, longest));
    for (double[] counts :
        RunLengths.simulate(
            fit(request).process(), data, level, longest, count, request.draws(), job.workers)) {
      job.result.add("simulated", counts);
    }
  }

  static void verdict(Job job) {
    job.result.declare(
        "isLong", "isBusy", "quantile", "least", "observed", "expected", "score", "fails");
    StochasticProcess process = fit(job.request).process();
    Dataset data = Inputs.dataset(job.request);
    LeftoverTrend trend = LeftoverTrend.of(data);
    job.result.add("trend", trend.isClear() ? trend.change() : 0);
    for (Verdict.Check check : Verdict.of(process, data, job.workers)) {
      job.result
          .addFlag("isLong", check.kind() == Verdict.Kind.LONG_SPELLS)
          .addFlag("isBusy", check.kind() == Verdict.Kind.BUSY_STRETCHES)
          .add("quantile", check.quantile())
          .add("least", check.least())
          .add("observed", check.observed())
          .add("expected", check.expected())
          .add("score", check.score())
          .addFlag("fails", check.fails());
    }
  }

  /** Chi at each of the "lags" within each level, in the record and in "count" simulations. */
  static void chi(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    int[] lags = request.integers("lags");
    Function<Clusters, double[]> chi =
        clusters ->
            IntStream.range(0, Clusters.LEVELS * lags.length)
                .mapToDouble(i -> clusters.chi(i / lags.length, lags[i % lags.length]))
                .toArray();
    job.result.add("observed", chi.apply(data.ranks().clusters()));
    for (int level = 0; level < Clusters.LEVELS; level++) {
      job.result
          .add("quantile", Clusters.quantile(level))
          .addFlag("usable", data.ranks().usable(level));
    }
    StochasticProcess process = fit(request).process();
    int count = request.integer("count");
    Simulation.clusters(process, data.series(), count, request.draws(), job.workers, chi)
        .forEach(values -> job.result.add("simulated", values));
  }

  /** The parameters of "count" block-bootstrap replicates. */
  static void refits(Job job) {
    Request request = job.request;
    Bootstrap bootstrap = new Bootstrap(Inputs.dataset(request), fit(request), request.draws());
    int count = request.integer("count");
    job.workers.plan(count);
    Replicates.runMost(count, job.workers, r -> bootstrap.replicate(r).process().parameters())
        .forEach(par -> job.result.add("par", par));
  }

  static FittedProcess fit(Request request) {
    return Family.of(request).read(request);
  }
}
