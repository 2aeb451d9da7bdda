package org.tlets.bridge;

import java.util.ArrayList;
import java.util.List;
import org.tlets.fit.Analysis;
import org.tlets.fit.Recipe;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Margins;
import org.tlets.margins.Trend;
import org.tlets.numerics.Vectors;
import org.tlets.pairs.PairRule;
import org.tlets.pairs.Panel;
import org.tlets.record.Calendar;
import org.tlets.record.Screening;
import org.tlets.record.Series;
import org.tlets.work.InputException;

/** Reads the arguments that several operations share. */
final class Inputs {
  /** A series, its margins and its blocks. */
  static final String SERIES_KEYS =
      "x seasonEnds day cycle wraps tail tailQuantile window shape blocks covariate trend seasonalScale";

  /** How pairs are formed, and a TPD is fitted to them. */
  static final String RECIPE_KEYS =
      "maxLag weights euclidean quantile densityFloor method estimator published";

  private Inputs() {}

  static Dataset dataset(Request request) {
    return new Dataset(series(request), margins(request), blocks(request));
  }

  static int blocks(Request request) {
    return request.has("blocks") ? request.integer("blocks") : 0;
  }

  static Series series(Request request) {
    double[] values = request.numbers("x");
    int[] ends =
        request.has("seasonEnds") ? request.integers("seasonEnds") : new int[] {values.length};
    Calendar calendar =
        request.has("day")
            ? new Calendar(request.integers("day"), request.integer("cycle"), request.flag("wraps"))
            : Calendar.NONE;
    return new Series(values, ends, calendar, request.optional("covariate"));
  }

  static MarginRule margins(Request request) {
    return new MarginRule(
        request.choice("tail", MarginRule.Tail.values()),
        request.number("tailQuantile"),
        request.has("window") ? request.integer("window") : -1,
        request.has("shape") ? request.number("shape") : Double.NaN,
        request.choice("trend", Trend.Kind.values()),
        request.flag("seasonalScale"));
  }

  static Recipe recipe(Request request) {
    return new Recipe(
        margins(request),
        new PairRule(
            request.flag("euclidean"), request.number("quantile"), request.number("densityFloor")),
        blocks(request),
        request.choice("method", Recipe.Method.values()),
        request.choice("estimator", Recipe.Estimator.values()));
  }

  /** One weight for each lag, or for each pair of variables. */
  static double[] weights(Request request) {
    return request.has("weights")
        ? request.numbers("weights")
        : Vectors.filled(request.integer("maxLag"), 1);
  }

  static List<Screening.Notice> screen(double[] values, Recipe recipe) {
    boolean frechet = recipe.margins().tail() == MarginRule.Tail.FRECHET;
    return Screening.check(values, frechet, recipe.pairs().quantile());
  }

  /** The job's data, screened: a series, or with "variables" the columns of a matrix. */
  static Analysis analysis(Job job) {
    Recipe recipe = recipe(job.request);
    double[] weights = weights(job.request);
    if (!job.request.has("variables")) {
      Series series = series(job.request);
      job.result.warn(0, screen(series.values(), recipe));
      return Analysis.of(series, recipe, weights, job.workers);
    }
    int rows = job.request.numbers("x").length / job.request.integer("variables");
    Series layout = series(job.request);
    List<Series> variables = new ArrayList<>();
    for (double[] column : job.request.rows("x", rows)) {
      int number = variables.size() + 1;
      try {
        job.result.warn(number, screen(column, recipe));
        variables.add(Margins.transform(layout.with(column), recipe.margins()));
      } catch (InputException e) {
        throw new InputException(e.kind(), "In column %d: %s", number, e.getMessage());
      }
    }
    return new Analysis(Panel.ofVariables(variables), recipe, weights, job.workers);
  }
}
