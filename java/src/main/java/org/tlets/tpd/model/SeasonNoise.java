package org.tlets.tpd.model;

/** The noise of a run of seasons. Any process of the family that drew it can take it. */
public interface SeasonNoise {
  /** Writes what the process makes of the noise over some earlier seasons, and returns those. */
  SeasonRuns run(StochasticProcess process, SeasonRuns room);

  /** The same noise for several processes, which is then worth drawing only once. */
  default SeasonNoise kept() {
    return this;
  }
}
