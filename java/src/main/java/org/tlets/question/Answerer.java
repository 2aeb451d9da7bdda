package org.tlets.question;

import java.util.List;
import java.util.OptionalInt;
import org.tlets.record.Observations;
import org.tlets.season.SeasonRisk;
import org.tlets.work.Notice;

/**
 * One way to answer for a {@link Measured} record, whose scale all levels are on. Values of the
 * covariate are less its reference.
 */
public interface Answerer {
  /** The risk above a true level at each value of the covariate, with draws that go together. */
  List<SeasonRisk.Result> risks(double level, double[] at, boolean alone);

  /** At each value of the covariate, the level of each period. The periods ascend. */
  List<List<LevelsAnswer.Level>> levels(double[] periods, double[] at);

  /**
   * The level that is as rare at the first value of the covariate as this one is at the second: the
   * best fit's, and then some draws.
   */
  double[] counterparts(double level, double[] at);

  /**
   * The chance of the event above each recorded level in each of some of the record's seasons.
   *
   * @param exact the true levels that the answers were about
   * @param answers their chances in a whole season
   */
  double[][] inRecord(
      List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers);

  /** The least true value that the record would hold as above a level. */
  double edge(double level);

  /** The highest level that the best fit can reach, if that is known. */
  default double endpoint(double at) {
    return Double.POSITIVE_INFINITY;
  }

  /** The record's values, had the covariate always had this value. */
  double[] valuesAt(double at);

  /** The blocks that the draws resample; empty if they are a posterior's. */
  default OptionalInt resampledBlocks() {
    return OptionalInt.empty();
  }

  /** Whether the answers come from simulated seasons. */
  default boolean simulates() {
    return true;
  }

  /** What a user must know about the answers that were given. */
  List<Notice> doubts();
}
