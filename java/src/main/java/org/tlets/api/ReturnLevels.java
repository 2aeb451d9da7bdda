package org.tlets.api;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/** The levels at which one season out of so many has an event. */
public final class ReturnLevels {
  private final LevelsAnswer answer;
  private final Fit fit;
  private final List<Warning> warnings;

  ReturnLevels(Fit fit, LevelsAnswer answer, List<Notice> notices) {
    this.fit = fit;
    this.answer = answer;
    warnings = Warning.all(notices.stream().distinct().toList());
  }

  /**
   * What the levels are of.
   *
   * @return the measure
   */
  public Event.Measure measure() {
    return new Event.Measure(answer.measure());
  }

  /**
   * The return periods, in seasons.
   *
   * @return those that were asked for, in their order
   */
  public double[] periods() {
    return answer.asked().stream().mapToDouble(LevelsAnswer.Level::period).toArray();
  }

  /**
   * The levels, in the data's units.
   *
   * @return one for each of the {@link #periods}
   */
  public List<Interval> levels() {
    return answer.asked().stream()
        .map(level -> Interval.of(level.level(), level.bounds()))
        .toList();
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
   * The record's own count of seasons that passed each level.
   *
   * @return one for each of the {@link #periods}
   */
  public List<Risk.Seen> seen() {
    return answer.counts().stream().map(Risk.Seen::of).toList();
  }

  /**
   * The verdict on the fit and on this answer.
   *
   * @return as {@link Fit#verdict}, but bad too if the record's own count disagrees
   */
  public Verdict verdict() {
    return fit.verdict().given(seen().stream().anyMatch(Risk.Seen::disagrees));
  }

  /**
   * Warnings about the data, the fit and this answer.
   *
   * @return the warnings, in order
   */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The levels in words, with any bad verdict and every warning. */
  @Override
  public String toString() {
    double[] periods = periods();
    List<Interval> levels = levels();
    List<Risk.Seen> seen = seen();
    String lines =
        IntStream.range(0, periods.length)
            .mapToObj(
                k ->
                    "Once in "
                        + Words.number(periods[k], 7)
                        + " seasons: "
                        + levels.get(k)
                        + ". "
                        + seen.get(k))
            .collect(Collectors.joining("\n"));
    return Fit.report(lines, warnings, fit);
  }
}
