package org.tlets.model;

import org.tlets.event.Peaks;

/** The noise of a run of seasons. Any process of the family that drew it can take it. */
public interface SeasonNoise {
  /** At least this share of the values that the process makes of the noise. */
  Peaks peaks(StochasticProcess process, double share);
}
