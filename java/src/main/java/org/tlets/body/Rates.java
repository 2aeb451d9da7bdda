package org.tlets.body;

import org.tlets.record.Observations;

/**
 * The rate of an event at one level: -log(1 - chance) for a season. Values of the covariate are
 * less its reference.
 */
public interface Rates {
  /** The best fit's log rate. */
  double logRate(double at);

  /** That of each possible truth, in the same order for every level and covariate. */
  double[] logRates(double at);

  /** The best fit's chance for one of the record's own seasons, with its covariate and its gaps. */
  double chance(Observations.Stretch season);

  /** The mean number of a season's values that pass the level. */
  double expected(double at);
}
