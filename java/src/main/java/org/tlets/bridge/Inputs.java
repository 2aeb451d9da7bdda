package org.tlets.bridge;

import java.util.ArrayList;
import java.util.List;
import org.tlets.fit.Analysis;
import org.tlets.fit.ArmaOrder;
import org.tlets.fit.Recipe;
import org.tlets.fit.Selection;
import org.tlets.fit.Space;
import org.tlets.series.Calendar;
import org.tlets.series.MarginRule;
import org.tlets.series.Margins;
import org.tlets.series.PairRule;
import org.tlets.series.Panel;
import org.tlets.series.Screening;
import org.tlets.series.Series;
import org.tlets.work.InputException;

/** Reads the arguments that several operations share. The defaults are those of the R package. */
final class Inputs {
  private Inputs() {}

  static Series series(Request request) {
    double[] values = request.numbers("x");
    int[] ends =
        request.has("seasonEnds") ? request.integers("seasonEnds") : new int[] {values.length};
    Calendar calendar =
        request.has("day")
            ? new Calendar(
                request.integers("day"), request.integer("cycle", 1), request.flag("wraps"))
            : Calendar.NONE;
    return new Series(values, ends, calendar);
  }

  static MarginRule margins(Request request) {
    return new MarginRule(
        request.choice("tail", MarginRule.Tail.values()),
        request.number("tailQuantile", 0.975),
        request.integer("window", -1),
        request.number("shape", Double.NaN));
  }

  static Recipe recipe(Request request) {
    return new Recipe(
        margins(request),
        new PairRule(
            request.flag("euclidean"),
            request.number("quantile", 0.95),
            request.number("densityFloor", 0)),
        request.integer("blocks", 0),
        request.choice("method", Recipe.Method.values()),
        request.choice("estimator", Recipe.Estimator.values()));
  }

  /** One weight for each lag, or for each pair of variables. */
  static double[] weights(Request request) {
    return request.has("weights")
        ? request.numbers("weights")
        : Space.filled(request.integer("maxLag", 20), 1);
  }

  static List<ArmaOrder> orders(Request request) {
    List<ArmaOrder> orders = new ArrayList<>();
    int[] p = request.integers("p");
    int[] q = request.integers("q");
    for (int m = 0; m < p.length; m++) {
      orders.add(new ArmaOrder(p[m], q[m]));
    }
    if (orders.isEmpty()) {
      throw new InputException("input", "No model was given. Supply the orders p and q.");
    }
    return orders;
  }

  static Selection.Rule rule(Request request) {
    return new Selection.Rule(
        request.choice("criterion", Selection.Criterion.values()),
        request.number("within", 2),
        request.flag("published"));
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
    int rows = job.request.numbers("x").length / job.request.integer("variables", 1);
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
