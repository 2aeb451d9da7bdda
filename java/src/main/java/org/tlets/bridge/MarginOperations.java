package org.tlets.bridge;

import java.util.Arrays;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Margins;
import org.tlets.margins.Tails;
import org.tlets.margins.Trend;
import org.tlets.record.Screening;
import org.tlets.record.Series;
import org.tlets.resample.BlockResampler;
import org.tlets.resample.Replicates;
import org.tlets.work.Draws;

/** The margins of one series. */
final class MarginOperations {
  private MarginOperations() {}

  /** Fits margins, and gives the data on Fréchet margins. */
  static void fit(Job job) {
    Series series = Inputs.series(job.request);
    MarginRule rule = Inputs.margins(job.request);
    job.result.warn(0, Screening.check(series.values(), false, rule.quantile()));
    Margins margins = new Margins(series, rule);
    Tails tails = margins.tails();
    job.result
        .add("values", margins.frechet())
        .add("cuts", tails.cuts())
        .add("scale", tails.gpd().scale())
        .add("shape", tails.gpd().shape())
        .add("excesses", tails.excesses().length)
        .add("dayScales", tails.scales())
        .add("slope", tails.trend().slope());
  }

  /**
   * Takes new values "to" or "from" Fréchet margins. Seasonal margins need each one's "newDay", and
   * a trend its "newCovariate".
   */
  static void convert(Job job) {
    Request request = job.request;
    MarginRule rule = Inputs.margins(request);
    Margins margins = new Margins(Inputs.series(request), rule);
    int[] days = rule.seasonal() ? request.integers("newDay") : new int[0];
    Trend trend = margins.tails().trend();
    double[] covariate =
        trend.kind() == Trend.Kind.NONE ? new double[0] : request.numbers("newCovariate");
    job.result.add(
        "values",
        request.has("to")
            ? margins.toFrechet(trend.remove(request.numbers("to"), covariate), days)
            : trend.restore(margins.fromFrechet(request.numbers("from"), days), covariate));
  }

  /** The scale, shape and slope of "count" block resamples. */
  static void refits(Job job) {
    Dataset data = Inputs.dataset(job.request);
    BlockResampler resampler = new BlockResampler(data);
    Draws draws = job.request.draws();
    int count = job.request.integer("count");
    job.workers.plan(count);
    Replicates.runMost(
            count,
            job.workers,
            r -> {
              Tails tails = resampler.draw(draws.substream(r)).tails();
              return new double[] {tails.gpd().scale(), tails.gpd().shape(), tails.trend().slope()};
            })
        .forEach(par -> job.result.add("par", par));
    job.result.add("blocks", data.blockEnds().length);
  }

  /**
   * The sorted excesses beside the GPD's quantiles, and the shape above each of the "quantiles".
   */
  static void checks(Job job) {
    Dataset data = Inputs.dataset(job.request);
    double[] excesses = data.tails().excesses().clone();
    Arrays.sort(excesses);
    double[] model = new double[excesses.length];
    Arrays.setAll(model, i -> data.tails().gpd().excess(1 - (i + 1.0) / (model.length + 1)));
    job.result.add("excesses", excesses).add("model", model);
    MarginRule own = data.rule();
    double[] quantiles = job.request.numbers("quantiles");
    job.workers.plan(quantiles.length);
    job.result.declare("quantile", "shape", "error");
    Replicates.run(
            quantiles.length,
            job.workers,
            k -> {
              MarginRule rule =
                  new MarginRule(
                      own.tail(),
                      quantiles[k],
                      own.window(),
                      Double.NaN,
                      own.trend(),
                      own.seasonalScale());
              Tails tails = new Dataset(data.series(), rule, 0).tails();

              // The usual standard error, with each cluster counted once. It fails below -1/2.
              double shape = tails.gpd().shape();
              return new double[] {
                quantiles[k], shape, Math.max(0.5, 1 + shape) / Math.sqrt(tails.clusters())
              };
            })
        .forEach(
            row -> job.result.add("quantile", row[0]).add("shape", row[1]).add("error", row[2]));
  }
}
