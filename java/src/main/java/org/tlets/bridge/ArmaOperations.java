package org.tlets.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaFamily;
import org.tlets.fit.ArmaFitter;
import org.tlets.fit.Assessment;
import org.tlets.fit.Recipe;
import org.tlets.fit.Selection;
import org.tlets.model.Arma;
import org.tlets.resample.Correction;
import org.tlets.resample.TpdFit;
import org.tlets.search.ArmaOrder;
import org.tlets.search.Estimate;
import org.tlets.work.Draws;
import org.tlets.work.InputException;

/** The operations of the ARMA family: fits, selection, and models without data. */
final class ArmaOperations {
  /** A fit's parameters "par", its "plain" estimate, and if it is debiased its "sensitivity". */
  static final String FIT_KEYS = Inputs.RECIPE_KEYS + " p q par plain sensitivity";

  private ArmaOperations() {}

  static void fit(Job job) {
    Analysis analysis = Inputs.analysis(job);
    ArmaOrder order = orders(job.request).get(0);
    Estimate estimate = new ArmaFitter(analysis).fit(order, job.request.optional("start"));
    if (analysis.recipe().method() == Recipe.Method.PROXY) {
      boolean published = job.request.flag("published");
      Outputs.assessment(job.result, Assessment.of(analysis, estimate, order.size(), published));
    } else {
      Outputs.estimate(job.result, estimate);
      job.result.add("nll", analysis.nll(estimate.tpd()));
    }
    Outputs.data(job, analysis);
  }

  static void select(Job job) {
    Analysis analysis = Inputs.analysis(job);
    Selection selection =
        new Selection(analysis, orders(job.request), rule(job.request), job.workers);
    for (Assessment fit : selection.fits()) {
      Outputs.assessment(job.result, fit);
    }
    job.result.add("score", selection.scores()).add("best", selection.best());
    Outputs.data(job, analysis);
  }

  static void tpd(Job job) {
    job.result.add("values", model(job.request).tpd(job.request.integer("maxLag")));
  }

  static void simulate(Job job) {
    Arma model = model(job.request);
    int length = job.request.integer("count");
    Draws draws = job.request.draws();
    job.result.add(
        "values",
        job.request.flag("raw") ? model.raw(length, draws) : model.frechet(length, draws));
  }

  static TpdFit readFit(Request request) {
    double[] weights = Inputs.weights(request);
    Optional<Correction> correction =
        request.has("sensitivity")
            ? Optional.of(
                new Correction(request.numbers("par"), request.rows("sensitivity", weights.length)))
            : Optional.empty();
    ArmaFamily family = new ArmaFamily(orders(request).get(0), Inputs.recipe(request), weights);
    return new TpdFit(family, request.numbers("plain"), correction);
  }

  static Arma model(Request request) {
    return new Arma(request.optional("ar"), request.optional("ma"));
  }

  static List<ArmaOrder> orders(Request request) {
    List<ArmaOrder> orders = new ArrayList<>();
    int[] p = request.integers("p");
    int[] q = request.integers("q");
    for (int m = 0; m < p.length && p.length == q.length; m++) {
      orders.add(new ArmaOrder(p[m], q[m]));
    }
    if (orders.isEmpty()) {
      throw new InputException("input", "No model was given. Supply as many orders p as q.");
    }
    return orders;
  }

  static Selection.Rule rule(Request request) {
    return new Selection.Rule(
        request.choice("criterion", Selection.Criterion.values()),
        request.number("within"),
        request.flag("published"));
  }
}
