package org.tlets.question;

import java.util.Arrays;
import java.util.Optional;
import org.tlets.event.Amounts;
import org.tlets.event.DayQuantile;
import org.tlets.event.Definition;
import org.tlets.event.Event;
import org.tlets.event.Measure;
import org.tlets.event.Measured;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.numerics.IndexSort;
import org.tlets.numerics.Quantiles;
import org.tlets.record.Observations;
import org.tlets.record.Season;
import org.tlets.record.Series;
import org.tlets.work.InputException;

/** A fit turned to one kind of event: the record as that event sees it, and the way to answer. */
public final class Focus {
  /**
   * Some months' tail starts where the whole year's does, or lower to hold so many values; but it
   * holds at most this share of them.
   */
  private static final double ENOUGH = 40;

  private static final double MOST_TAIL = 0.15;

  /**
   * An event of this many steps is about ordinary values if a typical season has it at a level that
   * this share pass.
   */
  private static final int LONG = 10;

  private static final double ORDINARY = 0.4;

  /**
   * Of so many seasons' lowest amounts, the lower quartile is under this share of the upper one if
   * they crowd at zero.
   */
  private static final int SEVERAL = 10;

  private static final double CROWDED = 0.05;

  final Measured measured;
  final Question question;
  final Answerer answerer;

  /** The level that nothing can pass: 0 for the low values of amounts. */
  final double ceiling;

  /** The fit's rule for its margins, and whether its process was fitted on the paper's. */
  final MarginRule rule;

  final boolean paper;

  /** What questions are put to: a fit to one record, or to several sites. */
  public interface Source {
    /** The record in its years; of several sites, one that stands for all. */
    Observations record();

    /** For an event, whose level is NaN if levels are sought. */
    Focus focus(Definition event, Question question);

    /** The {@link #record} under a measure, without any fitting. */
    Measured measured(Measure measure, Question question);

    /** With margins whose doubt is a posterior. */
    default Source withOwnMargins() {
      return this;
    }
  }

  Focus(Subject subject, Measure measure, Optional<DayQuantile> moving, Question question) {
    this(
        subject,
        measured(subject.record(), subject.data().rule(), measure, moving, question),
        false,
        question);
  }

  /**
   * For a subject's record as an event sees it.
   *
   * @param counted whether its low values have no tail, whatever they look like
   */
  public Focus(Subject subject, Measured measured, boolean counted, Question question) {
    this.measured = measured;
    this.question = question;
    rule = subject.data().rule();
    paper = subject.isPaper();
    Observations record = subject.record();
    ceiling =
        record.isLower() && !measured.moves() && Amounts.are(record.series())
            ? 0
            : Double.POSITIVE_INFINITY;
    answerer = counted ? new Counted(subject, measured, question) : choose(subject);
  }

  private Focus(Focus like, Measured measured, Answerer answerer) {
    this.measured = measured;
    this.answerer = answerer;
    question = like.question;
    ceiling = like.ceiling;
    rule = like.rule;
    paper = like.paper;
  }

  /** Other values on the same scale, with another way to answer. */
  public Focus with(Measured other, Answerer way) {
    return new Focus(this, other, way);
  }

  public Answerer answerer() {
    return answerer;
  }

  /** For an event, which must lie on the fit's side. */
  static Focus on(Source source, Definition event, Question question) {
    event.requireSideOf(source.record());
    return source.focus(event, question);
  }

  /** For a measure, at any level. */
  static Focus on(Source source, Measure measure, Question question) {
    return source.focus(
        new Definition(measure, Double.NaN, Optional.empty(), source.record().isLower()), question);
  }

  /** A record in its years, under a fit's rule, as an event sees it. */
  public static Measured measured(
      Observations record,
      MarginRule rule,
      Measure measure,
      Optional<DayQuantile> moving,
      Question question) {
    measure.requireDatesIn(record);
    Season season = record.seasonOf(question.seasonLength(), rule.seasonal());
    boolean own = question.seasonLength() == 0 || rule.seasonal();
    return new Measured(
        record,
        measure,
        moving,
        own ? Optional.empty() : Optional.of(season),
        rule.trend() == Trend.Kind.SCALE);
  }

  /**
   * A tail's quantile, lowered to hold enough of so many values, and at least this share of them.
   */
  public static double tailQuantile(double quantile, int observed, double share) {
    return Math.min(quantile, 1 - Math.min(MOST_TAIL, Math.max(share, ENOUGH / observed)));
  }

  boolean isEmpirical() {
    return rule.tail() == MarginRule.Tail.EMPIRICAL;
  }

  Event event() {
    return measured.measure().event();
  }

  /** The highest level of each of the record's whole seasons in some values, in ascending order. */
  double[] maxima(double[] values) {
    return IndexSort.sorted(
        measured.record().wholeSeasons(measured.season()).stream()
            .mapToDouble(season -> event().highest(values, season))
            .toArray());
  }

  private Answerer choose(Subject subject) {
    boolean dry = subject.record().dry();
    if (measured.record().isLower()
        && (isOrdinary() || (measured.moves() ? dry : ceiling == 0 && isCrowded()))) {
      return new Counted(subject, measured, question);
    }
    Subject own = measured.isWhole() && !measured.moves() && !dry ? subject : part(subject);
    return measured.measure().width() == 1
        ? new Simulated(own, event(), measured.season(), question)
        : new Totals(own.withOwnMargins(), measured, question, ceiling == 0);
  }

  private boolean isOrdinary() {
    double[] values = measured.record().series().values();
    double[] maxima = event().least() < LONG ? new double[0] : maxima(values);
    double typical = maxima.length == 0 ? Double.NaN : Quantiles.median(maxima);
    return Arrays.stream(values).filter(value -> value >= typical).count()
        > ORDINARY * measured.record().series().observed();
  }

  /** Whether low amounts lie at zero, or so near it that only a log scale would part them. */
  private boolean isCrowded() {
    double[] maxima = maxima(measured.record().series().values());
    return Amounts.piled(measured.single().series())
        || (maxima.length >= SEVERAL
            && Quantiles.of(maxima, 0.75)[0] >= CROWDED * Quantiles.of(maxima, 0.25)[0]);
  }

  private Subject part(Subject subject) {
    try {
      return subject.on(measured.single(), partRule(subject));
    } catch (InputException e) {
      throw new InputException(
          e.kind(),
          "%s %s",
          measured.isWhole()
              ? "The values cannot be fitted against this level."
              : "Those `months` cannot be fitted by themselves, so try more of them.",
          e.getMessage());
    }
  }

  /** The fit's rule, for other values than its own. */
  private MarginRule partRule(Subject subject) {
    MarginRule own = subject.data().rule();
    Series part = measured.single().series();
    double share = 0;
    if (!measured.moves() && !subject.record().dry()) {
      double threshold = Quantiles.of(subject.record().series().values(), own.quantile())[0];
      share =
          Arrays.stream(part.values()).filter(value -> value > threshold).count()
              / (double) part.observed();
    }
    double quantile = tailQuantile(own.quantile(), part.observed(), share);
    return new MarginRule(
        own.tail() == MarginRule.Tail.FRECHET ? MarginRule.Tail.GPD : own.tail(),
        quantile,
        own.window(),
        own.shape(),
        own.trend(),
        own.seasonalScale(),
        measured.moves() ? 0 : own.resolution());
  }
}
