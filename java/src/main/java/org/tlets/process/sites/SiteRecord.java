package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Climate;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.Side;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.RecordTop;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.margins.model.SeasonalTrend;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/** One site's record with margins of its own, before they lean on the region's. */
final class SiteRecord {

  /** With fewer values, a tail has under ten excesses. */
  private static final int LEAST_VALUES = 400;

  final Column column;

  /** It faces the extremes: those are its high values. */
  final Observations record;

  final MarginModel margins;
  final List<Notice> notices;

  /** -1 if the margins are those of the other side, as for dry days; otherwise 1. */
  final int turn;

  /** What bounds the values on the margins' side. */
  final Limits limits;

  /** The values on the margins' side as normal scores, with NaN in the gaps. */
  final float[] scores;

  /** The days of the margins that the network covers. */
  final int[] days;

  /**
   * For each day of the margins, the score up to which it is dry; {@link Scores#DRY} if it never
   * is.
   */
  final float[] edges;

  private final Calendar calendar;

  /** From a record in the network's years, whose high values get the margins. */
  SiteRecord(
      Column column,
      Observations fitted,
      MarginRule rule,
      int blocks,
      Optional<SeasonalTrend> trend,
      int[] days) {
    this.column = column;
    this.days = days;
    boolean turned = column.side() == Side.LOWER && !fitted.series().negated();
    turn = turned ? -1 : 1;
    record = turned ? fitted.with(fitted.series().negate(), fitted.season()) : fitted;
    calendar = fitted.forMargins(rule.seasonal()).calendar();
    limits = Limits.of(fitted.series());
    RecordTop top = new RecordTop(fitted.series());
    notices = screen(Dataset.of(fitted, rule, blocks));
    margins =
        trend.isEmpty()
            ? MarginModel.of(fitted, top.under(rule), blocks)
            : new SeasonalMargins(fitted, top.under(rule), fitted.blockEnds(blocks), trend);
    notices.addAll(margins.warnings());
    if (turned || (margins instanceof SeasonalMargins own && own.explainsTies())) {
      notices.removeIf(notice -> notice.kind().equals("ties"));
    }
    if (rule.tail() == MarginRule.Tail.GPD) {
      notices.removeIf(top::explains);
    }
    double[] frechet = margins.frechet();
    scores = new float[frechet.length];
    for (int t = 0; t < scores.length; t++) {
      scores[t] = (float) Scores.ofFrechet(frechet[t]);
    }
    // This refuses a site that could not be simulated on every step.
    margins.steadyValues(Vectors.filled(days.length, 1), days);
    edges = new float[calendar.length()];
    Arrays.fill(edges, Scores.DRY);
    if (hasPile()) {
      findEdges();
    }
  }

  /** Refuses values that no margins can be fitted to, and gives any warnings. */
  static List<Notice> screen(Dataset data) {
    List<Notice> notices = new ArrayList<>(data.screen());
    if (data.series().observed() < LEAST_VALUES) {
      throw new InputException(
          "exceedances",
          "The record is too short: it has %d values, and the minimum is %d. Drop the site, or supply more.",
          data.series().observed(),
          LEAST_VALUES);
    }
    Series own = data.series().negated() ? data.series().negate() : data.series();
    notices.addAll(Trend.screen(data.rule().trend(), own.values()));
    return notices;
  }

  boolean isDry(int step) {
    return record.series().values()[step] == 0 && edges[calendar.day(step)] != Scores.DRY;
  }

  /** The days of so many steps of series like this one, end to end. */
  int[] daysOf(int steps) {
    return IntStream.range(0, steps).map(t -> calendar.day(t % scores.length)).toArray();
  }

  /** A shift would have moved the zeros apart. */
  private boolean hasPile() {
    return limits.floor() == 0
        && column.trend() != Trend.Kind.SHIFT
        && Arrays.stream(record.series().values()).anyMatch(value -> value == 0);
  }

  private void findEdges() {
    double least =
        Arrays.stream(margins.steady().values()).filter(value -> value > 0).min().orElse(1);
    double[] wet = margins.chancesAbove(least / 1e6, days, Climate.REFERENCE);
    for (int k = 0; k < days.length; k++) {
      edges[days[k]] = wet[k] < 1 ? (float) Scores.exceeded(wet[k]) : Scores.DRY;
    }
  }
}
