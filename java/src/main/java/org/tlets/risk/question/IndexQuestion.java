package org.tlets.risk.question;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.data.clusters.ConditionalRate;
import org.tlets.data.clusters.IndexEstimate;
import org.tlets.data.clusters.WaitingTimes;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.process.resample.BlockResampler;
import org.tlets.process.resample.Simulation;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Replicates;

/**
 * Asks for the extremal index of a record or a fit. Warnings go to the notices.
 *
 * @param method the estimator
 * @param k the run parameter; -1 for the estimator's own
 * @param above the level in the data's units; NaN to take the quantile
 * @param quantile the level as a quantile
 * @param count the replicates, or for a fit the simulations
 * @param level the interval's confidence level
 */
public record IndexQuestion(
    IndexEstimate.Method method, int k, double above, double quantile, int count, double level) {
  private static final int LEAST_EXCEEDANCES = 5;

  /**
   * An extremal index.
   *
   * @param estimate the index
   * @param error its standard error; NaN if the estimator has none
   * @param bounds its interval
   * @param draws the replicates or simulations that gave an estimate
   * @param observed the record's own index
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  public record Answer(
      double estimate, double error, Bounds bounds, double[] draws, IndexEstimate observed) {}

  /** From the record's blocks. With a season or a trend, a quantile is each day's own. */
  public Answer of(Dataset data, Draws draws, List<Notice> notices) {
    boolean varying = data.rule().seasonal() || data.rule().trend() != Trend.Kind.NONE;
    int[] blocks = data.blockEnds();
    IndexEstimate index = observed(varying && !inUnits() ? steady(data) : data.series(), data);
    notices.addAll(BlockResampler.check(blocks.length));
    double[] replicates =
        DoubleStream.generate(() -> index.replicate(draws))
            .limit(count)
            .filter(value -> !Double.isNaN(value))
            .toArray();
    Bounds bounds = Confidence.ofBlocks(level, blocks.length).percentiles(replicates);
    return new Answer(
        index.estimate(),
        index.standardError(),
        bounds.covering(index.estimate()),
        replicates,
        index);
  }

  /** The same estimator's mean and spread over a fit's simulations. */
  public Answer of(ProcessModel model, Draws draws, List<Notice> notices) {
    Dataset data = inUnits() ? model.data() : model.clustering();
    StochasticProcess process = model.fit().process();
    Series layout = data.series();
    int length = layout.values().length;
    IndexEstimate observed = observed(inUnits() ? layout : steady(data), data);
    if (inUnits()) {
      Defaults.checkLimit(
          (double) count * length,
          "length",
          "The number of simulated values",
          "Lower `replicates`.");
    }
    double[] all = inUnits() ? model.simulate(count, draws) : null;
    model.workers().plan(count);
    List<Double> estimates =
        Replicates.run(
            count,
            model.workers(),
            s -> {
              Series series =
                  inUnits()
                      ? layout.with(Arrays.copyOfRange(all, s * length, (s + 1) * length))
                      : Simulation.inSeasons(process, layout, draws.substream(s));
              return index(series, data, observed.k()).estimate();
            });
    double[] found =
        estimates.stream()
            .mapToDouble(value -> value)
            .filter(value -> !Double.isNaN(value))
            .toArray();
    notices.addAll(model.warnings(found.length, count));
    return new Answer(
        Vectors.sum(found) / found.length,
        Math.sqrt(Spread.variance(found)),
        Bounds.central(found, level),
        found,
        observed);
  }

  private boolean inUnits() {
    return !Double.isNaN(above);
  }

  /** The record on margins that do not vary. The published estimators keep the paper's. */
  private Series steady(Dataset data) {
    return method == IndexEstimate.Method.ACER && data.rule().seasonal()
        ? data.amongOtherYears()
        : data.frechet();
  }

  private IndexEstimate observed(Series series, Dataset like) {
    IndexEstimate index = index(series, like, k);
    if (index.exceedances() < LEAST_EXCEEDANCES || Double.isNaN(index.estimate())) {
      throw new InputException(
          "exceedances",
          "Too few exceedances for an extremal index: %d values lie above the level. It needs %d, and two with no gap or season's end between them. Lower `quantile` or `above`.",
          index.exceedances(),
          LEAST_EXCEEDANCES);
    }
    return index;
  }

  private IndexEstimate index(Series series, Dataset like, int run) {
    double cut = inUnits() ? above : Quantiles.of(series.values(), quantile)[0];
    int[] blocks = like.blockEnds();
    return method == IndexEstimate.Method.ACER
        ? new ConditionalRate(series, blocks, cut, rates(series, like.rule()), run)
        : new WaitingTimes(series, blocks, cut, method, run < 0 ? 1 : run);
  }

  /** A fixed level is passed more often in some seasons, which is no clustering. */
  private double[] rates(Series series, MarginRule rule) {
    Calendar calendar = series.calendar();
    if (!inUnits() || !rule.seasonal()) {
      return Vectors.filled(calendar.length(), 1);
    }
    double[] seen = new double[calendar.length()];
    double[] passed = new double[seen.length];
    for (int t = 0; t < series.values().length; t++) {
      seen[calendar.day(t)] += Double.isNaN(series.values()[t]) ? 0 : 1;
      passed[calendar.day(t)] += series.values()[t] > above ? 1 : 0;
    }
    double[] sizes = calendar.sums(seen, rule.window());
    double[] rates = calendar.sums(passed, rule.window());
    Arrays.setAll(rates, day -> rates[day] / Math.max(1, sizes[day]));
    return rates;
  }
}
