package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.study.Estimates;
import org.tlets.study.JointChance;
import org.tlets.study.MaxLinearFit;
import org.tlets.study.Study;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.model.MaxLinear;
import org.tlets.tpd.model.MaxLinearMap;

/** The operations of a max-linear model, whose "loadings" come row by row. */
final class MaxLinearOperations {
  private MaxLinearOperations() {}

  static void fit(Job job) {
    Request request = job.request;
    MaxLinearMap map = MaxLinearFit.map(request.integer("variables"), request.number("factors"));
    Study study = Inputs.study(request, job.workers);
    Analysis analysis = Inputs.analysis(job, study);
    MaxLinearFit fit =
        MaxLinearFit.of(study, Inputs.variables(request, study.withTail().series()), analysis, map);
    Outputs.data(job.result, analysis);
    job.result.warn(Estimates.unconverged(List.of(fit.estimates()), false));
    Outputs.fits(job.result, List.of(fit.estimates()));
    job.result.addIntegers("free", map.freeParameters()).addFlag("scored", fit.scored());
    fit.correction().ifPresent(correction -> Outputs.correction(job.result, correction));
    fit.tpds().ifPresent(tpds -> Outputs.scaled(job.result, tpds));
    double[] own = fit.correction().map(made -> made.groups().tpd()).orElseGet(analysis::groupTpd);
    write(
        job.result,
        MaxLinearFit.Closeness.of(
            fit.estimates().tpd(),
            own,
            analysis.weights(),
            request.integer("variables"),
            request.integer("factors")));
  }

  /** How near a stored fit's "tpd" lies to the pairs' "own". */
  static void closeness(Job job) {
    Request request = job.request;
    write(
        job.result,
        MaxLinearFit.Closeness.of(
            request.numbers("tpd"),
            request.numbers("own"),
            request.numbers("weights"),
            request.integer("variables"),
            request.integer("factors")));
  }

  private static void write(Reply reply, MaxLinearFit.Closeness found) {
    reply
        .add("misfit", found.misfit())
        .addFlag("misses", found.misses())
        .addText("text", List.of(found.text()));
  }

  /** Each variable's series follow one another, and then the next variable's. */
  static void simulate(Job job) {
    List<Study> variables = variables(job);
    Series steps = variables.get(0).dataset().series();
    int length = steps.values().length;
    double[][] values =
        model(job.request)
            .simulate(job.request.integer("count") * length, job.request.draws(), job.workers);
    int[] days =
        IntStream.range(0, values[0].length).map(t -> steps.calendar().day(t % length)).toArray();
    job.workers.forEach(
        values.length,
        i -> {
          Series own = variables.get(i).record().series();
          Arrays.setAll(
              values[i], t -> Double.isNaN(own.values()[t % length]) ? Double.NaN : values[i][t]);
          values[i] =
              Arrays.stream(variables.get(i).marginModel().inOwnUnits(values[i], days))
                  .map(own::signed)
                  .toArray();
        });
    job.result.addRows("values", values);
  }

  /** For each number of "sites", beyond their "levels" or else those that their "shares" pass. */
  static void chance(Job job) {
    Request request = job.request;
    int[] sites = request.integers("sites");
    List<JointChance> all =
        request.has("levels")
            ? JointChance.ofLevels(model(request), variables(job), request.numbers("levels"), sites)
            : JointChance.ofShares(
                model(request), variables(job), request.numbers("shares"), sites);
    job.result.warn(JointChance.warnings(all));
    job.result
        .table("chances", all)
        .integers("sites", JointChance::sites)
        .numbers("chance", JointChance::chance)
        .numbers("lowest", own -> own.range().lower())
        .numbers("highest", own -> own.range().upper())
        .numbers("simulated", JointChance::simulated)
        .integers("seen", own -> (double) own.seen())
        .numbers("expected", own -> own.chance() * own.steps());
  }

  private static List<Study> variables(Job job) {
    Study all = Inputs.study(job.request, job.workers);
    return Inputs.variables(job.request, all.record().requireTail().series()).stream()
        .map(all::with)
        .toList();
  }

  private static MaxLinear model(Request request) {
    return new MaxLinear(
        request.rows(
            "loadings", request.numbers("loadings").length / request.integer("variables")));
  }
}
