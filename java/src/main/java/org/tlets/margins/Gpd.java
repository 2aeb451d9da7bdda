package org.tlets.margins;

import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.util.numerics.NearZero;
import org.tlets.util.numerics.Quick;
import org.tlets.util.work.Workers;

/**
 * The generalized Pareto distribution, with survival (1 + shape y / scale)^(-1 / shape) for y >= 0.
 *
 * @param scale positive
 * @param shape any number
 */
public record Gpd(double scale, double shape) {
  /** A root is bracketed in steps of this size, on a log scale. */
  private static final double STEP = 0.5;

  /** Past this, the endpoint is the largest excess to 13 digits: the shape runs below -1. */
  private static final double LEAST_LOG = -30;

  /**
   * The log of the least relative gap from the largest excess to an endpoint; it keeps 5 digits.
   */
  private static final double LEAST_LOG_GAP = -25;

  /** The range of exp. */
  private static final double MOST_LOG = 700;

  /** Within this distance of the exponential, the profile's slope is taken from its limit. */
  private static final double NEAR_EXPONENTIAL = 1e-5;

  /**
   * The maximum-likelihood fit to positive excesses; a shape of NaN is estimated. Below a shape of
   * -1 the likelihood is unbounded, and the fit is made in two stages instead.
   */
  public static Gpd fit(double[] excesses, double shape) {
    double largest = Arrays.stream(excesses).max().orElseThrow();
    double[] y = new double[excesses.length];
    Arrays.setAll(y, i -> excesses[i] / largest);
    Gpd unit = Double.isNaN(shape) ? fitBoth(y) : fitScale(y, shape);
    return new Gpd(unit.scale * largest, unit.shape);
  }

  public double survival(double excess) {
    double y = excess / scale;
    if (shape * y <= -1) {
      return 0;
    }
    return Quick.exp(shape == 0 ? -y : -NearZero.log1p(shape * y) / shape);
  }

  /** The inverse of {@link #survival}. */
  public double excess(double survival) {
    double log = -Math.log(survival);
    return scale * (shape == 0 ? log : NearZero.expm1(shape * log) / shape);
  }

  /** The mean of log(1 + tau y), where growth is 1 + tau times the largest excess. */
  public static double meanLog(double[] excesses, double largest, double growth) {
    double sum = 0;
    for (int from = 0; from < excesses.length; from += 8) {
      double product = 1;
      for (int i = from; i < Math.min(from + 8, excesses.length); i++) {
        double y = excesses[i] / largest;
        product *= (1 - y) + growth * y;
      }
      sum += Math.log(product);
    }
    return sum / excesses.length;
  }

  /** Climbs the profile likelihood in w = log(1 + shape / scale), from the exponential at 0. */
  private static Gpd fitBoth(double[] y) {
    double w = descendingRoot(v -> profileSlope(y, v), LEAST_LOG);
    if (Math.abs(w) < NEAR_EXPONENTIAL) {
      return fitScale(y, 0);
    }
    double shape = means(y, w)[0];
    if (w <= LEAST_LOG || shape <= -1) {
      return fitAbrupt(y);
    }
    return new Gpd(shape / Math.expm1(w), shape);
  }

  /**
   * With the endpoint taken at the largest excess, the others give the shape. The endpoint then
   * moves out until the largest excess has the survival probability of its rank.
   */
  private static Gpd fitAbrupt(double[] y) {
    var logs = Arrays.stream(y).filter(v -> v < 1).map(v -> Math.log1p(-v)).summaryStatistics();
    double logSurvival = Math.log((y.length - logs.getCount() + 1) / (2.0 * (y.length + 1)));
    double shape = Math.max(Math.min(logs.getAverage(), -1), -LEAST_LOG_GAP / logSurvival);
    return new Gpd(shape / Math.expm1(-shape * logSurvival), shape);
  }

  /**
   * With tau = shape / scale fixed, the likelihood peaks at shape = k, the mean of log(1 + tau y).
   * That leaves -log(k / tau) - k - 1 for each excess, whose slope in tau is ((1 + k) m - 1) / (tau
   * k), with m the mean of 1 / (1 + tau y).
   */
  private static double profileSlope(double[] y, double w) {
    if (Math.abs(w) < NEAR_EXPONENTIAL) {
      double sum = 0;
      double squares = 0;
      for (double value : y) {
        sum += value;
        squares += value * value;
      }
      return 0.5 * squares / sum - sum / y.length;
    }
    double[] means = means(y, w);
    return ((1 + means[0]) * means[1] - 1) / (Math.expm1(w) * means[0]);
  }

  /** The means of log(1 + tau y) and of 1 / (1 + tau y), where tau = exp(w) - 1. */
  private static double[] means(double[] y, double w) {
    double growth = Math.exp(w);
    double logs = 0;
    double inverses = 0;
    for (double value : y) {
      double term = (1 - value) + growth * value;
      logs += Quick.log(term);
      inverses += 1 / term;
    }
    return new double[] {logs / y.length, inverses / y.length};
  }

  private static Gpd fitScale(double[] y, double shape) {
    double least = Math.max(0, -shape);
    UnivariateFunction slope =
        v -> {
          double scale = least + Math.exp(v);
          double sum = 0;
          for (double value : y) {
            sum += value / (scale + shape * value);
          }
          return (1 + shape) * sum / y.length - 1;
        };
    return new Gpd(
        least + Math.exp(descendingRoot(slope, shape < 0 ? LEAST_LOG : -MOST_LOG)), shape);
  }

  /** The nearest point to 0 at which the slope turns from positive to negative, or the limit. */
  private static double descendingRoot(UnivariateFunction slope, double least) {
    if (slope.value(0) == 0) {
      return 0;
    }
    double step = slope.value(0) > 0 ? STEP : -STEP;
    double at = step;
    for (; slope.value(at) * step > 0; at += step) {
      Workers.checkCancelled();
      if (at <= least || at >= MOST_LOG) {
        return at;
      }
    }
    // The solver multiplies slopes to compare their signs, which would underflow far out.
    double size = Math.abs(slope.value(at) - slope.value(at - step));
    return new BrentSolver(1e-14, 1e-13, 0)
        .solve(1000, v -> slope.value(v) / size, Math.min(at, at - step), Math.max(at, at - step));
  }
}
