package org.tlets.api;

import java.util.List;
import org.tlets.risk.question.IndexQuestion;
import org.tlets.util.work.Notice;

/** One over the mean number of extremes in a cluster. */
public final class ExtremalIndex {
  private final Interval index;
  private final int exceedances;
  private final List<Warning> warnings;

  ExtremalIndex(IndexQuestion.Answer answer, List<Notice> notices) {
    index = Interval.of(answer.estimate(), answer.bounds());
    exceedances = answer.observed().exceedances();
    warnings = Warning.all(notices);
  }

  /**
   * The index, which is 1 if extremes do not cluster.
   *
   * @return the estimate and its block-bootstrap interval
   */
  public Interval index() {
    return index;
  }

  /**
   * The values that lie beyond the level.
   *
   * @return their number
   */
  public int exceedances() {
    return exceedances;
  }

  /**
   * Warnings about the data and the estimate.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The index in words, with every warning. */
  @Override
  public String toString() {
    return Fit.report("Extremal index: " + index, warnings);
  }
}
