package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Almanac;
import org.tlets.data.Observations;
import org.tlets.data.Timing;
import org.tlets.data.WaterYears;
import org.tlets.margins.yearly.Historical;
import org.tlets.margins.yearly.SitePrior;
import org.tlets.margins.yearly.YearlyFamily;
import org.tlets.margins.yearly.YearlyPosterior;
import org.tlets.risk.question.YearlyExtremes;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.study.Diagnosis;
import org.tlets.study.GivenHistory;
import org.tlets.study.Settings;
import org.tlets.study.YearlyRecord;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Workers;

/** The operations on one value a year. */
final class YearlyOperations {
  /** A user's history, beside the "distribution" and a record's rows. */
  static final String GIVEN_KEYS = "distribution pastValues pastValueYears pastLevel pastYears";

  /**
   * A stored fit, beside its steps: each one's year and run, and any {@link Historical} or {@link
   * SitePrior}.
   */
  static final String FIT_KEYS =
      "distribution stepYears stepRuns pastValues pastLevel pastCovariates prior";

  private YearlyOperations() {}

  static void waterYears(Job job) {
    Request request = job.request;
    WaterYears found =
        WaterYears.of(request.numbers("years"), request.numbers("months"), request.numbers("runs"));
    job.result.add("years", found.years()).addIntegers("first_month", found.firstMonth());
  }

  /** The record of a user's rows, whose "seasonYears" are their years. */
  static YearlyRecord record(Request request, IntFunction<String> names, Reply reply) {
    Timing timing = YearlyRecord.timing(request.numbers("seasonYears"));
    Optional<GivenHistory> history =
        !request.has("pastYears")
            ? Optional.empty()
            : Optional.of(
                new GivenHistory(
                    request.optional("pastValues"),
                    request.optional("pastValueYears"),
                    request.number("pastLevel"),
                    request.numbers("pastYears")));
    return reply.noting(
        notices ->
            YearlyRecord.of(
                RecordInputs.settings(request),
                family(request),
                RecordInputs.runs(request, timing, names),
                request.hasChoice("covariate"),
                history,
                notices));
  }

  static void build(Job job) {
    YearlyRecord built = record(job.request, RecordInputs.LABELS, job.result);
    Observations record = built.rows().record();
    RecordOperations.writeCovariates(job.result, record.covariates());
    job.result
        .add("values", record.series().values())
        .addIntegers(
            "index", Arrays.stream(built.rows().places()).mapToDouble(step -> step + 1.0).toArray())
        .addIntegers("together", record.series().together())
        .addText("quantity", List.of(quantity(built)))
        .addText("trend", List.of(trend(built)))
        .addFlag("steady", built.steady())
        .add("past_values", built.past().values())
        .add("past_covariates", MathArrays.concatenate(built.past().covariates()));
  }

  static String quantity(YearlyRecord built) {
    return built.rows().record().series().quantity().name().toLowerCase(Locale.ROOT);
  }

  static String trend(YearlyRecord built) {
    return !built.rows().record().covariates().exist()
        ? "none"
        : built.form().scales() ? "scale" : "shift";
  }

  /** A stored record's fit, with intervals at a "level". */
  static void fit(Job job) {
    YearlyModel model = model(job.request, job);
    YearlyPosterior posterior = model.posterior();
    double[] estimates = posterior.coefficients();
    List<Bounds> bounds = posterior.intervals(Inputs.level(job.request));
    job.result
        .table("terms", estimates.length)
        .numbers("estimate", k -> estimates[k])
        .bounds(bounds::get);
    job.result
        .add("log_likelihood", posterior.logLikelihood())
        .addIntegers("parameters", posterior.parameters())
        .addFlag("converged", posterior.converged());
    Outputs.verdict(job.result, Diagnosis.of(model));
  }

  /** What a fit's plots show. */
  static void checks(Job job) {
    YearlyModel model = model(job.request, job);
    double[][] quantiles = model.quantiles();
    job.result.add("seen", quantiles[0]).add("expected", quantiles[1]);
    AnswerOutputs.extremes(
        job.result,
        YearlyExtremes.of(
            model, Inputs.measures(job.request).get(0), Inputs.question(job.request)));
  }

  static void simulate(Job job) {
    job.result.add(
        "values",
        model(job.request, job).simulate(job.request.integer("count"), job.request.draws()));
  }

  static YearlyModel model(Request request, Job job) {
    Request key = Inputs.keyOf(request, FIT_KEYS + " covariateNames");
    Optional<YearlyModel> kept = KeptFits.take(key, YearlyModel.class);
    return job.keep(
        key, kept.isPresent() ? kept.get().resumed(job.workers) : read(request, job.workers));
  }

  private static YearlyModel read(Request request, Workers workers) {
    Settings settings = Inputs.settings(request);
    double[] years = request.numbers("stepYears");
    Observations record =
        RecordInputs.stored(request)
            .with(new Almanac(-1, YearlyRecord.timing(years).scale(), years));
    double[] values = request.optional("pastValues");
    Historical past =
        values.length == 0
            ? Historical.NONE
            : new Historical(
                values,
                request.number("pastLevel"),
                request.has("pastCovariates")
                    ? request.rows("pastCovariates", values.length)
                    : new double[0][]);
    return new YearlyModel(
        settings.isLower() ? record.with(record.series().negate()) : record,
        request.integers("stepRuns"),
        settings.yearly(family(request), settings.quantity()),
        past,
        request.has("prior") ? SitePrior.of(request.numbers("prior")) : SitePrior.NONE,
        workers);
  }

  static YearlyFamily family(Request request) {
    return request.choice("distribution", YearlyFamily.values());
  }
}
