package org.tlets.margins;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.util.numerics.Axes;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Notice;

/**
 * How values change with a covariate c. A shift adds slope times c, and a scale multiplies by the
 * exponential of that.
 *
 * @param kind which of the two, or neither
 * @param slope for each unit of the covariate
 * @param others those of any further covariates, whose terms add to the first's
 */
public record Trend(Kind kind, double slope, List<Double> others) {
  public static final Trend NONE = new Trend(Kind.NONE, 0);

  private static final double MANY_ZEROS = 0.1;

  /** The forms of a trend. */
  public enum Kind {
    NONE,
    SHIFT,
    SCALE;

    /** A value after a change: a difference, or the log of a factor. */
    public double move(double x, double change) {
      return switch (this) {
        case NONE -> x;
        case SHIFT -> x + change;
        case SCALE -> x * Math.exp(change);
      };
    }
  }

  /** With one covariate. */
  public Trend(Kind kind, double slope) {
    this(kind, slope, List.of());
  }

  /** With a slope for each covariate. */
  public static Trend of(Kind kind, double[] slopes) {
    return new Trend(kind, slopes[0], Arrays.stream(slopes).skip(1).boxed().toList());
  }

  /** One for each covariate; a single 0 without a trend. */
  public double[] slopes() {
    return DoubleStream.concat(DoubleStream.of(slope), others.stream().mapToDouble(own -> own))
        .toArray();
  }

  /** The rule's trend in a series. */
  public static Trend fit(Series series, MarginRule rule) {
    return rule.trend() == Kind.NONE ? NONE : fit(forSlope(series, rule), rule, 0, 1e-8);
  }

  private static Trend fit(Series series, MarginRule rule, double guess, double tolerance) {
    double weight = series.course().weight();
    Function<Series, Double> fitter =
        own -> weight * new QuantileSlope(own, rule).solve(guess / weight, tolerance);
    if (series.covariates().length == 1) {
      return new Trend(rule.trend(), fitter.apply(series));
    }
    Axes axes = Backfit.axesOf(series);
    List<Double> along = Backfit.of(series, axes, rule.trend(), fitter, slope -> day -> slope);
    return of(rule.trend(), axes.slopes(along.stream().mapToDouble(slope -> slope).toArray()));
  }

  /** Coarse rounding is undone, since a quantile regression through ties sticks at a slope of 0. */
  static Series forSlope(Series series, MarginRule rule) {
    Resolution resolution = new Resolution(series, rule.resolution());
    return resolution.isCoarse() ? resolution.unrounded() : series;
  }

  /** The trend of a resample of its {@link #forSlope} series, well within its standard error. */
  Trend refit(Series series, MarginRule rule) {
    return kind == Kind.NONE ? NONE : fit(series, rule, others.isEmpty() ? slope : 0, 0.03);
  }

  /** Warns if a shift would move the zeros of amounts, such as dry days. */
  public static List<Notice> screen(Kind kind, double[] values) {
    int count = 0;
    int zeros = 0;
    for (int t = 0; t < values.length && kind == Kind.SHIFT; t++) {
      if (values[t] < 0) {
        return List.of();
      }
      count += Double.isNaN(values[t]) ? 0 : 1;
      zeros += values[t] == 0 ? 1 : 0;
    }
    return zeros > MANY_ZEROS * count
        ? List.of(
            new Notice(
                "covariate",
                "Many values are zero and none is negative, as with rain, and a shift would move those zeros too. Use `trend = \"scale\"`."))
        : List.of();
  }

  /** What a value would have been, had its covariate been 0. */
  public double remove(double x, double c) {
    return restore(x, -c);
  }

  Series remove(Series series) {
    return series.with(remove(series.values(), series.covariates()));
  }

  /** For values with a number of each covariate. */
  public double[] remove(double[] values, double[]... covariates) {
    return moved(values, covariates, -1);
  }

  /** The inverse of {@link #remove}. */
  public double restore(double x, double c) {
    return kind.move(x, slope * c);
  }

  /** For the values of one or more series, end to end, that share their covariates. */
  public double[] restore(double[] values, double[]... covariates) {
    return moved(values, covariates, 1);
  }

  private double[] moved(double[] values, double[][] covariates, int sign) {
    if (kind == Kind.NONE) {
      return values;
    }
    double[] changes = Matrices.combineRows(covariates, slopes());
    double[] moved = new double[values.length];
    for (int t = 0; t < moved.length; t++) {
      moved[t] = kind.move(values[t], sign * changes[t % changes.length]);
    }
    return moved;
  }
}
