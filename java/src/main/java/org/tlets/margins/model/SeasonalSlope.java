package org.tlets.margins.model;

import java.util.Arrays;
import java.util.List;
import org.tlets.data.Calendar;
import org.tlets.data.Course;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.margins.MonthlySlopes;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * A slope that changes smoothly through the season, as far as the record shows that it does.
 *
 * <p>The months' slopes are a common one, plus a periodic Gaussian process, plus their errors. The
 * size of that process is unknown, and may be 0, so the posterior is a mixture over a grid of
 * sizes.
 */
final class SeasonalSlope implements Slope {
  /**
   * The sizes, in standard errors of a month's slope, from none to any. A smaller one could not be
   * told from 0, and would only shrink real differences away.
   */
  private static final double[] SIZES = {0, 2.5, 5, 10, 20, 40, 80};

  /** The prior chance of a size of 0, which few real trends have. The others share the rest. */
  private static final double UNIFORM = 0.1;

  /**
   * The kernel's concentration, at which a yearly wave has eight times a half-yearly one's
   * variance.
   */
  private static final double SHARPNESS = 0.5;

  /** The slope clearly differs by season if the posterior leaves a size of 0 less than this. */
  private static final double CLEAR = 0.02;

  private static final double YEAR = 365;

  private final Calendar calendar;

  /** For each day, the month before it and the weight of the one after. */
  private final int[] before;

  private final double[] onward;
  private final double[] slopes;
  private final double[][] covariance;
  private double uniformChance = 1;

  /** For a series without ties that has one covariate, and the calendar of its margins. */
  SeasonalSlope(Series series, MarginRule rule, int[] blockEnds) {
    calendar = series.calendar();
    before = new int[calendar.length()];
    onward = new double[before.length];
    MonthlySlopes months = MonthlySlopes.of(series, rule, blockEnds);
    slopes = months.slopes().clone();
    covariance = Matrices.square(slopes.length);
    if (slopes.length == 1) {
      covariance[0][0] = months.errors()[0] * months.errors()[0];
    } else {
      smooth(months);
      placeDays(months.days());
    }
    believe(series.course());
  }

  /** Shrinks slopes that may be chance, and adds the doubt about the form of their change. */
  private void believe(Course course) {
    for (int a = 0; a < slopes.length; a++) {
      for (int b = 0; b < slopes.length; b++) {
        covariance[a][b] =
            course.weight() * covariance[a][b]
                + course.doubt() * course.doubt() * slopes[a] * slopes[b];
      }
    }
    Arrays.setAll(slopes, month -> course.weight() * slopes[month]);
  }

  @Override
  public boolean differsBySeason() {
    return uniformChance < CLEAR;
  }

  @Override
  public double slope(int day) {
    int own = before.length == 1 ? 0 : day;
    int month = before[own];
    return (1 - onward[own]) * slopes[month] + onward[own] * slopes[(month + 1) % slopes.length];
  }

  @Override
  public double[] slope(int[] days, double[] weights) {
    double[] byMonth = new double[slopes.length];
    for (int i = 0; i < days.length; i++) {
      if (days[i] >= 0) {
        int day = before.length == 1 ? 0 : days[i];
        byMonth[before[day]] += weights[i] * (1 - onward[day]);
        byMonth[(before[day] + 1) % slopes.length] += weights[i] * onward[day];
      }
    }
    double variance = Matrices.dot(byMonth, Matrices.combineRows(covariance, byMonth));
    return new double[] {Matrices.dot(byMonth, slopes), Math.sqrt(Math.max(0, variance))};
  }

  /**
   * No month is taken as surer than those with the extremes, or a frozen river's steady winter
   * would set the slope of its floods. A quiet month gets the rest of its precision back
   * afterwards.
   */
  private void smooth(MonthlySlopes months) {
    double[] own = months.errors();
    double unit = 0;
    for (int m = 0; m < own.length; m++) {
      unit = Math.hypot(unit, Math.sqrt(months.peakShares()[m]) * own[m]);
    }
    double[] errors = new double[own.length];
    double[] scaled = new double[own.length];
    for (int m = 0; m < own.length; m++) {
      errors[m] = Math.max(1, own[m] / unit);
      scaled[m] = slopes[m] / unit;
    }
    mix(months, scaled, errors);
    double[] kept = new double[own.length];
    for (int m = 0; m < own.length; m++) {
      double rest = Math.max(0, Math.pow(unit / own[m], 2) - 1);
      kept[m] = 1 / (1 + rest * covariance[m][m]);
      slopes[m] = unit * (kept[m] * slopes[m] + (1 - kept[m]) * scaled[m]);
    }
    for (int a = 0; a < own.length; a++) {
      for (int b = 0; b < own.length; b++) {
        covariance[a][b] *= unit * unit * Math.sqrt(kept[a] * kept[b]);
      }
    }
  }

  /** Sets the slopes and their covariance to the mixture's. */
  private void mix(MonthlySlopes months, double[] seen, double[] errors) {
    int size = seen.length;
    double period = calendar.wraps() ? calendar.length() : Math.max(YEAR, calendar.length());
    double[][] noise = Matrices.square(size);
    double[][] kernel = Matrices.square(size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        noise[a][b] = errors[a] * errors[b] * months.correlations()[a][b];
        kernel[a][b] =
            Math.exp(
                SHARPNESS
                    * (Math.cos(2 * Math.PI * (months.days()[a] - months.days()[b]) / period) - 1));
      }
    }
    List<Smoother> parts =
        Arrays.stream(SIZES).mapToObj(s -> new Smoother(seen, noise, kernel, s)).toList();
    double best = parts.stream().mapToDouble(Smoother::evidence).max().orElseThrow();
    double[] weights = new double[SIZES.length];
    Arrays.setAll(
        weights,
        k ->
            Math.exp(parts.get(k).evidence() - best)
                * (k == 0 ? UNIFORM : (1 - UNIFORM) / (SIZES.length - 1)));
    double total = Vectors.sum(weights);
    Arrays.setAll(weights, k -> weights[k] / total);
    uniformChance = weights[0];
    double[][] means = parts.stream().map(Smoother::mean).toArray(double[][]::new);
    System.arraycopy(Matrices.combineRows(means, weights), 0, slopes, 0, size);
    for (int k = 0; k < weights.length; k++) {
      for (int a = 0; a < size; a++) {
        for (int b = 0; b < size; b++) {
          double apart = (means[k][a] - slopes[a]) * (means[k][b] - slopes[b]);
          covariance[a][b] += weights[k] * (parts.get(k).covariance(a, b) + apart);
        }
      }
    }
  }

  /** Between the months' middles the slope is a line, which goes round a whole year. */
  private void placeDays(double[] middles) {
    int last = middles.length - 1;
    int cycle = before.length;
    for (int day = 0, month = 0; day < cycle; day++) {
      month += month < last && day >= middles[month + 1] ? 1 : 0;
      if (day >= middles[0] && month < last) {
        before[day] = month;
        onward[day] = (day - middles[month]) / (middles[month + 1] - middles[month]);
      } else if (calendar.wraps()) {
        before[day] = last;
        onward[day] = (day - middles[last] + cycle) % cycle / (middles[0] + cycle - middles[last]);
      } else {
        before[day] = month;
      }
    }
  }
}
