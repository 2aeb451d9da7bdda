package org.tlets.process.resample;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.tlets.margins.Dataset;
import org.tlets.margins.Trend;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/**
 * The block bootstrap of any fitted process, with the margins refitted each time. Replicate r
 * depends only on the seed and r, so any split over threads or machines gives the same result.
 */
public final class Bootstrap {
  /** The refits of this many replicates are kept, each a process and a trend. */
  private static final int MOST_KEPT = 2000;

  private final AtomicReferenceArray<Refit> kept = new AtomicReferenceArray<>(MOST_KEPT);
  private final Replicate original;
  private final FittedProcess fit;
  private final BlockResampler resampler;
  private final Draws draws;

  /**
   * A process and the data that give it its margins.
   *
   * @param data a resample, or the data themselves
   * @param process the fit to them
   */
  public record Replicate(Dataset data, StochasticProcess process) {}

  private record Refit(StochasticProcess process, Optional<Trend> trend) {}

  public Bootstrap(Dataset data, FittedProcess fit, Draws draws) {
    original = new Replicate(data, fit.process());
    this.fit = fit;
    this.draws = draws;
    resampler = new BlockResampler(data);
  }

  /** The data and the fit themselves. */
  public Replicate original() {
    return original;
  }

  /** A replicate's data, without the refit. */
  public Dataset resample(int number) {
    Dataset resample = resampler.draw(draws.substream(number));
    known(number).flatMap(Refit::trend).ifPresent(resample::assume);
    return resample;
  }

  /** The blocks that a replicate drew. */
  public int[] blocks(int number) {
    return resampler.pick(draws.substream(number));
  }

  /** The parameters of replicates from number first on, without those that could not be fitted. */
  public List<double[]> parameters(int first, int count, Workers workers) {
    workers.plan(count);
    return Replicates.run(count, workers, r -> process(first + r).parameters());
  }

  /** An interval for each of the fit's parameters, from so many replicates. */
  public List<Bounds> intervals(int count, double level, Workers workers) {
    workers.plan(count);
    double[][] rows =
        Replicates.runMost(count, workers, r -> process(r).parameters()).toArray(new double[0][]);
    Confidence confidence = Confidence.ofBlocks(level, original.data().blockEnds().length);
    double[] par = original.process().parameters();
    return IntStream.range(0, par.length)
        .mapToObj(k -> confidence.percentiles(Matrices.column(rows, k)).covering(par[k]))
        .toList();
  }

  /** A replicate's refit, without its data. */
  public StochasticProcess process(int number) {
    return known(number).map(Refit::process).orElseGet(() -> replicate(number).process());
  }

  public Replicate replicate(int number) {
    Optional<Refit> known = known(number);
    if (known.isPresent()) {
      return new Replicate(resample(number), known.get().process());
    }
    Draws own = draws.substream(number);
    Dataset resample = resampler.draw(own);
    StochasticProcess process = fit.refit(resample, own);
    if (number < MOST_KEPT) {
      kept.set(number, new Refit(process, resample.fittedTrend()));
    }
    return new Replicate(resample, process);
  }

  private Optional<Refit> known(int number) {
    return Optional.ofNullable(number < MOST_KEPT ? kept.get(number) : null);
  }
}
