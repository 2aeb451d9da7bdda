package org.tlets.process.resample;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.tlets.margins.Dataset;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Replicates;
import org.tlets.util.work.Workers;

/**
 * The block bootstrap of any fitted process. Replicate r depends only on the seed and r, so any
 * split over threads or machines gives the same result.
 */
public final class Bootstrap {
  /** The refits of this many replicates are kept. */
  public static final int MOST_KEPT = 2000;

  private final AtomicReferenceArray<StochasticProcess> kept =
      new AtomicReferenceArray<>(MOST_KEPT);
  private final Dataset data;
  private final FittedProcess fit;
  private final BlockResampler resampler;
  private final Draws draws;

  public Bootstrap(Dataset data, FittedProcess fit, Draws draws) {
    this.data = data;
    this.fit = fit;
    this.draws = draws;
    resampler = new BlockResampler(data);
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
    Confidence confidence = Confidence.ofBlocks(level, data.blockEnds().length);
    double[] par = fit.process().parameters();
    return IntStream.range(0, par.length)
        .mapToObj(k -> confidence.percentiles(Matrices.column(rows, k)).covering(par[k]))
        .toList();
  }

  /** A replicate's refit. */
  public StochasticProcess process(int number) {
    StochasticProcess process = number < MOST_KEPT ? kept.get(number) : null;
    if (process == null) {
      Draws own = draws.substream(number);
      process = fit.refit(resampler.draw(own), own);
      if (number < MOST_KEPT) {
        kept.set(number, process);
      }
    }
    return process;
  }
}
