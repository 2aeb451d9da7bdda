package org.tlets.model;

import org.tlets.event.Seasons;

/** The noise of a run of seasons. Any process of the family that drew it can take it. */
public interface SeasonNoise {
  /** Writes what the process makes of the noise over some earlier seasons, and returns those. */
  Seasons run(StochasticProcess process, Seasons room);

  /** The same noise for several processes, which is then worth drawing only once. */
  default SeasonNoise kept() {
    return this;
  }
}
