package org.tlets.api;

import java.util.List;
import org.tlets.question.RiskAnswer;
import org.tlets.work.Notice;

/** The probability that a season has an event. */
public final class Risk {
  final RiskAnswer answer;
  private final Fit fit;
  private final Event event;
  private final List<Warning> warnings;

  Risk(Fit fit, Event event, RiskAnswer answer, List<Notice> notices) {
    this.fit = fit;
    this.event = event;
    this.answer = answer;
    warnings = Warning.all(notices.stream().distinct().toList());
  }

  /**
   * The probability. It is a share of the simulated seasons, so a tiny one needs many of them.
   *
   * @return the estimate and its interval
   */
  public Interval probability() {
    return Interval.of(answer.simulated().probability(), answer.bounds());
  }

  /**
   * The mean number of a season's values above the level.
   *
   * @return the number
   */
  public double expected() {
    return answer.simulated().expected();
  }

  /**
   * The value of the covariate that the answer holds at.
   *
   * @return the value; NaN if the fit has no trend
   */
  public double at() {
    return answer.at();
  }

  /**
   * The length of the season that the answer is about.
   *
   * @return its number of steps
   */
  public int seasonLength() {
    return answer.seasonLength();
  }

  /**
   * The verdict on the fit that gave this answer.
   *
   * @return as {@link Fit#verdict}
   */
  public Verdict verdict() {
    return fit.verdict();
  }

  /**
   * Doubts about the data, the fit and this answer.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The risk in words, with any bad verdict and every warning. */
  @Override
  public String toString() {
    return Fit.report("Probability of " + event + " in a season: " + probability(), warnings, fit);
  }
}
