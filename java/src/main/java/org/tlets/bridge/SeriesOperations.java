package org.tlets.bridge;

import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaOrder;
import org.tlets.fit.Assessment;
import org.tlets.fit.Estimate;
import org.tlets.fit.Recipe;
import org.tlets.fit.Selection;
import org.tlets.series.MarginRule;
import org.tlets.series.Margins;
import org.tlets.series.Screening;
import org.tlets.series.Series;

/** Margins and ARMA fits for one series. */
final class SeriesOperations {
  private SeriesOperations() {}

  /** Fits margins, and transforms either the data or the values "to" or "from" Fréchet margins. */
  static void margins(Job job) {
    Request request = job.request;
    Series series = Inputs.series(request);
    MarginRule rule = Inputs.margins(request);
    boolean fresh = !request.has("to") && !request.has("from");
    if (fresh) {
      job.result.warn(0, Screening.check(series.values(), false, rule.quantile()));
    }
    Margins margins = new Margins(series, rule);
    int[] days = request.integers("newDay");
    if (fresh) {
      job.result
          .add("values", margins.frechet())
          .add("cuts", margins.cuts())
          .add("scale", margins.gpd().scale())
          .add("shape", margins.gpd().shape())
          .add("excesses", margins.excesses());
    } else if (request.has("to")) {
      job.result.add("values", margins.toFrechet(request.numbers("to"), days));
    } else {
      job.result.add("values", margins.fromFrechet(request.numbers("from"), days));
    }
  }

  static void fit(Job job) {
    Analysis analysis = Inputs.analysis(job);
    ArmaOrder order = Inputs.orders(job.request).get(0);
    Estimate estimate = analysis.fit(order, job.request.numbers("start"));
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
        new Selection(analysis, Inputs.orders(job.request), Inputs.rule(job.request), job.workers);
    for (Assessment fit : selection.fits()) {
      Outputs.assessment(job.result, fit);
    }
    job.result.add("score", selection.scores()).add("best", selection.best());
    Outputs.data(job, analysis);
  }
}
