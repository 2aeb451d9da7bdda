package org.tlets.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tlets.clusters.ExtremalIndex;
import org.tlets.event.Spells;
import org.tlets.margins.Dataset;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Quantiles;
import org.tlets.record.Screening;
import org.tlets.record.Series;
import org.tlets.resample.Replicates;
import org.tlets.resample.Simulation;
import org.tlets.work.Draws;
import org.tlets.work.InputException;

/** What can be counted in a record, with no model. */
final class RecordOperations {
  /** The estimator, and its level: "above" in the data's units, or else a "quantile". */
  static final String INDEX_KEYS = "indexMethod k above quantile count";

  private static final int LEAST_EXCEEDANCES = 5;

  private RecordOperations() {}

  static void spells(Job job) {
    Request request = job.request;
    Series series = Inputs.series(request);
    job.result.warn(0, Screening.checkCounted(series.values()));
    List<Spells.Spell> spells =
        Spells.above(series, request.number("above"), request.integer("dip"));
    job.result
        .add("start", spells.stream().mapToDouble(s -> s.start() + 1).toArray())
        .add("end", spells.stream().mapToDouble(s -> s.end() + 1).toArray())
        .add("peak", spells.stream().mapToDouble(Spells.Spell::peak).toArray())
        .add("excess", spells.stream().mapToDouble(Spells.Spell::excess).toArray());
  }

  /** With "count" block resamples. If it must "standardise", the quantile is each day's own. */
  static void extremalIndex(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    job.result.warn(0, Screening.checkCounted(data.series().values()));
    Series series = request.flag("standardise") ? data.frechet() : data.series();
    ExtremalIndex index = report(job, series, data.blockEnds());
    Draws draws = request.draws();
    job.result.add(
        "draws",
        DoubleStream.generate(() -> index.replicate(draws))
            .limit(request.integer("count"))
            .toArray());
  }

  /** The same estimator on the record and on "count" simulations of a fit. */
  static void simulatedIndex(Job job) {
    Request request = job.request;
    Dataset data = Inputs.dataset(request);
    StochasticProcess process = QuestionOperations.fit(request).process();
    Series layout = data.series();
    int[] blocks = data.blockEnds();
    int count = request.integer("count");
    int length = layout.values().length;
    boolean inUnits = request.has("above");
    report(job, inUnits ? layout : data.frechet(), blocks);
    double[] all =
        inUnits ? Simulation.likeData(process, data, count, request.draws(), job.workers) : null;
    job.workers.plan(count);
    Replicates.run(
            count,
            job.workers,
            s -> {
              Series series =
                  inUnits
                      ? layout.with(Arrays.copyOfRange(all, s * length, (s + 1) * length))
                      : Simulation.inSeasons(process, layout, request.draws().substream(s));
              return index(request, series, blocks, level(request, series)).estimate();
            })
        .forEach(estimate -> job.result.add("draws", estimate));
  }

  private static ExtremalIndex report(Job job, Series series, int[] blockEnds) {
    double level = level(job.request, series);
    ExtremalIndex index = index(job.request, series, blockEnds, level);
    if (index.exceedances() < LEAST_EXCEEDANCES || Double.isNaN(index.estimate())) {
      throw new InputException(
          "exceedances",
          "Too few exceedances for an extremal index: %d values lie above the level. It needs %d, and two with no gap or season's end between them. Lower `quantile` or `above`.",
          index.exceedances(),
          LEAST_EXCEEDANCES);
    }
    job.result
        .add("estimate", index.estimate())
        .add("error", index.standardError())
        .add("level", level)
        .add("exceedances", index.exceedances())
        .add("blocks", blockEnds.length);
    return index;
  }

  private static double level(Request request, Series series) {
    return request.has("above")
        ? request.number("above")
        : Quantiles.of(series.values(), request.number("quantile"))[0];
  }

  private static ExtremalIndex index(Request request, Series series, int[] ends, double level) {
    return new ExtremalIndex(
        series,
        ends,
        level,
        request.choice("indexMethod", ExtremalIndex.Method.values()),
        request.integer("k"));
  }
}
