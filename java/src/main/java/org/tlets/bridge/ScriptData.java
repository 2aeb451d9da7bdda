package org.tlets.bridge;

import java.util.Arrays;
import org.tlets.model.Arma;
import org.tlets.model.Innovations;
import org.tlets.pairs.Pairing;
import org.tlets.pairs.Panel;
import org.tlets.record.Series;
import org.tlets.script.ScriptSeries;
import org.tlets.work.Workers;

/** The operations behind the script interface that make or read a series. */
final class ScriptData {
  private ScriptData() {}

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
}
