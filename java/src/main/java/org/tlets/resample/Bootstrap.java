package org.tlets.resample;

import java.util.List;
import java.util.stream.IntStream;
import org.tlets.fit.FittedProcess;
import org.tlets.interval.Bounds;
import org.tlets.interval.Confidence;
import org.tlets.margins.Dataset;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Matrices;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * The block bootstrap of any fitted process, with the margins refitted each time. Replicate r
 * depends only on the seed and r, so any split over threads or machines gives the same result.
 */
public final class Bootstrap {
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
    return resampler.draw(draws.substream(number));
  }

  /** The blocks that a replicate drew. */
  public int[] blocks(int number) {
    return resampler.pick(draws.substream(number));
  }

  /** The parameters of replicates from number first on, without those that could not be fitted. */
  public List<double[]> parameters(int first, int count, Workers workers) {
    workers.plan(count);
    return Replicates.run(count, workers, r -> replicate(first + r).process().parameters());
  }

  /** An interval for each of the fit's parameters, from so many replicates. */
  public List<Bounds> intervals(int count, double level, Workers workers) {
    workers.plan(count);
    double[][] rows =
        Replicates.runMost(count, workers, r -> replicate(r).process().parameters())
            .toArray(new double[0][]);
    Confidence confidence = Confidence.ofBlocks(level, original.data().blockEnds().length);
    double[] par = original.process().parameters();
    return IntStream.range(0, par.length)
        .mapToObj(k -> confidence.percentiles(Matrices.column(rows, k)).covering(par[k]))
        .toList();
  }

  public Replicate replicate(int number) {
    Draws own = draws.substream(number);
    Dataset resample = resampler.draw(own);
    return new Replicate(resample, fit.refit(resample, own));
  }
}
