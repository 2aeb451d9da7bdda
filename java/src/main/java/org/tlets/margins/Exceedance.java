package org.tlets.margins;

import java.util.Arrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.tlets.numerics.Vectors;

/** All that a question needs of the margins: how likely a level is to be passed on each day. */
public interface Exceedance {
  /** For values that are on Fréchet(2) margins. */
  Exceedance FRECHET =
      (level, days, at) ->
          Arrays.stream(days)
              .mapToDouble(day -> day < 0 ? 0 : level <= 0 ? 1 : -Math.expm1(-1 / (level * level)))
              .toArray();

  /**
   * The chance that a value exceeds the level, at this value of the covariate, on each of these
   * days of the season. A day of -1 is a step that is never observed, and has no chance.
   */
  double[] chancesAbove(double level, int[] days, double at);

  /** Two ordinary levels, from which a search for any other can start. */
  default double[] span(double at) {
    return new double[] {1, 10};
  }

  /** The highest level that can be reached on these days; often infinite. */
  default double endpoint(int[] days, double at) {
    return Double.POSITIVE_INFINITY;
  }

  /** The expected number of values above the level on these days. */
  default double expectedAbove(double level, int[] days, double at) {
    return Vectors.sum(chancesAbove(level, days, at));
  }

  /**
   * The inverse of {@link #expectedAbove}; infinite if no level is passed so seldom or so often.
   */
  default double levelPassed(double expected, int[] days, double at) {
    // On this scale the curve is nearly straight, and an endpoint leaves it finite.
    UnivariateFunction excess =
        level -> Math.pow(expectedAbove(level, days, at) / expected, 0.2) - 1;
    double[] span = span(at);
    double width = span[1] > span[0] ? span[1] - span[0] : Math.max(1, Math.abs(span[1]));
    double from = span[1];
    double sign = excess.value(from) > 0 ? 1 : -1;
    for (double step = sign * width / 8; Math.abs(step) < 1e30 * width; step *= 2) {
      double to = from + step;
      if (excess.value(to) * sign <= 0) {
        return new BrentSolver(1e-7, 1e-7 * width, 0)
            .solve(1000, excess, Math.min(from, to), Math.max(from, to));
      }
      from = to;
    }
    return sign * Double.POSITIVE_INFINITY;
  }
}
