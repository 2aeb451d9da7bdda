package org.tlets.risk.question;

import java.util.List;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.util.work.Notice;

/**
 * One way to answer for a {@link Measured} record, whose scale all levels are on. It need not have
 * a process, or simulate. Climates are less the record's reference.
 */
public interface Estimator {
  /** The risk above a true level in each climate, with draws that go together. */
  List<RiskEstimate> risks(double level, List<Climate> at);

  /**
   * The same for the level that has a period in the last climate, and is estimated to be this one.
   */
  default List<RiskEstimate> risksOfPeriod(double period, double level, List<Climate> at) {
    return risks(level, at);
  }

  /** In each climate, the level of each period.The periods ascend. */
  List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at);

  /**
   * The level that is as rare in the first climate as this one is in the second: the best fit's,
   * and then some draws.
   */
  double[] counterparts(double level, List<Climate> at);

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
  default double endpoint(Climate at) {
    return Double.POSITIVE_INFINITY;
  }

  /** The record's values, had the climate always been this one. */
  double[] valuesAt(Climate at);

  /** Whether the answers come from simulated seasons. */
  default boolean simulates() {
    return true;
  }

  /** What a user must know about the answers that were given. */
  List<Notice> warnings();
}
