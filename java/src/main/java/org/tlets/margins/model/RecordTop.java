package org.tlets.margins.model;

import java.util.List;
import org.tlets.data.Limits;
import org.tlets.data.Pile;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Words;

/**
 * What a pile at the top of a record means for its tail. At a gauge's top the values are censored.
 * At the quantity's own ceiling they are exact, and leave no tail to extrapolate.
 */
public final class RecordTop {
  /** A tail that ends in a ceiling holds this many times its pile, and this share more. */
  private static final double ROOM = 1.25;

  private static final double BELOW = 0.01;

  /** No tail starts lower. */
  private static final double LEAST_QUANTILE = 0.01;

  final Series recorded;

  private final Pile pile;
  private final boolean atCeiling;
  private final boolean atGauge;

  /** Of the values as they were recorded. */
  public RecordTop(Series recorded) {
    this.recorded = recorded;
    pile = Pile.of(recorded);
    Limits limits = pile.share() > 0 ? Limits.of(recorded) : Limits.NONE;
    atCeiling = pile.level() == limits.ceiling();
    atGauge = pile.level() == limits.gauge();
  }

  /** Whether a warning of the screening is only about a pile that the margins account for. */
  public boolean explains(Notice notice) {
    return (atCeiling || atGauge) && notice.kind().equals("ties");
  }

  /** A rule whose tail starts below any pile at the ceiling. */
  public MarginRule under(MarginRule rule) {
    double quantile = Math.max(LEAST_QUANTILE, 1 - ROOM * pile.share() - BELOW);
    return !atCeiling || quantile >= rule.quantile()
        ? rule
        : new MarginRule(
            rule.tail(),
            quantile,
            rule.window(),
            rule.shape(),
            rule.trend(),
            rule.seasonalScale(),
            rule.resolution());
  }

  boolean atCeiling() {
    return atCeiling;
  }

  boolean isCensored(int time) {
    return atGauge && recorded.values()[time] == pile.level();
  }

  /**
   * Values without their trend, with each censored one at the least that it can have been: the low
   * end of the interval over which its rounding was spread.
   */
  double[] least(double[] flat, double step) {
    if (!atGauge) {
      return flat;
    }
    Resolution resolution = new Resolution(recorded, step);
    double[] exact = resolution.unrounded().values();
    double[] least = flat.clone();
    for (Resolution.Era era : resolution.eras()) {
      for (int t = era.from(); t < era.to(); t++) {
        if (isCensored(t) && exact[t] != pile.level()) {
          least[t] = flat[t] - exact[t] + (pile.level() - era.step() / 2);
        }
      }
    }
    return least;
  }

  List<Notice> warnings() {
    return !atGauge
        ? List.of()
        : List.of(
            new Notice(
                "censored",
                described()
                    + ". They were taken as censored: "
                    + (recorded.negated() ? "at most" : "at least")
                    + " that. Levels beyond it rest on the tail's shape alone."));
  }

  InputException tooCensored() {
    return new InputException(
        "censored",
        "Too much of the tail is censored to fit it: %s. Supply the true values, or use the \"empirical\" margins, or a lower `quantile` in fit_margins().",
        described());
  }

  private String described() {
    return pile.count()
        + " values pile up at "
        + Words.number(recorded.signed(pile.level()), 7)
        + (recorded.negated()
            ? ", the record's lowest, as at a detection limit"
            : ", the record's highest, as at a gauge's top");
  }
}
