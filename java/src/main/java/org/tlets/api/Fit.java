package org.tlets.api;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.data.LaidRows;
import org.tlets.risk.event.Definition;
import org.tlets.risk.question.AttributionAnswer;
import org.tlets.risk.question.FittedModel;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.ProcessModel;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.study.Diagnosis;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;

/**
 * A fitted model of any kind, to which questions are put. An interval allows for the uncertainty in
 * the margins, the trend and the clustering, and for the simulation's own error. It does not allow
 * for a wrong model: for that, read the answer's verdict and warnings.
 */
public sealed class Fit permits ArmaFit, GeneratorFit, SitesFit, YearlyFit {

  private final FittedModel source;
  private final Supplier<Diagnosis> judge;
  private final List<Notice> notices;
  private Verdict verdict;

  Fit(ProcessModel model, List<Notice> notices) {
    this(model, () -> Diagnosis.of(model, model.checks()), notices);
  }

  Fit(FittedModel source, Supplier<Diagnosis> judge, List<Notice> notices) {
    this.source = source;
    this.judge = judge;
    this.notices = List.copyOf(notices);
  }

  /** The fit that answers this one's questions. */
  Fit answering() {
    return this;
  }

  /** Puts a question to that fit, with the warnings that its answer starts from. */
  private <T> T ask(BiFunction<Fit, List<Notice>, T> question) {
    Fit fit = answering();
    List<Notice> all = new ArrayList<>(fit.notices);
    return Checks.guarded(all, () -> question.apply(fit, all));
  }

  /**
   * The probability that a season has an event.
   *
   * @param event the event
   * @param query how to ask
   * @return the risk
   */
  public final Risk risk(Event event, Query query) {
    return ask(
        (fit, all) ->
            new Risk(
                fit,
                event,
                RiskAnswer.of(fit.source, Event.definitionOf(event), Query.questionOf(query), all),
                all));
  }

  /**
   * The same in each of a query's climates.
   *
   * @param event the event
   * @param query how to ask, and in up to 100 climates
   * @return a risk for each
   */
  public final List<Risk> risks(Event event, Query query) {
    return ask(
        (fit, all) ->
            RiskAnswer.each(fit.source, Event.definitionOf(event), Query.questionOf(query), all)
                .stream()
                .map(answer -> new Risk(fit, event, answer, all))
                .toList());
  }

  /**
   * The probability of at least one such event in some years.
   *
   * @param event the event
   * @param years from 1 to 1,000
   * @param query how to ask; for a fit with a trend, with each year's climate
   * @return the risk
   */
  public final Risk riskDuring(Event event, int years, Query query) {
    return ask(
        (fit, all) ->
            new Risk(
                fit,
                event,
                RiskAnswer.during(
                    fit.source, Event.definitionOf(event), Query.questionOf(query), years, all),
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
    return ask(
        (fit, all) ->
            new Ratio(
                fit,
                fit,
                event,
                RatioAnswer.of(fit.source, Event.definitionOf(event), Query.questionOf(query), all),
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
    List<Definition> events = Collections.nCopies(2, Event.definitionOf(event));
    long secondSeed = new SplittableRandom(Query.questionOf(query).seed()).nextLong();
    Fit second = Checks.given(other, "other").answering();
    return ask(
        (first, all) -> {
          all.addAll(second.notices);
          List<FittedModel> both = List.of(first.source, second.source);
          return new Ratio(
              first,
              second,
              event,
              RatioAnswer.between(both, events, Query.questionOf(query), secondSeed, all),
              all);
        });
  }

  /**
   * The levels that so many values in a row pass, on the side that was fitted, in one season out of
   * so many.
   *
   * @param periods up to 1,000 numbers of seasons, each above 1 and at most a million
   * @param days the number of values in a row, 1 or more
   * @param query how to ask
   * @return the levels
   */
  public final ReturnLevels returnLevels(double[] periods, int days, Query query) {
    int count = Query.questionOf(query).at().size();
    Checks.require(
        count <= 1,
        "covariate",
        "`at` must be one value of the covariate, but it has " + count + ".");
    return returnLevels(periods, List.of(Event.Measure.inARow(days)), query).get(0);
  }

  /**
   * The levels of several measures, such as the totals of an intensity-duration-frequency table.
   * They cross neither in period nor in duration.
   *
   * @param periods up to 1,000 numbers of seasons, each above 1 and at most a million
   * @param measures from 1 to 100
   * @param query how to ask, and at up to 100 values of the covariate
   * @return for each measure in turn, its levels at each of those values. All have the same
   *     warnings.
   */
  public final List<ReturnLevels> returnLevels(
      double[] periods, List<Event.Measure> measures, Query query) {
    double[] own = Checks.given(periods, "periods").clone();
    var rules = Checks.given(measures, "measures").stream().map(measure -> measure.rule).toList();
    return ask(
        (fit, all) ->
            LevelsAnswer.of(fit.source, rules, own, Query.questionOf(query), all).stream()
                .map(answer -> new ReturnLevels(fit, answer, all))
                .toList());
  }

  /**
   * Attributes an event with a given level, for a fit with a trend.
   *
   * @param event the event
   * @param query how to ask, and at which two values of the covariate
   * @return the attribution
   */
  public final Attribution attribute(Event event, Query query) {
    return ask(
        (fit, all) ->
            new Attribution(
                fit,
                event,
                AttributionAnswer.of(
                    fit.source, Event.definitionOf(event), Query.questionOf(query), all),
                all));
  }

  /**
   * Attributes the record's own most extreme event of a year.
   *
   * @param measure what the event measures
   * @param year the calendar year in which its middle falls; for undated seasons, the season's
   *     number from 1
   * @param query how to ask, and at which two values of the covariate
   * @return the attribution
   */
  public final Attribution attribute(Event.Measure measure, int year, Query query) {
    return attribute(
        measure,
        (own, all) ->
            AttributionAnswer.inYear(own, measure.rule, year, Query.questionOf(query), all));
  }

  /**
   * Attributes the record's own most extreme event that holds a date.
   *
   * @param measure what the event measures
   * @param date a day of the event
   * @param query how to ask, and at which two values of the covariate
   * @return the attribution
   */
  public final Attribution attribute(Event.Measure measure, LocalDate date, Query query) {
    return attribute(
        measure,
        (own, all) ->
            AttributionAnswer.around(
                own, measure.rule, Checks.given(date, "date"), Query.questionOf(query), all));
  }

  /**
   * Attributes the event that has a return period in the second climate, as studies ask of models.
   *
   * @param measure what the event measures
   * @param period a number of seasons above 1
   * @param query how to ask, and in which two climates
   * @return the attribution
   */
  public final Attribution attributePeriod(Event.Measure measure, double period, Query query) {
    return attribute(
        measure,
        (own, all) ->
            AttributionAnswer.ofPeriod(own, measure.rule, period, Query.questionOf(query), all));
  }

  private Attribution attribute(
      Event.Measure measure, BiFunction<FittedModel, List<Notice>, AttributionAnswer> work) {
    Checks.given(measure, "measure");
    return ask(
        (fit, all) -> {
          AttributionAnswer answer = work.apply(fit.source, all);
          double value = answer.value();
          Event event = source.record().isLower() ? measure.below(value) : measure.above(value);
          return new Attribution(fit, event, answer, all);
        });
  }

  /**
   * Whether the model reproduces its record's clusters. The first call simulates some records.
   *
   * @return the verdict, which needs no seed and is always the same
   */
  public final synchronized Verdict verdict() {
    if (verdict == null) {
      verdict = new Verdict(Checks.guarded(notices, judge));
    }
    return verdict;
  }

  /**
   * Warnings about the data and the fit. Every answer repeats them.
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

  static List<double[]> simulate(ProcessModel model, TimeSeries like, int count, long seed) {
    return simulate(model::simulate, like.rows, count, seed);
  }

  static List<double[]> simulate(
      BiFunction<Integer, Draws, double[]> source, LaidRows like, int count, long seed) {
    int length = like.record().series().values().length;
    Checks.limit(
        (double) Checks.count(count, "nsim", 1) * length, "length", "The number of values");
    double[] all = Checks.guarded(() -> source.apply(count, new Draws(seed)));
    return IntStream.range(0, count).mapToObj(k -> like.rows(all, k * length)).toList();
  }
}
