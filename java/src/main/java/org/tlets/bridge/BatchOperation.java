package org.tlets.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaOrder;
import org.tlets.fit.Assessment;
import org.tlets.fit.Recipe;
import org.tlets.fit.Selection;
import org.tlets.series.Calendar;
import org.tlets.series.Screening;
import org.tlets.series.Series;
import org.tlets.work.Workers;

/** Model selection for many series, one to a thread. A series that fails spoils no other. */
final class BatchOperation {
  private BatchOperation() {}

  /** What is kept of one series' analysis. */
  private static final class Outcome {
    private List<Screening.Notice> notices = List.of();
    private RuntimeException failure;
    private final Reply results = new Reply();
  }

  /**
   * The series lie end to end in "x", "day" and "seasonEnds"; "seasons", "cycle" and "wraps" have
   * one entry for each. Only those that succeed have results, which "series" numbers from 1.
   */
  static void run(Job job) {
    List<Series> batch = split(job.request);
    Recipe recipe = Inputs.recipe(job.request);
    job.result.declare("series");
    job.workers.plan(batch.size());
    List<Outcome> outcomes = job.workers.map(batch.size(), s -> select(batch.get(s), recipe, job));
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

  private static Outcome select(Series series, Recipe recipe, Job job) {
    Outcome outcome = new Outcome();
    try {
      outcome.notices = Inputs.screen(series.values(), recipe);
      Workers serial = Workers.serial();
      Analysis analysis = Analysis.of(series, recipe, Inputs.weights(job.request), serial);
      List<ArmaOrder> orders = ArmaOperations.orders(job.request);
      Selection selection =
          new Selection(analysis, orders, ArmaOperations.rule(job.request), serial);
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
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      outcome.failure = e;
    }
    job.workers.step();
    return outcome;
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
