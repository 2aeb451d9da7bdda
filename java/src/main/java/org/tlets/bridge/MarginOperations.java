package org.tlets.bridge;

import org.tlets.climate.Climatology;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Margins;
import org.tlets.margins.Tails;
import org.tlets.margins.Trend;
import org.tlets.record.NewDays;
import org.tlets.record.Observations;
import org.tlets.record.Resolution;
import org.tlets.record.Series;
import org.tlets.resample.MarginBootstrap;
import org.tlets.resample.Replicates;
import org.tlets.wire.Request;

/** The margins of one series. */
final class MarginOperations {
  static final String CONVERT_KEYS =
      RecordOperations.SCALE_KEYS + " to from newDay times firstDay recordYear newCovariate at";

  private MarginOperations() {}

  /** Fits margins, and gives the data on Fréchet margins. */
  static void fit(Job job) {
    Dataset data = Inputs.dataset(job.request);
    job.result.warn(0, data.screen());
    Margins margins = new Margins(data.series(), data.rule());
    Tails tails = margins.tails();
    job.result
        .add("values", margins.frechet())
        .add("cuts", tails.cuts())
        .add("scale", tails.gpd().scale())
        .add("shape", tails.gpd().shape())
        .add("excesses", tails.excesses().length)
        .add("dayScales", tails.scales())
        .add("slope", tails.trend().slope());
    Resolution resolution = new Resolution(data.series(), data.rule().resolution());
    job.result.warn(0, resolution.screen());
    Outputs.resolution(job.result, resolution);
    if (data.rule().seasonal() && data.rule().trend() != Trend.Kind.NONE) {
      Outputs.trend(job.result, Climatology.trendOf(data, resolution), data.blockEnds().length);
    }
  }

  /**
   * Takes new values "to" or "from" Fréchet margins. Seasonal margins need each one's day, and a
   * trend its "at"; or else its "newCovariate", which is already less the reference.
   */
  static void convert(Job job) {
    Request request = job.request;
    MarginRule rule = Inputs.margins(request);
    Observations record = Inputs.record(request);
    Margins margins = new Margins(record.forMargins(rule.seasonal()), rule);
    int[] days = rule.seasonal() ? newDays(request, record.series()) : new int[0];
    Trend trend = margins.tails().trend();
    double[] at = request.optional("at");
    double[] covariate =
        at.length == 0
            ? request.optional("newCovariate")
            : job.result.noting(notices -> record.covariate().relative(at, notices));
    job.result.add(
        "values",
        request.has("to")
            ? margins.toFrechet(trend.remove(request.numbers("to"), covariate), days)
            : trend.restore(margins.fromFrechet(request.numbers("from"), days), covariate));
  }

  /** Each value's "newDay"; or its day from "times", in a season that starts on "firstDay". */
  private static int[] newDays(Request request, Series record) {
    double[] days =
        request.has("times")
            ? NewDays.of(
                record,
                request.integer("firstDay"),
                request.integer("recordYear"),
                RecordOperations.scale(request),
                request.numbers("times"))
            : request.numbers("newDay");
    return NewDays.inside(
        record.calendar(), days, request.numbers(request.has("to") ? "to" : "from"));
  }

  /** The covariance and the intervals of the scale, shape and slope, from "count" resamples. */
  static void refits(Job job) {
    Request request = job.request;
    int count = request.integer("count");
    MarginBootstrap bootstrap =
        new MarginBootstrap(Inputs.dataset(request), count, request.draws(), job.workers);
    job.result.warn(0, Replicates.check(bootstrap.fitted(), count));
    job.result
        .addRows("covariance", bootstrap.covariance())
        .addBounds("ends", bootstrap.intervals(request.number("level")));
  }
}
