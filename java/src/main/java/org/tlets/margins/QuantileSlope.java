package org.tlets.margins;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.numerics.Quantiles;
import org.tlets.numerics.Vectors;
import org.tlets.record.Calendar;
import org.tlets.record.Series;
import org.tlets.screen.Screening;
import org.tlets.work.InputException;
import org.tlets.work.Workers;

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

  private final double roughError;

  /** The time and the covariate of each value, zeros included; and which of them are kept. */
  private final int[][] times;

  private final double[][] everyCovariate;
  private final BitSet[] isKept;

  /** Whether the margins are not seasonal, so that this is their only slope. */
  private final boolean alone;

  QuantileSlope(Series series, MarginRule rule) {
    this(series, rule, 0, Integer.MAX_VALUE, SHARE_ABOVE);
  }

  /** For the values from one day of the season to just before another, with this share above. */
  QuantileSlope(Series series, MarginRule rule, int fromDay, int toDay, double share) {
    Calendar calendar = rule.seasonal() ? series.calendar() : Calendar.NONE;
    double[] x = series.values();
    int days = Math.min(toDay, calendar.length()) - fromDay;
    int[] used =
        IntStream.range(0, x.length)
            .filter(
                t -> calendar.day(t) >= fromDay && calendar.day(t) < toDay && !Double.isNaN(x[t]))
            .toArray();
    int parts = Math.max(1, Math.min(days / PART_DAYS, used.length / PART_VALUES));
    int[] sizes = new int[parts];
    int[] kept = new int[parts];
    double[] sums = new double[parts];
    boolean logs = rule.trend() == Trend.Kind.SCALE;
    for (int t : used) {
      requirePositive(logs, series.signed(x[t]));
      int part = (int) ((long) (calendar.day(t) - fromDay) * parts / days);
      sizes[part]++;
      sums[part] += series.covariate()[t];
    }
    times = new int[parts][];
    Arrays.setAll(times, part -> new int[sizes[part]]);
    values = new double[parts][];
    covariate = new double[parts][];
    Arrays.setAll(values, part -> new double[sizes[part]]);
    Arrays.setAll(covariate, part -> new double[sizes[part]]);
    alone = !rule.seasonal();
    everyCovariate = Arrays.stream(sizes).mapToObj(double[]::new).toArray(double[][]::new);
    isKept = Arrays.stream(sizes).mapToObj(BitSet::new).toArray(BitSet[]::new);
    int[] seen = new int[parts];
    for (int t : used) {
      int part = (int) ((long) (calendar.day(t) - fromDay) * parts / days);
      double centred = series.covariate()[t] - sums[part] / sizes[part];
      // A negated amount falls as its size grows.
      double own = logs ? series.signed(centred) : centred;
      if (!logs || x[t] != 0) {
        isKept[part].set(seen[part]);
        values[part][kept[part]] = logs ? series.signed(Math.log(Math.abs(x[t]))) : x[t];
        covariate[part][kept[part]++] = own;
      }
      times[part][seen[part]] = t;
      everyCovariate[part][seen[part]++] = own;
    }
    Arrays.setAll(values, part -> Arrays.copyOf(values[part], kept[part]));
    Arrays.setAll(covariate, part -> Arrays.copyOf(covariate[part], kept[part]));
    // Where most days are dry, the quantile must rise to stay among the wet ones.
    above = new double[parts];
    Arrays.setAll(above, part -> Math.min(share * sizes[part], 0.5 * kept[part]));
    roughError = 3 * spread(values) / spread(covariate) / Math.sqrt(Arrays.stream(kept).sum());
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
   * this is one of several months, whose smoothing leaves doubt enough. They are not finite if the
   * sum does not fall.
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
        double intercept = intercept(slope, y, c, above[part]);
        double share = above[part] / times[part].length;
        for (int i = 0, block = 0, kept = 0; i < times[part].length; i++) {
          while (times[part][i] >= blockEnds[block]) {
            block++;
          }
          double own = everyCovariate[part][i];
          boolean passes = isKept[part].get(i) && y[kept] - slope * c[kept++] > intercept;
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

  private static double intercept(double slope, double[] y, double[] c, double count) {
    double[] work = new double[y.length];
    for (int i = 0; i < y.length; i++) {
      work[i] = y[i] - slope * c[i];
    }
    return Quantiles.select(work, y.length - (int) Math.ceil(count));
  }

  private double balance(double slope) {
    Workers.checkCancelled();
    double sum = 0;
    for (int part = 0; part < values.length; part++) {
      sum += above[part] > 0 ? balance(slope, values[part], covariate[part], above[part]) : 0;
    }
    return sum;
  }

  /** Residuals that are tied with the intercept share what is left of the count. */
  private static double balance(double slope, double[] y, double[] c, double count) {
    double intercept = intercept(slope, y, c, count);
    double sum = 0;
    double left = count;
    double tiedSum = 0;
    int tied = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = y[i] - slope * c[i];
      if (residual > intercept) {
        sum += c[i];
        left--;
      } else if (residual == intercept) {
        tiedSum += c[i];
        tied++;
      }
    }
    return sum + left * tiedSum / tied;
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
