package org.tlets.bridge;

import org.tlets.series.MarginRule;
import org.tlets.series.Margins;
import org.tlets.series.Screening;
import org.tlets.series.Series;

/** The margins of one series. */
final class MarginOperations {
  private MarginOperations() {}

  /** Fits margins, and gives the data on Fréchet margins. */
  static void fit(Job job) {
    Series series = Inputs.series(job.request);
    MarginRule rule = Inputs.margins(job.request);
    job.result.warn(0, Screening.check(series.values(), false, rule.quantile()));
    Margins margins = new Margins(series, rule);
    job.result
        .add("values", margins.frechet())
        .add("cuts", margins.cuts())
        .add("scale", margins.gpd().scale())
        .add("shape", margins.gpd().shape())
        .add("excesses", margins.excesses());
  }

  /** Takes new values "to" or "from" Fréchet margins; seasonal margins need each one's "newDay". */
  static void convert(Job job) {
    Request request = job.request;
    MarginRule rule = Inputs.margins(request);
    Margins margins = new Margins(Inputs.series(request), rule);
    int[] days = rule.seasonal() ? request.integers("newDay") : new int[0];
    job.result.add(
        "values",
        request.has("to")
            ? margins.toFrechet(request.numbers("to"), days)
            : margins.fromFrechet(request.numbers("from"), days));
  }
}
