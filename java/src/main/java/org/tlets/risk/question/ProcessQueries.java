package org.tlets.risk.question;

import java.util.Arrays;
import java.util.Optional;
import org.tlets.data.Amounts;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.risk.event.DayQuantile;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.InputException;

/** Chooses the estimator for an event of a {@link ProcessModel}. */
public final class ProcessQueries {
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

  private final ProcessModel model;
  private final Measured measured;
  private final Question question;
  private final Limits limits;

  private ProcessQueries(ProcessModel model, Measured measured, Question question) {
    this.model = model;
    this.measured = measured;
    this.question = question;
    Limits own = model.limits();
    // A dry record holds its wet side, whose gauge says nothing of the low values.
    Limits facing =
        model.record().dry()
            ? new Limits(-own.ceiling(), 0 - own.floor(), Double.POSITIVE_INFINITY)
            : own;
    limits = measured.moves() ? Limits.NONE : facing.times(measured.measure().width());
  }

  /** For a model's record as an event sees it. */
  static EventQuery of(ProcessModel model, Measured measured, Question question) {
    ProcessQueries queries = new ProcessQueries(model, measured, question);
    Estimator estimator = queries.choose();
    return new EventQuery(
        measured, question, estimator, queries.limits, model.isEmpirical(), queries.remedy());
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
  static double tailQuantile(double quantile, int observed, double share) {
    return Math.min(quantile, 1 - Math.min(MOST_TAIL, Math.max(share, ENOUGH / observed)));
  }

  private Estimator choose() {
    boolean dry = model.record().dry();
    if (measured.record().isLower()
        && (isOrdinary() || (measured.moves() ? dry : isLowAmounts() && isCrowded()))) {
      return new DrySpellEstimator(model, measured, question);
    }
    ProcessModel own = measured.isWhole() && !measured.moves() && !dry ? model : part();
    return measured.measure().width() == 1
        ? new SimulationEstimator(own, measured.measure().event(), measured.season(), question)
        : new TotalsEstimator(own, measured, question, isLowAmounts());
  }

  private boolean isLowAmounts() {
    Observations record = model.record();
    return record.isLower() && !measured.moves() && Amounts.are(record.series());
  }

  private boolean isOrdinary() {
    double[] values = measured.record().series().values();
    double[] maxima =
        measured.measure().event().least() < LONG ? new double[0] : measured.maxima(values);
    double typical = maxima.length == 0 ? Double.NaN : Quantiles.median(maxima);
    return Arrays.stream(values).filter(value -> value >= typical).count()
        > ORDINARY * measured.record().series().observed();
  }

  /** Whether low amounts lie at zero, or so near it that only a log scale would part them. */
  private boolean isCrowded() {
    double[] maxima = measured.maxima(measured.record().series().values());
    return Amounts.piled(measured.single().series())
        || (maxima.length >= SEVERAL
            && Quantiles.of(maxima, 0.75)[0] >= CROWDED * Quantiles.of(maxima, 0.25)[0]);
  }

  private ProcessModel part() {
    try {
      return model.on(measured.single(), partRule());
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
  private MarginRule partRule() {
    MarginRule own = model.data().rule();
    Series part = measured.single().series();
    double share = 0;
    if (!measured.moves() && !model.record().dry()) {
      double threshold = Quantiles.of(model.record().series().values(), own.quantile())[0];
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

  private String remedy() {
    MarginRule rule = model.data().rule();
    if (model.fitsPairs()) {
      return "Try fit_generator().";
    }
    if (!rule.seasonal()
        && measured.record().series().calendar().wraps()
        && rule.tail() != MarginRule.Tail.FRECHET) {
      return "If the record has a yearly cycle, refit without `window = FALSE`.";
    }
    boolean allYear = measured.isYearly() && measured.measure().months().isEmpty();
    return "Look for a break, a trend or a cycle in the record"
        + (allYear ? ", or ask about the event's own `months`." : ".");
  }
}
