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

/** A fit turned to one kind of event: the record as that event sees it, and the way to answer. */
final class Focus {
  /**
   * Some months' tail starts where the whole year's does, but holds at most this share of their
   * values.
   */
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

  final Subject subject;
  final Measured measured;
  final Question question;
  final Answerer answerer;

  /** The level that nothing can pass: 0 for the low values of amounts. */
  final double ceiling;

  Focus(Subject subject, Measure measure, Optional<DayQuantile> moving, Question question) {
    this.subject = subject;
    this.question = question;
    measured = measured(subject, measure, moving, question);
    Observations record = subject.record();
    ceiling =
        record.isLower() && moving.isEmpty() && Amounts.are(record.series())
            ? 0
            : Double.POSITIVE_INFINITY;
    answerer = choose();
  }

  /** For an event, which must lie on the fit's side. */
  static Focus on(Subject subject, Definition event, Question question) {
    event.requireSideOf(subject.record());
    return new Focus(subject, event.measure(), event.moving(), question);
  }

  static Measured measured(
      Subject subject, Measure measure, Optional<DayQuantile> moving, Question question) {
    Observations record = subject.record();
    MarginRule rule = subject.data().rule();
    Season season = record.seasonOf(question.seasonLength(), rule.seasonal());
    boolean own = question.seasonLength() == 0 || rule.seasonal();
    return new Measured(
        record,
        measure,
        moving,
        own ? Optional.empty() : Optional.of(season),
        rule.trend() == Trend.Kind.SCALE);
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

  private Answerer choose() {
    if (measured.record().isLower() && (isOrdinary() || (ceiling == 0 && isCrowded()))) {
      return new Counted(subject, measured, question);
    }
    if (subject.record().dry()) {
      // Its process is that of the wet days, which says nothing of the lowest totals.
      return new Simulated(
          subject.on(measured.record(), rule()), event(), measured.season(), question);
    }
    Subject own =
        measured.isWhole() && !measured.moves() ? subject : subject.on(measured.single(), rule());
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
    return Amounts.piled(measured.record().series())
        || (maxima.length >= SEVERAL
            && Quantiles.of(maxima, 0.75)[0] >= CROWDED * Quantiles.of(maxima, 0.25)[0]);
  }

  /** The fit's rule, for other values than its own. */
  private MarginRule rule() {
    MarginRule own = subject.data().rule();
    double quantile = own.quantile();
    if (!measured.moves() && !subject.record().dry()) {
      Series part = measured.single().series();
      double threshold = Quantiles.of(subject.record().series().values(), quantile)[0];
      double share =
          Arrays.stream(part.values()).filter(value -> value > threshold).count()
              / (double) part.observed();
      quantile = Math.min(quantile, 1 - Math.min(MOST_TAIL, share));
    }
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
