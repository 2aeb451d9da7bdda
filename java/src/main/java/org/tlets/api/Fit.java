package org.tlets.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tlets.question.LevelsAnswer;
import org.tlets.question.RatioAnswer;
import org.tlets.question.RiskAnswer;
import org.tlets.question.Subject;
import org.tlets.work.Notice;

/**
 * A fitted model of either kind, to which questions are put. An interval allows for the doubt in
 * the margins, the trend and the clustering, and for the simulation's own error. It does not allow
 * for a wrong model: for that, read the answer's verdict and warnings.
 */
public sealed class Fit permits ArmaFit, GeneratorFit {
  /** Return levels need at least this many simulated seasons. */
  private static final int LEAST_SEASONS = 200;

  final Subject subject;
  private final List<Notice> notices;
  private Verdict verdict;

  Fit(Subject subject, List<Notice> notices) {
    this.subject = subject;
    this.notices = List.copyOf(notices);
  }

  /**
   * The probability that a season has an event.
   *
   * @param event the event
   * @param query how to ask
   * @return the risk
   */
  public final Risk risk(Event event, Query query) {
    List<Notice> all = new ArrayList<>(notices);
    return Checks.guarded(
        all,
        () ->
            new Risk(
                this,
                event,
                RiskAnswer.of(subject, event.rule, event.above, query.question, all),
                all));
  }

  /**
   * The risk at the second value of this fit's covariate, over that at the first.
   *
   * @param event the event
   * @param query how to ask, and at which two values
   * @return the ratio
   */
  public final Ratio ratio(Event event, Query query) {
    List<Notice> all = new ArrayList<>(notices);
    return Checks.guarded(
        all,
        () ->
            new Ratio(
                this,
                this,
                event,
                RatioAnswer.of(subject, event.rule, event.above, query.question, all),
                all));
  }

  /**
   * Another fit's risk over this one's.
   *
   * @param other a fit to another record, such as that of a later period
   * @param event the event
   * @param query how to ask; with trends, at one value for both fits or at one for each
   * @return the ratio
   */
  public final Ratio ratio(Fit other, Event event, Query query) {
    return ratio(other, event, event.above, query);
  }

  /** The same with a level of its own for the other fit, whose units may differ. */
  final Ratio ratio(Fit other, Event event, double otherAbove, Query query) {
    double[] above = {event.above, otherAbove};
    List<Notice> all = new ArrayList<>(notices);
    all.addAll(other.notices);
    List<Subject> both = List.of(subject, other.subject);
    return Checks.guarded(
        all,
        () ->
            new Ratio(
                this,
                other,
                event,
                RatioAnswer.between(both, event.rule, above, query.question, query.secondSeed, all),
                all));
  }

  /**
   * The levels that so many values in a row pass in one season out of so many.
   *
   * @param periods up to 1,000 numbers of seasons, each above 1 and at most a million
   * @param days the number of values in a row, 1 or more
   * @param query how to ask
   * @return the levels
   */
  public final ReturnLevels returnLevels(double[] periods, int days, Query query) {
    double[] own = periods.clone();
    Checks.require(
        own.length > 0 && Arrays.stream(own).allMatch(period -> period > 1),
        "input",
        "`period` must be numbers of seasons above 1, such as 10 and 100.");
    Checks.limit(own.length, "periods", "The number of periods");
    Checks.limit(Arrays.stream(own).max().orElseThrow(), "period", "The longest `period`");
    Checks.count(query.question.seasons(), "nsim", LEAST_SEASONS);
    var event = new org.tlets.event.Event(Checks.count(days, "days", 1), true);
    List<Notice> all = new ArrayList<>(notices);
    return Checks.guarded(
        all,
        () ->
            new ReturnLevels(this, LevelsAnswer.of(subject, event, own, query.question, all), all));
  }

  /**
   * Whether the model reproduces its record's clusters. The first call simulates some records.
   *
   * @return the verdict, which needs no seed and is always the same
   */
  public final synchronized Verdict verdict() {
    if (verdict == null) {
      verdict = Checks.guarded(notices, () -> new Verdict(subject));
    }
    return verdict;
  }

  /**
   * Doubts about the data and the fit. Every answer repeats them.
   *
   * @return the warnings, in order
   */
  public final List<Warning> warnings() {
    return Warning.all(notices);
  }

  /** An answer in words, followed by a line for each bad verdict and each warning. */
  static String report(String answer, List<Warning> warnings, Fit... fits) {
    Stream<Verdict> bad =
        Arrays.stream(fits)
            .map(Fit::verdict)
            .filter(verdict -> verdict.outcome() == Verdict.Outcome.FAILS);
    return Stream.of(Stream.of(answer), bad, warnings.stream())
        .flatMap(lines -> lines.map(Object::toString))
        .distinct()
        .collect(Collectors.joining("\n"));
  }
}
