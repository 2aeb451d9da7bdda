package org.tlets.api;

import java.util.List;
import org.tlets.risk.question.AttributionAnswer;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * How rare an event is in a second climate, and how much likelier and stronger it is than in a
 * first.
 */
public final class Attribution {
  private final AttributionAnswer answer;

  private final Ratio ratio;
  private final Fit fit;

  Attribution(Fit fit, Event event, AttributionAnswer answer, List<Notice> notices) {
    this.fit = fit;
    this.answer = answer;
    ratio = new Ratio(fit, fit, event, answer.risks(), notices);
  }

  /**
   * The event's level.
   *
   * @return the record's own value, or the level that was given; NaN if that follows the year
   */
  public double value() {
    return answer.moves() ? Double.NaN : answer.value();
  }

  /**
   * The event's return period in the second climate. The record's own event counts as one.
   *
   * @return the number of seasons, which may be infinite, and its interval
   */
  public Interval period() {
    return Interval.of(answer.period().estimate(), answer.period().bounds());
  }

  /**
   * How many times likelier it is in the second climate.
   *
   * @return the ratio, with the risk in each climate
   */
  public Ratio ratio() {
    return ratio;
  }

  /**
   * The event's level, less the one that is as rare in the first climate.
   *
   * @return the change in the data's units, and its interval; NaN for a scale trend and a level
   *     that follows the year
   */
  public Interval change() {
    return Interval.of(answer.change().estimate(), answer.change().bounds());
  }

  /**
   * The same change as a share of the first climate's level, which suits a scale trend.
   *
   * @return the change in per cent, and its interval
   */
  public Interval percent() {
    return Interval.of(answer.percent().estimate(), answer.percent().bounds());
  }

  /**
   * The verdict on the fit and on this answer.
   *
   * @return as {@link Risk#verdict}
   */
  public Verdict verdict() {
    return ratio.second().verdict();
  }

  /**
   * Warnings about the data, the fit and this answer.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return ratio.warnings();
  }

  /** The attribution in words, with any bad verdict and every warning. */
  @Override
  public String toString() {
    return Fit.report(
        (answer.moves() ? "The event" : "The level of " + Words.number(value(), 4))
            + " comes once in "
            + period()
            + " seasons, is "
            + ratio.ratio()
            + " times as likely as before, and has changed by "
            + change()
            + ".\n"
            + ratio.second().seen(),
        warnings(),
        fit);
  }
}
