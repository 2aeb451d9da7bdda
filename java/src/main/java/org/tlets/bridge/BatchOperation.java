package org.tlets.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.tlets.diagnosis.LeftoverTrend;
import org.tlets.fit.Analysis;
import org.tlets.fit.Assessment;
import org.tlets.fit.Recipe;
import org.tlets.fit.Selection;
import org.tlets.generator.GeneratorFit;
import org.tlets.margins.Dataset;
import org.tlets.question.SeasonRisk;
import org.tlets.record.Calendar;
import org.tlets.record.Screening;
import org.tlets.record.Series;
import org.tlets.resample.Bootstrap;
import org.tlets.work.Workers;

/** One analysis for each of many series, one to a thread. A series that fails spoils no other. */
final class BatchOperation {
  private BatchOperation() {}

  /** What is kept of one series' analysis. */
  private static final class Outcome {
    private List<Screening.Notice> notices = List.of();
    private RuntimeException failure;
    private final Reply results = new Reply();
  }

  /** What is done with one series, by its number from 0. */
  private interface Task {
    void run(int number, Series series, Outcome outcome);
  }

  static void select(Job job) {
    Recipe recipe = Inputs.recipe(job.request);
    run(
        job,
        (number, series, outcome) -> {
          outcome.notices = Inputs.screen(series.values(), recipe);
          Workers serial = Workers.serial();
          Analysis analysis = Analysis.of(series, recipe, Inputs.weights(job.request), serial);
          Selection selection =
              new Selection(
                  analysis,
                  ArmaOperations.orders(job.request),
                  ArmaOperations.rule(job.request),
                  serial);
          Assessment best = selection.fits().get(selection.best());
          outcome
              .results
              .add("best", selection.best())
              .add("par", best.estimate().par())
              .add("tpd", best.estimate().tpd())
              .add("nll", best.nll())
              .add("score", selection.scores()[selection.best()])
              .addFlag("converged", best.estimate().converged())
              .add("observed", analysis.observed())
              .add("pairs", Arrays.stream(analysis.likelihood().counts()).sum());
        });
  }

  /**
   * Each series has its own "above", its own values of "at", and its own "seasonDays" up to its
   * entry in "dayEnds". All take the same seed, so a cell's answer does not depend on its batch.
   */
  static void risks(Job job) {
    Request request = job.request;
    double[] above = request.numbers("above");
    double[][] at = request.rows("at", request.numbers("at").length / above.length);
    int[] days = request.integers("seasonDays");
    int[] ends = request.integers("dayEnds");
    run(
        job,
        (s, series, outcome) -> {
          Dataset data = new Dataset(series, Inputs.margins(request), Inputs.blocks(request));
          outcome.notices = GeneratorOperations.screen(data);
          GeneratorFit fit = GeneratorFit.of(data);
          int[] season = Arrays.copyOfRange(days, s == 0 ? 0 : ends[s - 1], ends[s]);
          List<SeasonRisk.Result> risks =
              new SeasonRisk(above[s], QuestionOperations.event(request), season, at[s])
                  .estimate(
                      new Bootstrap(data, fit, request.draws()),
                      QuestionOperations.effort(request, false),
                      request.draws().substream(-1),
                      Workers.serial());
          LeftoverTrend trend = LeftoverTrend.of(data);
          outcome
              .results
              .add("misfit", fit.misfit())
              .addFlag("converged", fit.converged())
              .add("observed", series.observed())
              .add("blocks", data.blockEnds().length)
              .add("trend", trend.isClear() ? trend.change() : 0)
              .add("fitted", risks.get(0).draws().length)
              .add("endpoint", data.exceedance().endpoint(season, at[s][at[s].length - 1]));
          for (SeasonRisk.Result risk : risks) {
            outcome
                .results
                .add("probability", risk.probability())
                .add("draws", risk.draws())
                .add("expected", risk.expected());
          }
        });
  }

  /**
   * The series lie end to end in "x", "day", "covariate" and "seasonEnds"; "seasons", "cycle" and
   * "wraps" have one entry for each. Only those that succeed have results, which "series" numbers
   * from 1.
   */
  private static void run(Job job, Task task) {
    List<Series> batch = split(job.request);
    job.result.declare("series");
    job.workers.plan(batch.size());
    List<Outcome> outcomes =
        job.workers.map(
            batch.size(),
            s -> {
              Outcome outcome = new Outcome();
              try {
                task.run(s, batch.get(s), outcome);
              } catch (CancellationException e) {
                throw e;
              } catch (RuntimeException e) {
                outcome.failure = e;
              }
              job.workers.step();
              return outcome;
            });
    for (int s = 0; s < outcomes.size(); s++) {
      Outcome outcome = outcomes.get(s);
      job.result.warn(s + 1, outcome.notices);
      if (outcome.failure != null) {
        job.result.fail(s + 1, outcome.failure);
      } else {
        job.result.add("series", s + 1).addAll(outcome.results);
      }
    }
  }

  private static List<Series> split(Request request) {
    int[] allEnds = request.integers("seasonEnds");
    int[] days = request.has("day") ? request.integers("day") : new int[0];
    List<Series> batch = new ArrayList<>();
    int start = 0;
    int firstSeason = 0;
    for (int seasons : request.integers("seasons")) {
      int[] ends = Arrays.copyOfRange(allEnds, firstSeason, firstSeason + seasons);
      int end = start + ends[seasons - 1];
      Calendar calendar =
          days.length == 0
              ? Calendar.NONE
              : new Calendar(
                  Arrays.copyOfRange(days, start, end),
                  (int) request.numbers("cycle")[batch.size()],
                  request.numbers("wraps")[batch.size()] != 0);
      double[] covariate = request.optional("covariate");
      batch.add(
          new Series(
              Arrays.copyOfRange(request.numbers("x"), start, end),
              ends,
              calendar,
              covariate.length == 0 ? covariate : Arrays.copyOfRange(covariate, start, end)));
      start = end;
      firstSeason += seasons;
    }
    return batch;
  }
}
