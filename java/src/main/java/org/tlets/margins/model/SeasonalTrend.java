package org.tlets.margins.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.tlets.data.Calendar;
import org.tlets.data.Climate;
import org.tlets.data.Series;
import org.tlets.margins.Backfit;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Axes;

/**
 * A trend with a {@link SeasonalSlope} along each of its covariates' {@link Axes}. It moves values
 * from the record's mean climate. An error in a slope leaves the margins there as they are, so the
 * two errors are independent.
 */
public final class SeasonalTrend {
  private final Trend.Kind kind;
  private final boolean opposite;
  private final Calendar calendar;
  private final Axes axes;
  final List<Slope> slopes;
  private final int blocks;

  /** For a series without ties, whose calendar is that of its margins. */
  SeasonalTrend(Series series, MarginRule rule, int[] blockEnds) {
    this(
        series,
        rule,
        blockEnds,
        rule.trend() == Trend.Kind.NONE
            ? new Axes(new double[0][], new int[0])
            : Backfit.axesOf(series));
  }

  /** Along axes that several series share. */
  SeasonalTrend(Series series, MarginRule rule, int[] blockEnds, Axes axes) {
    this(
        series,
        rule.trend(),
        blockEnds.length,
        axes,
        Backfit.<Slope>of(
            series,
            axes,
            rule.trend(),
            own -> new SeasonalSlope(own, rule, blockEnds),
            own -> own::slope));
  }

  /** With slopes that are known from so many blocks. */
  SeasonalTrend(Series series, Trend.Kind kind, int blocks, Axes axes, List<Slope> slopes) {
    this.kind = kind;
    this.blocks = blocks;
    this.axes = axes;
    this.slopes = slopes;
    opposite = kind == Trend.Kind.SHIFT && series.negated();
    calendar = series.calendar();
  }

  /** The number of covariates. */
  public int count() {
    return slopes.size();
  }

  /** The degrees of freedom of the slopes' errors. */
  public int freedom() {
    return Math.max(1, blocks - 1 - Math.max(1, count()));
  }

  public boolean differsBySeason() {
    return slopes.stream().anyMatch(Slope::differsBySeason);
  }

  /** The days of the season; 1 if the margins are not seasonal. */
  public int days() {
    return calendar.length();
  }

  /** For each unit of a covariate, with the others held; 0 without a trend. */
  public double slope(int covariate, int day) {
    return count() == 0 ? 0 : change(axes.unit(covariate), day);
  }

  /** The mean of that on some days, whose weights sum to 1, and its standard error. */
  public double[] slope(int covariate, int[] days, double[] weights) {
    double[] sums = new double[2];
    for (int axis = 0; axis < count(); axis++) {
      double[] own = along(axis, days, weights);
      sums[0] += axes.unit(covariate)[axis] * own[0];
      sums[1] = Math.hypot(sums[1], axes.unit(covariate)[axis] * own[1]);
    }
    return sums;
  }

  /** A slope for the values in the user's sign. */
  public double shown(double slope) {
    return opposite ? -slope : slope;
  }

  /** From each day to the move, in one unit, from the mean climate to this one. */
  IntFunction<Trend> byDay(Climate at) {
    double[] place = axes.place(at::value);
    return day -> new Trend(kind, change(place, day));
  }

  /**
   * The mean such move on some weighted days, for each posterior draw or for {@link
   * MarginPosterior#BEST}.
   */
  IntFunction<Trend> byDraw(Climate at, int[] days, double[] weights) {
    double[] place = axes.place(at::value);
    double[] changes = new double[PosteriorDraws.DRAWS + 1];
    for (int axis = 0; axis < count(); axis++) {
      double[] slope = along(axis, days, weights);
      changes[0] += slope[0] * place[axis];
      for (int j = 0; j < PosteriorDraws.DRAWS; j++) {
        double error =
            slope[1] * PosteriorDraws.slope(axis, j) * PosteriorDraws.stretch(j, freedom());
        changes[j + 1] += (slope[0] + error) * place[axis];
      }
    }
    return draw -> new Trend(kind, changes[draw + 1]);
  }

  /** The standard error of that move along each axis, with the sign of the way that it goes. */
  public double[] errors(Climate at, int[] days, double[] weights) {
    double[] place = axes.place(at::value);
    Arrays.setAll(place, axis -> place[axis] * along(axis, days, weights)[1]);
    return place;
  }

  /** The best fit's alone. */
  Trend mean(Climate at, int[] days, double[] weights) {
    double[] place = axes.place(at::value);
    double change = 0;
    for (int axis = 0; axis < count(); axis++) {
      change += along(axis, days, weights)[0] * place[axis];
    }
    return new Trend(kind, change);
  }

  /** A series at the record's mean climate. */
  Series remove(Series series) {
    return series.with(moved(series.values(), series, series.calendar()::day, -1));
  }

  /** The inverse, for the values of one or more series like this one, end to end, on these days. */
  double[] restore(double[] values, Series like, int[] days) {
    return moved(values, like, t -> days[t], 1);
  }

  private double[] moved(double[] values, Series like, IntUnaryOperator days, int sign) {
    if (count() == 0) {
      return values;
    }
    double[] changes = new double[values.length];
    for (int axis = 0; axis < count(); axis++) {
      double[] along = axes.along(axis, like.covariates());
      Slope own = slopes.get(axis);
      for (int t = 0; t < values.length; t++) {
        changes[t] += own.slope(days.applyAsInt(t)) * (along[t % along.length] - axes.centre(axis));
      }
    }
    Arrays.setAll(changes, t -> kind.move(values[t], sign * changes[t]));
    return changes;
  }

  private double change(double[] place, int day) {
    double change = 0;
    for (int axis = 0; axis < place.length; axis++) {
      change += slopes.get(axis).slope(day) * place[axis];
    }
    return change;
  }

  /** Each further slope takes another block's freedom from the error. */
  private double[] along(int axis, int[] days, double[] weights) {
    double[] slope = slopes.get(axis).slope(days, weights);
    slope[1] *= Math.sqrt(Math.max(1, blocks - 2) / (double) freedom());
    return slope;
  }
}
