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
final class Focus {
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
    boolean dry = subject.record().dry();
    if (measured.record().isLower()
        && (isOrdinary() || (measured.moves() ? dry : ceiling == 0 && isCrowded()))) {
      return new Counted(subject, measured, question);
    }
    Subject own = measured.isWhole() && !measured.moves() && !dry ? subject : part();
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

  private Subject part() {
    try {
      return subject.on(measured.single(), rule());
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
  private MarginRule rule() {
    MarginRule own = subject.data().rule();
    Series part = measured.single().series();
    double share = ENOUGH / part.observed();
    if (!measured.moves() && !subject.record().dry()) {
      double threshold = Quantiles.of(subject.record().series().values(), own.quantile())[0];
      share =
          Math.max(
              share,
              Arrays.stream(part.values()).filter(value -> value > threshold).count()
                  / (double) part.observed());
    }
    double quantile = Math.min(own.quantile(), 1 - Math.min(MOST_TAIL, share));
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
