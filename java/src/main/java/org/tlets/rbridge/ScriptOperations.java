package org.tlets.rbridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.data.Series;
import org.tlets.rbridge.script.ScriptModels;
import org.tlets.rbridge.script.ScriptPairs;
import org.tlets.rbridge.script.ScriptSeries;
import org.tlets.tpd.fit.Sandwich;
import org.tlets.tpd.hr.Pairs;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.Innovations;
import org.tlets.tpd.pairs.Pairing;
import org.tlets.tpd.pairs.Panel;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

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
    job.result.add("values", ScriptSeries.margins(values, request.number("tail_quantile")));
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
      job.result
          .table("lags", List.of(pairing.timesAbove(cut)))
          .numbers("cut", times -> cut)
          .vectors("times", times -> Arrays.stream(times).mapToDouble(t -> t + 1).toArray())
          .vectors("first", times -> Vectors.pick(x, times))
          .vectors("second", times -> Arrays.stream(times).mapToDouble(t -> x[t + lag]).toArray());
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
    ArmaOrder order = ArmaOperations.order(job.request);
    int lags = job.request.integer("max_lag");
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
            job.request.numbers("weights"),
            job.workers);
    ScriptModels models = new ScriptModels(likelihood, job.workers);
    for (ArmaOrder order : orders(job.request)) {
      Estimate estimate = models.fit(order, job.request.optional("start"));
      job.result
          .table("fits", List.of(estimate))
          .texts("model", own -> order.name())
          .vectors("par", Estimate::par)
          .numbers("nll", own -> likelihood.independentNll() + own.loss())
          .flags("converged", Estimate::converged)
          .vectors("hessian", own -> MathArrays.concatenate(models.hessian(order, own.par())));
    }
  }

  /** The block scores of each order at its "par". The scripts' scores know no floor. */
  static void scores(Job job) {
    List<Pairs> groups = groups(job.request, 0);
    int lags = groups.size();
    Likelihood likelihood = new Likelihood(groups, Vectors.filled(lags, 1), job.workers);
    int at = 0;
    int hessianAt = 0;
    for (ArmaOrder order : orders(job.request)) {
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

  private static List<ArmaOrder> orders(Request request) {
    int[] p = request.integers("p");
    int[] q = request.integers("q");
    return IntStream.range(0, p.length).mapToObj(m -> new ArmaOrder(p[m], q[m])).toList();
  }
}
