package org.tlets.resample;

import org.tlets.fit.FittedProcess;
import org.tlets.margins.Dataset;
import org.tlets.model.StochasticProcess;
import org.tlets.work.Draws;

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

  public Replicate replicate(int number) {
    Draws own = draws.substream(number);
    Dataset resample = resampler.draw(own);
    return new Replicate(resample, fit.refit(resample, own));
  }
}
