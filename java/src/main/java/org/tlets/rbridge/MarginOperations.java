package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Covariates;
import org.tlets.data.NewDays;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Tails;
import org.tlets.margins.Trend;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.process.diagnosis.MarginChecks;
import org.tlets.process.resample.MarginBootstrap;
import org.tlets.study.Study;
import org.tlets.util.work.Replicates;

/** The margins of one series. */
final class MarginOperations {
  static final String CONVERT_KEYS = "to from newDay newTimes recordYear newCovariate atSizes at";

  private MarginOperations() {}

  /** Fits the paper's transform, and gives the data on Fréchet margins. */
  static void fit(Job job) {
    Study study = Inputs.study(job.request, job.workers);
    Dataset data = study.withTail();
    MarginRule rule = data.rule();
    job.result.warn(data.screen());
    FrechetTransform transform = new FrechetTransform(data.series(), rule);
    Tails tails = transform.tails();
    job.result
        .add("frechet", transform.frechet())
        .add(
            "threshold",
            Arrays.stream(tails.cuts())
                .map(cut -> Double.isFinite(cut) ? cut : Double.NaN)
                .toArray())
        .add("scale", tails.gpd().scale())
        .add("shape", tails.gpd().shape())
        .addIntegers("excesses", tails.excesses().length)
        .add("day_scales", tails.scales())
        .add("slope", tails.trend().slopes());
    Resolution resolution = new Resolution(data.series(), rule.resolution());
    job.result.warn(resolution.screen());
    Outputs.resolution(job.result, resolution);
    if (rule.seasonal() && rule.trend() != Trend.Kind.NONE) {
      Observations record = study.record().inYears();
      int[] ends = record.blockEnds(data.blocks());
      Outputs.trend(job.result, SeasonalMargins.trendOf(record, rule, ends));
    }
  }

  /** The coefficients of the margin model that answers use, with intervals at any "level". */
  static void terms(Job job) {
    Study study = Inputs.study(job.request, job.workers);
    Outputs.terms(job.result, study.record(), study.marginModel(), Inputs.level(job.request));
  }

  /**
   * That model's checks: its tail against the excesses and the choice of threshold, its days, and
   * its trend.
   */
  static void checks(Job job) {
    Study study = Inputs.study(job.request, job.workers);
    SeasonalMargins margins = (SeasonalMargins) study.marginModel();
    MarginRule rule = study.margins();
    Reply reply = job.result;
    if (rule.tail() == MarginRule.Tail.GPD) {
      SeasonalMargins.Tail tail = margins.tail();
      reply
          .add("shape", tail.gpd().shape())
          .add("excesses", tail.excesses())
          .add("expected", MarginChecks.expectedExcesses(tail))
          .add("daily_levels", margins.dailyLevels(1 - rule.quantile()));
      reply
          .table("stability", MarginChecks.stability(margins, rule.quantile(), job.workers))
          .numbers("quantile", MarginChecks.Shape::quantile)
          .numbers("shape", MarginChecks.Shape::shape)
          .bounds(MarginChecks.Shape::bounds);
    }
    if (rule.trend() != Trend.Kind.NONE) {
      Observations record = study.record().inYears();
      int leading = record.covariates().leading();
      List<MarginChecks.Point> years = MarginChecks.yearly(record, leading);
      Trend trend = new Trend(rule.trend(), margins.slopeOfExtremes(leading)[0]);
      reply.addIntegers("leading", leading + 1.0);
      points(reply, "years", years);
      points(
          reply,
          "line",
          MarginChecks.line(years, trend, record.covariates().columns().get(leading)));
    }
  }

  private static void points(Reply reply, String table, List<MarginChecks.Point> points) {
    reply
        .table(table, points)
        .numbers("covariate", MarginChecks.Point::covariate)
        .numbers("value", MarginChecks.Point::value);
  }

  /**
   * Takes new values "to" or "from" Fréchet margins. Seasonal margins need each one's day, and a
   * trend its "at"; or else its "newCovariate", which is already less the reference.
   */
  static void convert(Job job) {
    Request request = job.request;
    Study study = Inputs.study(request, job.workers);
    MarginRule rule = study.margins();
    Observations record = study.record();
    FrechetTransform margins = new FrechetTransform(record.forMargins(rule.seasonal()), rule);
    int[] days = rule.seasonal() ? newDays(request, record.series()) : new int[0];
    Trend trend = margins.tails().trend();
    List<Climate> at = Inputs.climates(request);
    Covariates covariates = record.covariates();
    double[][] covariate = new double[covariates.count()][];
    if (at.isEmpty()) {
      double[] all = request.optional("newCovariate");
      int size = all.length / Math.max(1, covariate.length);
      Arrays.setAll(covariate, k -> Arrays.copyOfRange(all, k * size, (k + 1) * size));
    } else {
      List<Climate> own =
          job.result.noting(
              notices -> covariates.relative(covariates.asked(at, at.size()), notices));
      Arrays.setAll(covariate, k -> own.stream().mapToDouble(one -> one.value(k)).toArray());
    }
    job.result.add(
        "values",
        request.has("to")
            ? margins.toFrechet(trend.remove(request.numbers("to"), covariate), days)
            : trend.restore(margins.fromFrechet(request.numbers("from"), days), covariate));
  }

  /** Each value's "newDay"; or its day from "newTimes", in a season that starts on "firstDay". */
  private static int[] newDays(Request request, Series record) {
    double[] days =
        request.has("newTimes")
            ? NewDays.of(
                record,
                request.integer("firstDay"),
                request.integer("recordYear"),
                RecordInputs.scale(request),
                request.numbers("newTimes"))
            : request.numbers("newDay");
    return NewDays.inside(
        record.calendar(), days, request.numbers(request.has("to") ? "to" : "from"));
  }

  /**
   * The covariance and the intervals of the transform's scale, shape and slope, from "replicates"
   * resamples.
   */
  static void refits(Job job) {
    Request request = job.request;
    int count = Inputs.replicates(request);
    MarginBootstrap bootstrap =
        new MarginBootstrap(Inputs.dataset(request), count, request.draws(), job.workers);
    job.result.warn(Replicates.check(bootstrap.fitted(), count));
    job.result.addRows("covariance", bootstrap.covariance());
    Outputs.bounds(job.result, "ends", bootstrap.intervals(Inputs.level(request)));
  }
}
