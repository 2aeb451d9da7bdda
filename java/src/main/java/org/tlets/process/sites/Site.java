package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Calendar;
import org.tlets.data.Climate;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.margins.model.RecordTop;
import org.tlets.margins.model.SeasonalMargins;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

/** One site's record and margins. Its values face the extremes: those are the high ones. */
public final class Site {
  /** With fewer values, a tail has under ten excesses. */
  private static final int LEAST_VALUES = 400;

  private final String name;
  private final Observations record;
  private final MarginModel margins;
  private final List<Notice> notices;

  /** -1 if the margins are those of the other side, as for dry days; otherwise 1. */
  private final int turn;

  /** What bounds the values on the margins' side. */
  private final Limits limits;

  /** The values on the margins' side as normal scores, with NaN in the gaps. */
  final float[] scores;

  /** From a record in the network's years, whose high values get the margins. */
  Site(String name, Observations fitted, boolean turned, MarginRule rule, int blocks) {
    this.name = name;
    turn = turned ? -1 : 1;
    record = turned ? fitted.with(fitted.series().negate(), fitted.season()) : fitted;
    limits = Limits.of(fitted.series());
    RecordTop top = new RecordTop(fitted.series());
    Dataset data = Dataset.of(fitted, rule, blocks);
    notices = screen(data);
    margins = MarginModel.of(fitted, top.under(rule), blocks);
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

  public String name() {
    return name;
  }

  public Observations record() {
    return record;
  }

  List<Notice> notices() {
    return notices;
  }

  /** The step that the latest values were rounded to; 0 for exact ones. */
  public double resolution() {
    List<Resolution.Era> eras = margins.resolution().eras();
    return eras.get(eras.size() - 1).step();
  }

  /**
   * The trend's mean slope over the season for a covariate, in the user's sign; 0 without a trend.
   */
  public double slope(int covariate) {
    return margins instanceof SeasonalMargins own
        ? own.trend()
            .shown(
                IntStream.range(0, own.trend().days())
                    .mapToDouble(day -> own.trend().slope(covariate, day))
                    .average()
                    .orElse(0))
        : 0;
  }

  /**
   * The true level that this share of a season's values pass at the record's end, in the user's
   * sign.
   */
  public double level(double share) {
    int[] days = record.season().length() > 0 ? record.season().days() : new int[1];
    double level =
        margins.posterior(share, days, Climate.REFERENCE).level(MarginPosterior.BEST, share);
    return record.series().signed(turn * limits.hold(level));
  }

  /** The rounding of the values that face the extremes. */
  public Resolution rounding(double step) {
    return turn > 0 ? margins.resolution() : new Resolution(record.series(), step);
  }

  /**
   * The true values, without their trend, that have these scores of the joint process on these
   * days.
   */
  public double[] steady(double[] scores, int[] days) {
    return margins.steadyValues(Arrays.stream(scores).map(Scores::toFrechet).toArray(), days);
  }

  /** Such a value in a climate, facing the extremes. It is a straight line in that value. */
  public double restore(double steady, int day, Climate at) {
    return turn * margins.restore(steady, day, at) + 0.0;
  }

  /** A value that faces the extremes, kept to what the quantity can be. */
  public double bounded(double value) {
    return turn * limits.hold(turn * value) + 0.0;
  }

  /** Scores of one or more series like the record, end to end, as it would hold them. */
  double[] recorded(double[] scores, Calendar calendar) {
    int[] days = new int[scores.length];
    Arrays.setAll(days, t -> calendar.day(t % this.scores.length));
    double[] values =
        margins.inOwnUnits(Arrays.stream(scores).map(Scores::toFrechet).toArray(), days);
    Arrays.setAll(values, t -> bounded(turn * values[t]));
    return values;
  }
}
