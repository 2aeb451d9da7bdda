package org.tlets.rbridge;

import java.util.List;
import java.util.Optional;
import org.tlets.risk.question.FittedModel;
import org.tlets.risk.question.ProcessModel;
import org.tlets.study.Diagnosis;
import org.tlets.study.FitWarnings;
import org.tlets.study.Generators;
import org.tlets.tpd.inference.PlainFit;
import org.tlets.util.work.Notice;

/**
 * The model that answers for a stored fit, with what its answers must say of it.
 *
 * @param model the fit itself, or a generator in its place
 * @param standsIn whether it is such a generator
 * @param caveat a sentence for each answer
 * @param verdict given only for a fit that R stores none with
 */
record Respondent(
    FittedModel model, boolean standsIn, Optional<Notice> caveat, Optional<Diagnosis> verdict) {
  /** For questions about events. Warnings go to the notices. */
  static Respondent of(Request request, Job job, List<Notice> notices) {
    if (request.has("variables")) {
      return new Respondent(
          SitesOperations.region(request, job), false, Optional.empty(), Optional.empty());
    }
    if (request.hasChoice("distribution")) {
      return new Respondent(
          YearlyOperations.model(request, job), false, Optional.empty(), Optional.empty());
    }
    ProcessModel own = Inputs.model(request, job);
    Optional<ProcessModel> generator =
        own.fitsPairs()
            ? Generators.standIn(own, Inputs.study(request, job.workers), notices)
            : Optional.empty();
    return generator.isPresent()
        ? new Respondent(
            generator.get(),
            true,
            Optional.of(Generators.standsInFor(ArmaOperations.order(request))),
            judge(generator.get()))
        : itself(own);
  }

  /** For a question that a fit always answers itself. */
  static Respondent itself(ProcessModel own) {
    return new Respondent(
        own,
        false,
        own.fit() instanceof PlainFit ? Optional.of(FitWarnings.BIAS) : Optional.empty(),
        own.fitsPairs() ? judge(own) : Optional.empty());
  }

  /** A row for each, with a bad verdict and an ignored trend in words. */
  static void write(Reply reply, List<Respondent> all) {
    reply
        .table("respondents", all)
        .flags("stands_in", Respondent::standsIn)
        .texts("caveat", own -> own.caveat.map(Notice::message).orElse(null))
        .texts(
            "verdict",
            own -> own.verdict.filter(Diagnosis::fails).map(Diagnosis::text).orElse(null))
        .texts(
            "ignored_trend",
            own ->
                own.verdict
                    .flatMap(found -> found.trend().stream().findFirst())
                    .map(Notice::message)
                    .orElse(null));
  }

  private static Optional<Diagnosis> judge(ProcessModel model) {
    return Optional.of(Diagnosis.of(model, model.checks()));
  }
}
