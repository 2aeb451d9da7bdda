package org.tlets.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.fit.Analysis;
import org.tlets.interval.Bounds;
import org.tlets.interval.Range;
import org.tlets.margins.Dataset;
import org.tlets.margins.Margins;
import org.tlets.model.MaxLinear;
import org.tlets.model.MaxLinearMap;
import org.tlets.record.Series;
import org.tlets.search.Estimate;
import org.tlets.search.LoadingRange;
import org.tlets.search.MaxLinearSearch;
import org.tlets.wire.Request;
import org.tlets.work.Draws;

/** The operations of a max-linear model, whose "loadings" come row by row. */
final class MaxLinearOperations {
  /** The closed form is checked on so many simulated steps. */
  private static final int STEPS = 1_000_000;

  private MaxLinearOperations() {}

  /** A large fit has no penalty and no errors, which need the Hessian of all loadings. */
  static void fit(Job job) {
    Analysis analysis = Inputs.analysis(job);
    MaxLinearMap map =
        new MaxLinearMap(job.request.integer("variables"), job.request.integer("factors"));
    Estimate estimate = MaxLinearSearch.fit(analysis.proxy(), map, job.workers);
    if (MaxLinearSearch.isSmall(map)) {
      GroupOperations.report(
          job, analysis, estimate, map.freeParameters(), Range.ofTpd(estimate.par().length));
    } else {
      Outputs.estimate(job.result, estimate);
      Outputs.data(job.result, analysis);
      double nll = analysis.likelihood().independentNll() + estimate.loss();
      job.result.add("nll", nll).add("aic", 2 * (nll + map.freeParameters()));
    }
    job.result.add("loadings", map.normalise(estimate.par()));
  }

  /** Each variable's series follow one another, and then the next variable's. */
  static void simulate(Job job) {
    List<Dataset> variables = variables(job.request);
    int length = variables.get(0).series().values().length;
    double[][] frechet =
        model(job.request)
            .simulate(job.request.integer("count") * length, job.request.draws(), job.workers);
    int[] days =
        IntStream.range(0, frechet[0].length)
            .map(t -> variables.get(0).series().calendar().day(t % length))
            .toArray();
    job.workers.forEach(
        frechet.length,
        i -> {
          Series own = variables.get(i).series();
          Arrays.setAll(
              frechet[i], t -> Double.isNaN(own.values()[t % length]) ? Double.NaN : frechet[i][t]);
          frechet[i] =
              Arrays.stream(variables.get(i).inOwnUnits(frechet[i], days))
                  .map(own::signed)
                  .toArray();
        });
    job.result.addRows("values", frechet);
  }

  /** For each number of "sites", beyond their "levels" or else those that their "shares" pass. */
  static void chance(Job job) {
    Request request = job.request;
    List<Dataset> variables = variables(request);
    boolean byLevel = request.has("levels");
    double[] shares = new double[variables.size()];
    int[] passing = new int[variables.get(0).series().values().length];
    int[] present = new int[passing.length];
    for (int i = 0; i < shares.length; i++) {
      Dataset data = variables.get(i);
      double level =
          byLevel
              ? data.series().signed(request.numbers("levels")[i])
              : Margins.frechetOfSurvival(request.numbers("shares")[i]);
      shares[i] =
          byLevel
              ? data.exceedance().chancesAbove(level, new int[1], 0)[0]
              : request.numbers("shares")[i];
      double[] values = (byLevel ? data.series() : data.frechet()).values();
      Arrays.setAll(passing, t -> passing[t] + (values[t] > level ? 1 : 0));
      Arrays.setAll(present, t -> present[t] + (Double.isNaN(values[t]) ? 0 : 1));
    }
    MaxLinear model = model(request);
    double[] counts = model.count(shares, STEPS, new Draws(0));
    for (int sites : request.integers("sites")) {
      Bounds range = LoadingRange.of(model, sites, shares, job.workers);
      job.result.add(
          "chances",
          model.chance(sites, shares),
          range.lower(),
          range.upper(),
          counts[sites] / STEPS,
          (double) Arrays.stream(passing).filter(count -> count >= sites).count(),
          (double) Arrays.stream(present).filter(count -> count >= sites).count());
    }
    job.result.add("steps", STEPS);
  }

  private static List<Dataset> variables(Request request) {
    Dataset all = Inputs.dataset(request);
    return Inputs.variables(request, all.series()).stream().map(all::with).toList();
  }

  private static MaxLinear model(Request request) {
    return new MaxLinear(
        request.rows(
            "loadings", request.numbers("loadings").length / request.integer("variables")));
  }
}
