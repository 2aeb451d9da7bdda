package org.tlets.bridge;

import java.util.List;
import java.util.Optional;
import org.tlets.fit.ArmaOrder;
import org.tlets.fit.Space;
import org.tlets.model.Arma;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Comparison;
import org.tlets.resample.Correction;
import org.tlets.resample.Debias;
import org.tlets.resample.Experiment;
import org.tlets.resample.RunLengths;
import org.tlets.resample.SeasonRisk;
import org.tlets.resample.Simulation;
import org.tlets.series.Margins;
import org.tlets.series.Series;

/**
 * Operations on an existing fit, which arrives as its data, its settings, its parameters "par" and
 * its "plain" estimate. A debiased fit also has the "gain" of its correction.
 */
final class ResampleOperations {
  private ResampleOperations() {}

  static void debias(Job job) {
    Request request = job.request;
    Experiment experiment = experiment(request);
    Debias debias =
        new Debias(experiment, request.integer("count", 0), request.draws(), job.workers);
    double[] par = debias.correction().par();
    job.result
        .add("par", par)
        .add("tpd", experiment.tpd(par))
        .addRows("gain", debias.correction().gain())
        .addRows("covariance", debias.covariance())
        .add("tpdError", debias.tpdErrors())
        .add("freedom", debias.freedom())
        .addFlag("converged", debias.converged());
    Space space = Inputs.orders(request).get(0).space(experiment.lags(), par[0] < 0);
    for (int k = 0; k < par.length; k++) {
      job.result.addFlag("onBound", space.onBound(par, k));
    }
  }

  /** "count" replicates from number "first" on. Those that cannot be fitted are left out. */
  static void bootstrap(Job job) {
    Experiment experiment = experiment(job.request);
    Bootstrap bootstrap = bootstrapOf(experiment, job.request);
    int first = job.request.integer("first", 0);
    int count = job.request.integer("count", 0);
    List<double[]> replicates =
        job.request.flag("fromModel")
            ? bootstrap.model(first, count, job.workers)
            : bootstrap.blocks(first, count, job.workers);
    for (double[] par : replicates) {
      if (par != null) {
        job.result.add("par", par).add("tpd", experiment.tpd(par));
      }
    }
  }

  static void compare(Job job) {
    Comparison comparison =
        new Comparison(sample(job.request, "A"), sample(job.request, "B"), job.request.draws());
    job.result
        .add("difference", comparison.difference())
        .add("error", comparison.errors())
        .add("critical", comparison.critical(job.request.number("level", 0.95)))
        .add("statistic", comparison.statistic())
        .add("probability", comparison.probability());
  }

  static void simulate(Job job) {
    Request request = job.request;
    job.result.add(
        "values",
        Simulation.likeData(
            model(request),
            Inputs.series(request),
            Inputs.margins(request),
            request.integer("count", 1),
            request.draws(),
            job.workers));
  }

  static void risk(Job job) {
    Request request = job.request;
    Experiment experiment = experiment(request);
    SeasonRisk risk =
        new SeasonRisk(
            experiment,
            request.number("above", Double.NaN),
            request.integer("days", 1),
            request.integers("seasonDays"));
    double[] draws =
        risk.estimate(
            bootstrapOf(experiment, request),
            request.integer("replicates", 0),
            request.integer("count", 0),
            request.draws().substream(-1),
            job.workers);
    job.result.add("probabilities", draws).add("expected", risk.expected());
  }

  static void runs(Job job) {
    Request request = job.request;
    Series data = Margins.transform(Inputs.series(request), Inputs.margins(request));
    double level = request.number("level", Double.NaN);
    int longest = request.integer("longest", 0);
    int count = request.integer("count", 0);
    job.result.add("observed", RunLengths.count(data, level, longest));
    for (double[] counts :
        RunLengths.simulate(
            model(request), data, level, longest, count, request.draws(), job.workers)) {
      job.result.add("simulated", counts);
    }
  }

  private static Comparison.Sample sample(Request request, String suffix) {
    double[] tpd = request.numbers("tpd" + suffix);
    return new Comparison.Sample(
        tpd,
        request.rows("replicates" + suffix, tpd.length),
        request.integer("blocks" + suffix, 0));
  }

  private static Arma model(Request request) {
    return Arma.of(request.integer("p", 0), request.numbers("par"));
  }

  private static Experiment experiment(Request request) {
    ArmaOrder order = Inputs.orders(request).get(0);
    return new Experiment(
        Inputs.series(request),
        Inputs.recipe(request),
        Inputs.weights(request),
        order,
        request.numbers("plain"));
  }

  private static Bootstrap bootstrapOf(Experiment experiment, Request request) {
    Optional<Correction> correction =
        request.has("gain")
            ? Optional.of(
                new Correction(request.numbers("par"), request.rows("gain", experiment.lags())))
            : Optional.empty();
    return new Bootstrap(experiment, correction, request.draws());
  }
}
