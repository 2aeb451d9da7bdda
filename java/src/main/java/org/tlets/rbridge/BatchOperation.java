package org.tlets.rbridge;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.tlets.data.Observations;
import org.tlets.data.Timing;
import org.tlets.margins.yearly.SitePrior;
import org.tlets.process.generator.MatchedGenerator;
import org.tlets.risk.event.Definition;
import org.tlets.risk.question.FittedModel;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.risk.yearly.YearlyModel;
import org.tlets.study.Generators;
import org.tlets.study.Prepared;
import org.tlets.study.Settings;
import org.tlets.study.Study;
import org.tlets.study.YearlyRecord;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.work.Workers;

/** One series' operation for each of many, one to a thread. A series that fails spoils no other. */
final class BatchOperation {
  private BatchOperation() {}

  /** What is done with one series, whose rows have some timing. It writes tables alone. */
  interface Task {
    void run(Request request, Supplier<Timing> timing, Reply reply);
  }

  /**
   * Refuses a batch whose shared arguments no series could use, and gives the models of a
   * selection.
   */
  static void check(Job job) {
    Request request = job.request;
    Settings settings = Inputs.settings(request);
    settings.check(request.has("trended"));
    settings.weights(1);
    RecordInputs.timing(request);
    if (request.hasChoice("distribution")) {
      Inputs.measures(request)
          .forEach(measure -> YearlyModel.requireWholeYear(measure, Inputs.question(request)));
    }
    if (request.has("periods")) {
      LevelsAnswer.check(
          Inputs.measures(request), request.numbers("periods"), Inputs.question(request));
    } else if (request.has("days")) {
      Inputs.question(request);
      Inputs.measures(request);
    } else {
      job.result
          .table("orders", ArmaOperations.orders(request, settings))
          .integers("p", ArmaOrder::p)
          .integers("q", ArmaOrder::q);
    }
  }

  /** Does the task with each series. Only those that succeed have rows. */
  static void run(Job job, Task task) {
    List<Request> members = job.request.members();
    Optional<Timing> shared =
        job.request.has("times") ? Optional.of(RecordInputs.timing(job.request)) : Optional.empty();
    job.workers.plan(members.size());
    List<Reply> replies =
        job.workers.map(
            members.size(),
            s -> {
              Request member = members.get(s);
              Reply reply = new Reply();
              try {
                task.run(member, () -> shared.orElseGet(() -> RecordInputs.timing(member)), reply);
              } catch (CancellationException e) {
                throw e;
              } catch (RuntimeException e) {
                reply.fail(e);
              }
              job.workers.step();
              return reply;
            });
    for (int s = 0; s < replies.size(); s++) {
      job.result.addMember(s + 1, replies.get(s));
    }
  }

  static void select(Request request, Supplier<Timing> timing, Reply reply) {
    ArmaOperations.selectBest(request, study(request, timing, false, reply), reply);
  }

  /**
   * A fit and its risk, or with two values of "at" their ratio. All series take the same seed, so a
   * cell's answer does not depend on its batch.
   */
  static void risk(Request request, Supplier<Timing> timing, Reply reply) {
    FittedModel model = fit(request, timing, reply);
    Definition event = Inputs.event(request);
    Question question = Inputs.question(request);
    if (question.at().size() == 2) {
      AnswerOutputs.ratio(
          reply, reply.noting(notices -> RatioAnswer.of(model, event, question, notices)), 0);
    } else {
      AnswerOutputs.risks(
          reply,
          List.of(
              reply.<RiskAnswer>noting(notices -> RiskAnswer.of(model, event, question, notices))),
          0);
    }
  }

  /** A fit and its return levels. */
  static void levels(Request request, Supplier<Timing> timing, Reply reply) {
    FittedModel model = fit(request, timing, reply);
    AnswerOutputs.levels(
        reply,
        reply.noting(
            notices ->
                LevelsAnswer.withoutCurves(
                    model,
                    Inputs.measures(request),
                    request.numbers("periods"),
                    Inputs.question(request),
                    notices)));
  }

  /** A generator, or the "distribution" of one value a year. */
  private static FittedModel fit(Request request, Supplier<Timing> timing, Reply reply) {
    if (request.hasChoice("distribution")) {
      YearlyRecord built = YearlyOperations.record(request, RecordInputs.NUMBERS, reply);
      YearlyModel model =
          built.fit(Inputs.settings(request).isLower(), SitePrior.NONE, Workers.serial());
      reply.warn(model.misfit().stream().toList());
      writeClimate(reply, built.end(), model.record());
      return written(reply, model, Double.NaN);
    }
    Study study = study(request, timing, true, reply);
    ProcessModel model = reply.noting(notices -> Generators.fit(study, notices));
    return written(reply, model, ((MatchedGenerator) model.fit()).misfit());
  }

  private static FittedModel written(Reply reply, FittedModel model, double misfit) {
    reply
        .table("fit", List.of(model))
        .numbers("misfit", own -> misfit)
        .integers("n", own -> own.record().series().observed());
    return model;
  }

  private static Study study(
      Request request, Supplier<Timing> timing, boolean generator, Reply reply) {
    Settings settings = RecordInputs.settings(request);
    Prepared prepared =
        reply.noting(
            notices ->
                RecordInputs.prepared(
                    request, timing.get(), generator, RecordInputs.NUMBERS, notices));
    writeClimate(reply, prepared.end(), prepared.record());
    return settings.study(prepared.record(), generator, Workers.serial());
  }

  private static void writeClimate(Reply reply, double end, Observations record) {
    reply
        .table("climate", List.of(record))
        .numbers("at", own -> end)
        .flags("changes", own -> own.covariates().exist());
  }
}
