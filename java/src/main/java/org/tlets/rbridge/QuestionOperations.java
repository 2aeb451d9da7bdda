package org.tlets.rbridge;

import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import org.tlets.data.clusters.IndexEstimate;
import org.tlets.margins.Dataset;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.question.AttributionAnswer;
import org.tlets.risk.question.FittedModel;
import org.tlets.risk.question.IndexQuestion;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.ObservedCount;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Rules;

/** Questions to a fit of any family. */
final class QuestionOperations {
  /** The estimator, and its level: "above" in the data's units, or else the "indexQuantile". */
  static final String INDEX_KEYS = "indexMethod k above indexQuantile replicates level seed";

  private QuestionOperations() {}

  static void simulate(Job job) {
    Request request = job.request;
    job.result.add(
        "values", Inputs.model(request, job).simulate(request.integer("count"), request.draws()));
  }

  /**
   * In each climate, or "during" so many years. With the record's "history": each season's step
   * from 1, its level, and if it had the event.
   */
  static void risk(Job job) {
    Question question = Inputs.question(job.request);
    Definition event = Inputs.event(job.request);
    List<RiskAnswer> answers =
        ask(
            job,
            (models, notices) ->
                job.request.has("during")
                    ? List.of(
                        RiskAnswer.during(
                            models.get(0), event, question, job.request.integer("during"), notices))
                    : RiskAnswer.each(models.get(0), event, question, notices));
    AnswerOutputs.risks(job.result, answers, question.replicates());
    job.result
        .table("history", answers.get(0).history().get())
        .integers("step", entry -> entry.step() + 1)
        .numbers("level", ObservedCount.Entry::level)
        .flags("event", ObservedCount.Entry::occurs);
  }

  /** For one fit, or for two, which are the request's members. The second has the second "seed". */
  static void ratio(Job job) {
    Question question = Inputs.question(job.request);
    List<Definition> events = job.request.members().stream().map(Inputs::event).toList();
    RatioAnswer answer =
        ask(
            job,
            (models, notices) ->
                models.size() == 1
                    ? RatioAnswer.of(models.get(0), events.get(0), question, notices)
                    : RatioAnswer.between(
                        models, events, question, (long) job.request.numbers("seed")[1], notices));
    AnswerOutputs.ratio(job.result, answer, question.replicates());
  }

  static void returnLevels(Job job) {
    Question question = Inputs.question(job.request);
    List<Measure> measures = Inputs.measures(job.request);
    List<LevelsAnswer> answers =
        ask(
            job,
            (models, notices) ->
                LevelsAnswer.of(
                    models.get(0), measures, job.request.numbers("periods"), question, notices));
    AnswerOutputs.levels(job.result, answers);
    AnswerOutputs.curves(job.result, answers);
  }

  /**
   * For the record's event of a "year", or round a "date" in days since 1970; for the event of a
   * "period"; or else for a level.
   */
  static void attribute(Job job) {
    Request request = job.request;
    Question question = Inputs.question(request);
    Definition event = Inputs.event(request);
    AttributionAnswer answer =
        ask(
            job,
            (models, notices) -> {
              FittedModel model = models.get(0);
              if (request.has("period")) {
                return AttributionAnswer.ofPeriod(
                    model, event.measure(), request.number("period"), question, notices);
              }
              if (request.has("year")) {
                return AttributionAnswer.inYear(
                    model, event.measure(), request.integer("year"), question, notices);
              }
              return request.has("date")
                  ? AttributionAnswer.around(
                      model,
                      event.measure(),
                      LocalDate.ofEpochDay(request.integer("date")),
                      question,
                      notices)
                  : AttributionAnswer.of(model, event, question, notices);
            });
    AnswerOutputs.ratio(job.result, answer.risks(), question.replicates());
    AnswerOutputs.curves(job.result, answer.curves());
    AnswerOutputs.extremes(job.result, answer.seasons().get());
    job.result
        .add("value", answer.value())
        .table("episode", answer.episode().stream().toList())
        .integers("first", one -> one.first() + 1)
        .integers("last", one -> one.last() + 1);
    change(job.result, "period", answer.period());
    change(job.result, "change", answer.change());
    change(job.result, "percent", answer.percent());
  }

  static void recordIndex(Job job) {
    IndexQuestion question = index(job.request);
    Dataset data = Inputs.dataset(job.request);
    write(
        job.result, job.result.noting(notices -> question.of(data, job.request.draws(), notices)));
  }

  static void simulatedIndex(Job job) {
    IndexQuestion question = index(job.request);
    ProcessModel model = Inputs.model(job.request, job);
    write(
        job.result, job.result.noting(notices -> question.of(model, job.request.draws(), notices)));
    Respondent.write(job.result, List.of(Respondent.itself(model)));
  }

  /**
   * Puts a question to the models that answer for the request's fits, and says which those were.
   */
  private static <T> T ask(Job job, BiFunction<List<FittedModel>, List<Notice>, T> question) {
    return job.result.noting(
        notices -> {
          List<Respondent> all =
              job.request.members().stream()
                  .map(member -> Respondent.of(member, job, notices))
                  .toList();
          T answer = question.apply(all.stream().map(Respondent::model).toList(), notices);
          Respondent.write(job.result, all);

          return answer;
        });
  }

  private static void change(Reply reply, String table, AttributionAnswer.Change change) {
    reply
        .table(table, List.of(change))
        .numbers("estimate", AttributionAnswer.Change::estimate)
        .bounds(AttributionAnswer.Change::bounds);
  }

  private static IndexQuestion index(Request request) {
    IndexEstimate.Method method = request.choice("indexMethod", IndexEstimate.Method.values());
    int k =
        request.has("k")
            ? request.count("k", "k", 0, method == IndexEstimate.Method.ACER ? "max_lag" : "length")
            : -1;
    return new IndexQuestion(
        method,
        k,
        request.number("above", Double.NaN),
        Rules.probability(request.number("indexQuantile"), "quantile"),
        Inputs.replicates(request),
        Inputs.level(request));
  }

  private static void write(Reply reply, IndexQuestion.Answer answer) {
    reply
        .table("index", List.of(answer))
        .numbers("estimate", IndexQuestion.Answer::estimate)
        .bounds(IndexQuestion.Answer::bounds)
        .numbers("std_error", IndexQuestion.Answer::error)
        .integers("exceedances", own -> own.observed().exceedances());
    reply
        .add("draws", answer.draws())
        .addIntegers("k", answer.observed().k())
        .add("observed", answer.observed().estimate());
  }
}
