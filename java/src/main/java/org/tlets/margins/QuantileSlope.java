package org.tlets.margins;

import java.util.Arrays;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.data.screen.Screening;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

/**
 * The slope of a quantile regression at 0.9, with an intercept for each part of the season.
 *
 * <p>For a given slope, each intercept is a quantile of its part's residuals. The loss then falls
 * with the slope at a rate that is the sum, over the residuals above their intercepts, of the
 * covariate less its part's mean. That sum only decreases, and the fit is where it changes sign.
 */
final class QuantileSlope {
  static final double SHARE_ABOVE = 0.1;

  /** A part has at least this many days, and about this many values. */
  private static final int PART_DAYS = 10;

  private static final int PART_VALUES = 100;

  private static final double MOST_LEVERAGE = 0.5;

  /** By part; for a scale, the logs of the positive values. */
  private final double[][] values;

  /** Less its mean in the part, in which zeros count too. */
  private final double[][] covariate;

  /** How many of each part's residuals lie above its intercept. */
  private final double[] above;

  private final SlopePart[] parts;
  private final double roughError;

  /** The time and the covariate of each value, zeros included; and which of them are kept. */
  private final int[][] times;

  private final double[][] everyCovariate;
  private final boolean[][] isKept;

  /** Whether the margins are not seasonal, so that this is their only slope. */
  private final boolean alone;

  QuantileSlope(Series series, MarginRule rule) {
    this(series, rule, 0, Integer.MAX_VALUE);
  }

  /** For the values from one day of the season to just before another. */
  QuantileSlope(Series series, MarginRule rule, int fromDay, int toDay) {
    alone = !rule.seasonal();
    times = timesByPart(series, alone ? Calendar.NONE : series.calendar(), fromDay, toDay);
    values = new double[times.length][];
    covariate = new double[times.length][];
    everyCovariate = new double[times.length][];
    isKept = new boolean[times.length][];
    int kept = 0;
    for (int part = 0; part < times.length; part++) {
      read(series, part, rule.trend() == Trend.Kind.SCALE);
      kept += values[part].length;
    }
    roughError = 3 * spread(values) / spread(covariate) / Math.sqrt(kept);
    above = new double[times.length];
    parts = parts(SHARE_ABOVE);
  }

  /** The same values, with another share above. */
  QuantileSlope(QuantileSlope like, double share) {
    alone = like.alone;
    times = like.times;
    values = like.values;
    covariate = like.covariate;
    everyCovariate = like.everyCovariate;
    isKept = like.isKept;
    roughError = like.roughError;
    above = new double[times.length];
    parts = parts(share);
  }

  private static int[][] timesByPart(Series series, Calendar calendar, int fromDay, int toDay) {
    double[] x = series.values();
    int days = Math.min(toDay, calendar.length()) - fromDay;
    int[] byDay = new int[days];
    int used = 0;
    for (int t = 0; t < x.length; t++) {
      int day = calendar.day(t) - fromDay;
      if (day >= 0 && day < days && !Double.isNaN(x[t])) {
        byDay[day]++;
        used++;
      }
    }
    int[] sizes = new int[Math.max(1, Math.min(days / PART_DAYS, used / PART_VALUES))];
    int[] partOf = new int[days];
    for (int day = 0; day < days; day++) {
      partOf[day] = (int) ((long) day * sizes.length / days);
      sizes[partOf[day]] += byDay[day];
    }
    int[][] times = new int[sizes.length][];
    Arrays.setAll(times, part -> new int[sizes[part]]);
    int[] seen = new int[sizes.length];
    for (int t = 0; t < x.length; t++) {
      int day = calendar.day(t) - fromDay;
      if (day >= 0 && day < days && !Double.isNaN(x[t])) {
        times[partOf[day]][seen[partOf[day]]++] = t;
      }
    }
    return times;
  }

  private void read(Series series, int part, boolean logs) {
    double[] x = Vectors.pick(series.values(), times[part]);
    double[] every = Vectors.pick(series.covariate(), times[part]);
    double mean = Vectors.sum(every) / every.length;
    double[] own = logs ? new double[x.length] : every;
    isKept[part] = new boolean[x.length];
    int kept = 0;
    for (int i = 0; i < x.length; i++) {
      requirePositive(logs, series.signed(x[i]));
      // A negated amount falls as its size grows.
      every[i] = logs ? series.signed(every[i] - mean) : every[i] - mean;
      if (!logs || x[i] != 0) {
        isKept[part][i] = true;
        x[kept] = logs ? series.signed(Math.log(Math.abs(x[i]))) : x[i];
        own[kept++] = every[i];
      }
    }
    everyCovariate[part] = every;
    values[part] = kept < x.length ? Arrays.copyOf(x, kept) : x;
    covariate[part] = kept < x.length ? Arrays.copyOf(own, kept) : own;
  }

  /** Where most days are dry, the quantile must rise to stay among the wet ones. */
  private SlopePart[] parts(double share) {
    SlopePart[] all = new SlopePart[times.length];
    for (int part = 0; part < all.length; part++) {
      above[part] = Math.min(share * times[part].length, 0.5 * values[part].length);
      all[part] = new SlopePart(values[part], covariate[part], above[part]);
    }
    return all;
  }

  /** Searches from a guess, to a tolerance that is a share of a rough standard error. */
  double solve(double guess, double tolerance) {
    double from = guess;
    double first = balance(from);
    double step = first < 0 ? -roughError : roughError;
    for (int tries = 0; tries < 40 && roughError > 0 && Double.isFinite(step); tries++) {
      if (first == 0) {
        return guess;
      }
      double to = from + step;
      if (balance(to) / first <= 0) {
        return new BrentSolver(1e-14, tolerance * roughError, 0)
            .solve(1000, slope -> balance(slope) / first, Math.min(from, to), Math.max(from, to));
      }
      from = to;
      step *= 2;
    }
    throw new InputException(
        "covariate",
        "The trend cannot be estimated: the covariate hardly varies from one season to another, or the values are nearly all equal. Check `covariate`, or drop it.");
  }

  /**
   * How much each block adds to the error of the fitted slope: its terms of the sum, over the rate
   * at which the sum falls. Zeros are terms too, since a block with many has fewer values above. A
   * block far out in the covariate pulls the slope to itself, and is scaled up for that, unless
   * this is one of several months, whose smoothing leaves enough uncertainty. They are not finite
   * if the sum does not fall.
   */
  double[] influences(double slope, int[] blockEnds) {
    double fall =
        (balance(slope - 2 * roughError) - balance(slope + 2 * roughError)) / (4 * roughError);
    double[] influences = new double[blockEnds.length];
    double[] squares = new double[blockEnds.length];
    for (int part = 0; part < values.length; part++) {
      if (above[part] > 0) {
        double[] y = values[part];
        double[] c = covariate[part];
        double intercept = parts[part].intercept(slope);
        double share = above[part] / times[part].length;
        for (int i = 0, block = 0, kept = 0; i < times[part].length; i++) {
          while (times[part][i] >= blockEnds[block]) {
            block++;
          }
          double own = everyCovariate[part][i];
          boolean passes = isKept[part][i] && y[kept] - slope * c[kept++] > intercept;
          influences[block] += ((passes ? 1 : 0) - share) * own / fall;
          squares[block] += own * own;
        }
      }
    }
    double total = Vectors.sum(squares);
    Arrays.setAll(
        influences,
        b -> influences[b] / (alone ? 1 - Math.min(MOST_LEVERAGE, squares[b] / total) : 1));
    return influences;
  }

  private double balance(double slope) {
    Workers.checkCancelled();
    double sum = 0;
    for (int part = 0; part < values.length; part++) {
      sum += above[part] > 0 ? parts[part].balance(slope) : 0;
    }
    return sum;
  }

  /**
   * The mean distance of a number from its part's mean, which unlike a variance cannot overflow.
   */
  private static double spread(double[][] parts) {
    double sum = 0;
    long count = 0;
    for (double[] part : parts) {
      double mean = Vectors.sum(part) / part.length;
      for (double value : part) {
        sum += Math.abs(value - mean);
      }
      count += part.length;
    }
    return sum / count;
  }

  static void requirePositive(boolean logs, double value) {
    if (logs && value < 0) {
      throw new InputException(
          "covariate",
          "A scale trend needs values that are positive or zero, but the series has negative ones, such as %s. Use `trend = \"shift\"`.",
          Screening.show(value));
    }
  }
}
