package org.tlets.api;

import java.util.List;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.util.work.Notice;

/** How many times likelier an event is in a second climate than in a first. */
public final class Ratio {
  private final Interval ratio;
  private final Risk first;
  private final Risk second;
  private final Fit[] fits;
  private final Event event;

  Ratio(Fit fit, Fit other, Event event, RatioAnswer answer, List<Notice> notices) {
    ratio = Interval.of(answer.ratio(), answer.bounds());
    first = new Risk(fit, event, answer.first(), notices);
    second = new Risk(other, event, answer.second(), notices);
    fits = new Fit[] {fit, other};
    this.event = event;
  }

  /**
   * The second risk over the first. If the first may be nothing, the interval has no upper end.
   *
   * @return the estimate, which is NaN if neither climate had the event, and its interval
   */
  public Interval ratio() {
    return ratio;
  }

  /**
   * The risk in the first climate, with the verdict on its fit.
   *
   * @return the risk
   */
  public Risk first() {
    return first;
  }

  /**
   * The risk in the second climate, with the verdict on its fit.
   *
   * @return the risk
   */
  public Risk second() {
    return second;
  }

  /**
   * Warnings about the data, the fits and this answer. Both risks repeat them.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return first.warnings();
  }

  /** The ratio in words, with any bad verdict and every warning. */
  @Override
  public String toString() {
    String seen = first.seen() + (fits[0] == fits[1] ? "" : "\n" + second.seen());
    return Fit.report(
        "Risk ratio for " + event + " in a season: " + ratio + "\n" + seen, warnings(), fits);
  }
}
