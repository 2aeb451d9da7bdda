package org.tlets.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.fit.Sandwich;
import org.tlets.hr.Pairs;
import org.tlets.likelihood.Likelihood;
import org.tlets.numerics.Vectors;
import org.tlets.script.ScriptModels;
import org.tlets.search.ArmaOrder;
import org.tlets.search.Estimate;

/**
 * The operations behind the script interface that score or fit pairs. The pairs arrive lag after
 * lag in "first" and "second", with the number at each lag in "sizes".
 */
final class ScriptFits {
  private static final double DENSITY_FLOOR = 1e-10;

  /** Outside this range lambda is as good as 0 or infinite. */
  private static final double LEAST_LAMBDA = 1e-12;

  private static final double MOST_LAMBDA = 1000;

  private ScriptFits() {}

  static void tpd(Job job) {
    ArmaOrder order = ArmaOperations.orders(job.request).get(0);
    int lags = job.request.integer("maxLag");
    job.result.add("values", ScriptModels.tpd(order, job.request.numbers("par"), lags));
    job.result.addRows("jacobian", ScriptModels.jacobian(order, job.request.numbers("par"), lags));
  }

  /** Each lag's negative log-likelihood at its "lambda"; the floor's, if that is not positive. */
  static void loss(Job job) {
    double[] lambdas = job.request.numbers("lambda");
    double[] whole = {1};
    List<Pairs> groups = groups(job.request, DENSITY_FLOOR);
    for (int g = 0; g < groups.size(); g++) {
      Pairs pairs = groups.get(g);
      double lambda = Math.min(lambdas[g], MOST_LAMBDA);
      job.result.add(
          "values",
          lambda < LEAST_LAMBDA
              ? -pairs.size() * Math.log(DENSITY_FLOOR)
              : -pairs.independent(whole) - pairs.tally(lambda, false).logLikRatio(whole));
    }
  }

  /** Fits each order; a "start" serves a single one. */
  static void fit(Job job) {
    Likelihood likelihood =
        new Likelihood(
            groups(job.request, DENSITY_FLOOR), Inputs.weights(job.request), job.workers);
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
    double[] second = request.numbers("second");
    int[] blockOf = request.has("block") ? request.integers("block") : new int[first.length];
    int blocks = request.has("block") ? request.integer("blocks") : 1;
    List<Pairs> groups = new ArrayList<>();
    int at = 0;
    for (int size : request.integers("sizes")) {
      Pairs pairs = new Pairs(blocks, floor);
      for (int end = at + size; at < end; at++) {
        if (blockOf[at] < blocks) {
          pairs.add(
              Math.max(first[at], Pairs.LEAST), Math.max(second[at], Pairs.LEAST), blockOf[at]);
        }
      }
      groups.add(pairs);
    }
    return groups;
  }
}
