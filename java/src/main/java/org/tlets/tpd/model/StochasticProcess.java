package org.tlets.tpd.model;

import java.util.Arrays;
import org.tlets.margins.MarginRule;
import org.tlets.util.work.Draws;

/**
 * A stationary process: parameters and noise to a series. Only the ranks of its values matter, so
 * it may use any scale on which they spread over about one unit or more. It is immutable, and can
 * be run from any number of threads.
 */
public interface StochasticProcess {
  double[] parameters();

  /** The number of steps after which a simulation has forgotten how it started. */
  int burnIn();

  /**
   * Noise for a burn-in and then a stretch of this length, with one stream to a row. Any process of
   * the same family can take it, so that fits and their replicates can share their random numbers.
   */
  double[][] noise(int burnIn, int length, Draws draws);

  /** The series that this noise drives, from a start at rest. The noise is left as it was. */
  double[] filter(double[][] noise);

  /** How to estimate the process's marginal distribution from a long simulation. */
  default MarginRule marginRule() {
    return new MarginRule(MarginRule.Tail.GPD, 0.999, -1, Double.NaN);
  }

  /** A stationary stretch of the process. */
  default double[] simulate(int length, Draws draws) {
    int burnIn = burnIn();
    return Arrays.copyOfRange(filter(noise(burnIn, length, draws)), burnIn, burnIn + length);
  }

  /** Values with the process's marginal distribution, in no particular order. */
  default double[] sample(int size, Draws draws) {
    return simulate(size, draws);
  }

  /**
   * Noise for at least this many seasons. A run gives its own quantiles, so more seasons than are
   * needed, up to the most, make those more exact. By default they are cut from one long series.
   */
  default SeasonNoise seasonNoise(int burnIn, int length, int seasons, int most, Draws draws) {
    double[][] noise = noise(burnIn, most * length, draws);
    return (process, room) -> room.cut(process.filter(noise), burnIn, length);
  }
}
