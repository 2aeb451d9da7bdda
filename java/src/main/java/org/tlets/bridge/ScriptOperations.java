package org.tlets.bridge;

import java.util.Arrays;
import java.util.List;
import org.tlets.fit.Sandwich;
import org.tlets.hr.Pairs;
import org.tlets.likelihood.Likelihood;
import org.tlets.model.Arma;
import org.tlets.model.Innovations;
import org.tlets.numerics.Vectors;
import org.tlets.pairs.Pairing;
import org.tlets.pairs.Panel;
import org.tlets.record.Series;
import org.tlets.script.ScriptModels;
import org.tlets.script.ScriptPairs;
import org.tlets.script.ScriptSeries;
import org.tlets.search.ArmaOrder;
import org.tlets.search.Estimate;
import org.tlets.wire.Request;
import org.tlets.work.Workers;

/**
 * The operations behind the script interface. Pairs arrive lag after lag in "first" and "second",
 * with the number at each lag in "sizes".
 */
final class ScriptOperations {
  private ScriptOperations() {}

  /** Transforms "x", or "count" values after the first "skip" that "noise" generates. */
  static void series(Job job) {
    Request request = job.request;
    double[] values = request.optional("x");
    if (request.has("noise")) {
      Arma model = ArmaOperations.model(request);
      int skip = request.integer("skip");
      values = ScriptSeries.generate(model, request.numbers("noise"));
      values = Arrays.copyOfRange(values, skip, skip + request.integer("count"));
    }
    job.result.add("values", ScriptSeries.margins(values, request.number("quantile")));
  }

  /** The pairs at each of "lags" above the "cut", or else above the "quantile". */
  static void pairs(Job job) {
    Request request = job.request;
    double[] x = request.flag("centre") ? Panel.centre(request.numbers("x")) : request.numbers("x");
    for (int lag : request.integers("lags")) {
      Workers.checkCancelled();
      Pairing pairing = Pairing.ofLag(Series.of(x), lag);
      double cut =
          request.has("cut")
              ? request.number("cut")
              : pairing.radialCut(request.number("quantile"));
      int[] times = pairing.timesAbove(cut);
      job.result
          .add("cut", cut)
          .add("sizes", times.length)
          .add("times", Arrays.stream(times).mapToDouble(t -> t + 1).toArray())
          .add("first", Arrays.stream(times).mapToDouble(t -> x[t]).toArray())
          .add("second", Arrays.stream(times).mapToDouble(t -> x[t + lag]).toArray());
    }
  }

  static void empirical(Job job) {
    double quantile = job.request.number("quantile");
    for (int lag : job.request.integers("lags")) {
      Workers.checkCancelled();
      job.result.add("values", ScriptSeries.empiricalTpd(job.request.numbers("x"), lag, quantile));
    }
  }

  static void innovations(Job job) {
    int order = job.request.integer("q");
    Innovations recursion = new Innovations(job.request.numbers("tpd"), order);
    for (int q = 1; q <= order; q++) {
      job.result.add("coefficients", Arrays.copyOf(recursion.row(q), order));
    }
    job.result.add("variances", recursion.variances());
  }

  static void tpd(Job job) {
    ArmaOrder order = ArmaOperations.orders(job.request).get(0);
    int lags = job.request.integer("maxLag");
    job.result.add("values", ScriptModels.tpd(order, job.request.numbers("par"), lags));
    job.result.addRows("jacobian", ScriptModels.jacobian(order, job.request.numbers("par"), lags));
  }

  /** Each lag's negative log-likelihood at its "lambda"; the floor's, if that is not positive. */
  static void loss(Job job) {
    double[] lambdas = job.request.numbers("lambda");
    List<Pairs> groups = groups(job.request, ScriptPairs.DENSITY_FLOOR);
    for (int g = 0; g < groups.size(); g++) {
      job.result.add("values", ScriptPairs.loss(groups.get(g), lambdas[g]));
    }
  }

  /** Fits each order; a "start" serves a single one. */
  static void fit(Job job) {
    Likelihood likelihood =
        new Likelihood(
            groups(job.request, ScriptPairs.DENSITY_FLOOR),
            Inputs.weights(job.request),
            job.workers);
    ScriptModels models = new ScriptModels(likelihood, job.workers);
    for (ArmaOrder order : ArmaOperations.orders(job.request)) {
      Estimate estimate = models.fit(order, job.request.optional("start"));
      job.result
          .add("par", estimate.par())
          .add("nll", likelihood.independentNll() + estimate.loss())
          .addFlag("converged", estimate.converged())
          .addRows("hessian", models.hessian(order, estimate.par()));
    }
  }

  /** The block scores of each order at its "par". The scripts' scores know no floor. */
  static void scores(Job job) {
    List<Pairs> groups = groups(job.request, 0);
    int lags = groups.size();
    Likelihood likelihood = new Likelihood(groups, Vectors.filled(lags, 1), job.workers);
    int at = 0;
    int hessianAt = 0;
    for (ArmaOrder order : ArmaOperations.orders(job.request)) {
      int size = order.size();
      double[] par = Arrays.copyOfRange(job.request.numbers("par"), at, at + size);
      double[][] scores =
          Sandwich.blockScores(
              likelihood,
              ScriptModels.jacobian(order, par, lags),
              ScriptModels.tpd(order, par, lags));
      if (job.request.has("hessian")) {
        double[][] hessian = new double[size][];
        for (int k = 0; k < size; k++, hessianAt += size) {
          hessian[k] =
              Arrays.copyOfRange(job.request.numbers("hessian"), hessianAt, hessianAt + size);
        }
        job.result.add("penalty", ScriptModels.penalty(scores, hessian));
      } else {
        job.result.addRows("scores", scores);
      }
      at += size;
    }
  }

  static void penalty(Job job) {
    int size = job.request.integer("size");
    job.result.add(
        "penalty",
        ScriptModels.penalty(job.request.rows("scores", size), job.request.rows("hessian", size)));
  }

  /** A pair whose "block" is not among the "blocks" is left out. */
  private static List<Pairs> groups(Request request, double floor) {
    double[] first = request.numbers("first");
    int[] blockOf = request.has("block") ? request.integers("block") : new int[first.length];
    int blocks = request.has("block") ? request.integer("blocks") : 1;
    return ScriptPairs.groups(
        first, request.numbers("second"), request.integers("sizes"), blockOf, blocks, floor);
  }
}
