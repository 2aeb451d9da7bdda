package org.tlets.api;

import java.util.List;
import org.tlets.risk.question.ObservedCount;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** The probability that a season has an event. */
public final class Risk {
  private final RiskAnswer answer;
  private final Fit fit;
  private final Event event;
  private final List<Warning> warnings;

  /**
   * The record's own count of an event, beside the model's.
   *
   * @param seasons the record's seasons that are whole enough to count in
   * @param events those of them that had the event
   * @param expected the model's mean of that number, allowing for the trend and for gaps
   * @param disagrees whether the two are too far apart to be chance, in all or along the trend
   */
  public record Seen(int seasons, int events, double expected, boolean disagrees) {
    static Seen of(ObservedCount observed) {
      return new Seen(
          observed.seasons(), observed.events(), observed.expected(), observed.disagrees());
    }

    /** The two counts in words. */
    @Override
    public String toString() {
      return "Seen in "
          + events
          + " of the record's "
          + seasons
          + " seasons; the model expects "
          + Words.number(expected, 2)
          + ".";
    }
  }

  Risk(Fit fit, Event event, RiskAnswer answer, List<Notice> notices) {
    this.fit = fit;
    this.event = event;
    this.answer = answer;
    warnings = Warning.all(notices.stream().distinct().toList());
  }

  /**
   * The probability. For a generator it is by default the mean over the uncertainty in the fit.
   *
   * @return the estimate and its interval
   */
  public Interval probability() {
    return Interval.of(answer.simulated().probability(), answer.bounds());
  }

  /**
   * The mean number of a season's values beyond the level.
   *
   * @return the number; NaN for a mean or a total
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
    return answer.at().shown();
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
   * The record's own count of the event.
   *
   * @return the count, beside the model's
   */
  public Seen seen() {
    return Seen.of(answer.observed());
  }

  /**
   * The verdict on the fit and on this answer.
   *
   * @return as {@link Fit#verdict}, but bad too if the record's own count disagrees
   */
  public Verdict verdict() {
    return fit.verdict().given(answer.observed().disagrees());
  }

  /**
   * Warnings about the data, the fit and this answer.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The risk in words, with any bad verdict and every warning. */
  @Override
  public String toString() {
    return Fit.report(
        "Probability of " + event + " in a season: " + probability() + "\n" + seen(),
        warnings,
        fit);
  }
}
