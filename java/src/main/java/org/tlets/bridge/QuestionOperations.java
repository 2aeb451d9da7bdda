package org.tlets.bridge;

import org.tlets.fit.FittedProcess;
import org.tlets.question.RunLengths;
import org.tlets.question.SeasonRisk;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Simulation;
import org.tlets.series.Series;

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

  static void risk(Job job) {
    Request request = job.request;
    SeasonRisk.Result risk =
        new SeasonRisk(
                request.number("above"), request.integer("days"), request.integers("seasonDays"))
            .estimate(
                new Bootstrap(Inputs.dataset(request), fit(request), request.draws()),
                request.integer("replicates"),
                request.integer("count"),
                request.draws().substream(-1),
                job.workers);
    job.result
        .add("probability", risk.probability())
        .add("draws", risk.draws())
        .add("expected", risk.expected());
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

  private static FittedProcess fit(Request request) {
    return Family.of(request).read(request);
  }
}
