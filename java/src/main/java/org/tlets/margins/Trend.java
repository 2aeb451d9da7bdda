package org.tlets.margins;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Resolution;
import org.tlets.data.Series;
import org.tlets.util.work.Notice;

/**
 * How values change with a covariate c. A shift adds slope times c, and a scale multiplies by the
 * exponential of that.
 *
 * @param kind which of the two, or neither
 * @param slope for each unit of the covariate
 */
public record Trend(Kind kind, double slope) {
  public static final Trend NONE = new Trend(Kind.NONE, 0);

  private static final double MANY_ZEROS = 0.1;

  /** The forms of a trend. */
  public enum Kind {
    NONE,
    SHIFT,
    SCALE
  }

  /** The rule's trend in a series. */
  public static Trend fit(Series series, MarginRule rule) {
    return rule.trend() == Kind.NONE
        ? NONE
        : new Trend(
            rule.trend(),
            series.course().weight()
                * new QuantileSlope(forSlope(series, rule), rule).solve(0, 1e-8));
  }

  /** Coarse rounding is undone, since a quantile regression through ties sticks at a slope of 0. */
  static Series forSlope(Series series, MarginRule rule) {
    Resolution resolution = new Resolution(series, rule.resolution());
    return resolution.isCoarse() ? resolution.unrounded() : series;
  }

  /** The trend of a resample of its {@link #forSlope} series, well within its standard error. */
  Trend refit(Series series, MarginRule rule) {
    double weight = series.course().weight();
    return kind == Kind.NONE
        ? NONE
        : new Trend(kind, weight * new QuantileSlope(series, rule).solve(slope / weight, 0.03));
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
    return series.with(remove(series.values(), series.covariate()));
  }

  public double[] remove(double[] values, double[] covariate) {
    if (kind == Kind.NONE) {
      return values;
    }
    double[] flat = new double[values.length];
    for (int t = 0; t < flat.length; t++) {
      flat[t] = remove(values[t], covariate[t]);
    }
    return flat;
  }

  /** The inverse of {@link #remove}. */
  public double restore(double x, double c) {
    return switch (kind) {
      case NONE -> x;
      case SHIFT -> x + slope * c;
      case SCALE -> x * Math.exp(slope * c);
    };
  }

  /** For the values of one or more series, end to end, that share a covariate. */
  public double[] restore(double[] values, double[] covariate) {
    if (kind == Kind.NONE) {
      return values;
    }
    double[] moved = new double[values.length];
    Arrays.setAll(moved, t -> restore(values[t], covariate[t % covariate.length]));
    return moved;
  }
}
