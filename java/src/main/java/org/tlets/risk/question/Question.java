package org.tlets.risk.question;

import java.util.List;
import org.tlets.data.Climate;
import org.tlets.util.work.Draws;

/**
 * How a question is asked, whatever its event.
 *
 * @param at the climates; empty for the default
 * @param seasonLength the steps in a season, or 0 for the record's own
 * @param seasons how many seasons of the fit to simulate
 * @param replicates the block-bootstrap replicates behind an interval
 * @param level the interval's confidence level
 * @param seed decides all random numbers but the replicates'
 * @param predictive whether an estimate is the mean over the uncertainty in the fit
 */
public record Question(
    List<Climate> at,
    int seasonLength,
    int seasons,
    int replicates,
    double level,
    long seed,
    boolean predictive) {
  /** The same question in other climates, with other random numbers. */
  Question with(List<Climate> otherAt, long otherSeed) {
    return new Question(otherAt, seasonLength, seasons, replicates, level, otherSeed, predictive);
  }

  /** The stream of the simulated seasons, apart from that of any resample. */
  public Draws seasonDraws() {
    return new Draws(seed).substream(-1);
  }
}
