package org.tlets.risk.dryspell;

import org.tlets.data.Climate;
import org.tlets.data.Observations;

/**
 * The rate of an event at one level: -log(1 - chance) for a season. Climates are less the
 * reference.
 */
public interface Rates {
  /** The best fit's log rate. */
  double logRate(Climate at);

  /** That of each posterior draw, in the same order for every level and covariate. */
  double[] logRates(Climate at);

  /** The best fit's chance for one of the record's own seasons, with its covariate and its gaps. */
  double chance(Observations.Stretch season);

  /** The mean number of a season's values that pass the level. */
  double expected(Climate at);
}
