package org.tlets.question;

import org.tlets.season.Effort;
import org.tlets.work.Draws;

/**
 * How a question is asked, whatever its event.
 *
 * @param at values of the covariate; empty for the default
 * @param seasonLength the steps in a season, or 0 for the record's own
 * @param seasons how many seasons of the fit to simulate
 * @param replicates the block-bootstrap replicates behind an interval
 * @param level the interval's confidence level
 * @param seed decides all random numbers but the replicates'
 * @param predictive whether an estimate is the mean over the doubt in a fit that allows it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
public record Question(
    double[] at,
    int seasonLength,
    int seasons,
    int replicates,
    double level,
    long seed,
    boolean predictive) {
  /** The same question at other values of the covariate, with other random numbers. */
  Question with(double[] otherAt, long otherSeed) {
    return new Question(otherAt, seasonLength, seasons, replicates, level, otherSeed, predictive);
  }

  Effort effort(boolean plain) {
    return new Effort(seasons, replicates, plain);
  }

  /** The stream of the simulated seasons, apart from that of any resample. */
  public Draws seasonDraws() {
    return new Draws(seed).substream(-1);
  }
}
