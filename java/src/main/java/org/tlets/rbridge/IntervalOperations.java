package org.tlets.rbridge;

import java.util.List;
import org.tlets.risk.question.ProcessModel;
import org.tlets.study.Estimates;
import org.tlets.study.FitWarnings;
import org.tlets.tpd.bias.CorrectedEstimate;
import org.tlets.tpd.bias.GroupTpds;
import org.tlets.tpd.fit.ArmaFamily;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.fit.Uncertainty;
import org.tlets.tpd.model.Arma;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.interval.Range;
import org.tlets.util.interval.Spread;
import org.tlets.util.work.Replicates;

/** Intervals from what a stored fit holds, as the tables "coefficients" and "tpd". */
final class IntervalOperations {
  /** A fit's estimates, and what its coefficients' range comes from. */
  static final String KEYS = "par tpd freedom level p q method lower upper";

  private IntervalOperations() {}

  /** From standard errors. */
  static void ofErrors(Job job) {
    Request request = job.request;
    Uncertainty uncertainty =
        new Uncertainty(
            request.numbers("par"),
            request.numbers("parError"),
            range(request),
            request.optional("tpd"),
            request.optional("tpdError"),
            request.number("freedom"));
    Confidence confidence = uncertainty.at(Inputs.level(request));
    write(job.result, uncertainty.ofPar(confidence), uncertainty.ofTpd(confidence));
  }

  /** For a corrected TLETS fit, from its "draws". */
  static void ofDraws(Job job) {
    Request request = job.request;
    double[] par = request.numbers("par");
    int lags = request.numbers("tpd").length;
    CorrectedEstimate estimate =
        new CorrectedEstimate(
            par,
            request.rows("draws", par.length),
            own -> Arma.of(request.integer("p"), own).tpd(lags));
    double level = Inputs.level(request);
    write(job.result, estimate.ofPar(level), estimate.ofTpd(level));
  }

  /** For corrected TPDs, from what {@link Outputs#scaled} gave. */
  static void ofScaled(Job job) {
    Request request = job.request;
    GroupTpds tpds =
        new GroupTpds(
            request.numbers("scaled"), request.numbers("scaledError"), request.number("freedom"));
    Outputs.bounds(job.result, "tpd", tpds.intervals(Inputs.level(request)));
  }

  /** From the replicates that are left of "count", with their covariance and errors. */
  static void ofReplicates(Job job) {
    Request request = job.request;
    double[] par = request.numbers("par");
    double[] tpd = request.numbers("tpd");
    double[][] tpds = request.rows("tpdDraws", tpd.length);
    double[][] pars =
        par.length == 0 ? new double[tpds.length][0] : request.rows("parDraws", par.length);
    job.result.warn(Replicates.check(pars.length, request.integer("count")));
    double freedom = request.number("freedom");
    Confidence confidence = new Confidence(Inputs.level(request), freedom);
    Estimates.Errors errors =
        new Estimates.Errors(
            Spread.covariance(pars, freedom),
            range(request).fromReplicates(confidence, par, pars),
            Spread.errors(tpds, freedom),
            Range.ofTpd(tpd.length).fromReplicates(confidence, tpd, tpds),
            freedom,
            FitWarnings.ofFreedom(freedom));
    write(job.result, errors.par(), errors.tpd());
    Outputs.errors(job.result, "errors", List.of(errors));
    job.result.addText(
        "note",
        FitWarnings.ofPenalty(
                request.choice("method", Recipe.Method.values()), request.number("fitPenalty"))
            .stream()
            .toList());
  }

  /** For the parameters of a fit of any family, from new resamples. */
  static void ofRefits(Job job) {
    Request request = job.request;
    ProcessModel model = Inputs.model(request, job);
    Outputs.bounds(
        job.result,
        "coefficients",
        model.intervals(
            Inputs.replicates(request), Inputs.level(request), (long) request.number("seed")));
    Outputs.terms(job.result, model.record(), model.margins(), Inputs.level(request));
  }

  private static void write(Reply reply, List<Bounds> par, List<Bounds> tpd) {
    Outputs.bounds(reply, "coefficients", par);
    Outputs.bounds(reply, "tpd", tpd);
  }

  /** That of an ARMA order; or else a box; or else none. */
  static Range range(Request request) {
    if (request.has("p")) {
      return ArmaFamily.range(
          ArmaOperations.order(request), request.choice("method", Recipe.Method.values()));
    }
    return request.has("lower")
        ? new Range(request.numbers("lower"), request.numbers("upper"))
        : Range.of(
            request.numbers("par").length, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
