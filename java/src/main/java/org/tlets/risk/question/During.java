package org.tlets.risk.question;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * The chance of at least one event in some years. They are independent given the fit, but share its
 * error: a fit that is too low is so in all of them.
 */
final class During {
  /** The most that a draw's rate is multiplied by, on a log scale. */
  private static final double REACH = 50;

  private During() {}

  /**
   * From each year's risk, with draws that go together.
   *
   * @param times how many years each stands for
   */
  static RiskEstimate of(List<RiskEstimate> years, int times, boolean predictive) {
    int count = years.get(0).draws().length;
    double[] rates = new double[count];
    double[] matched = new double[count];
    double best = 0;
    double expected = 0;
    for (RiskEstimate year : years) {
      Workers.checkCancelled();
      double[] own = Arrays.stream(year.draws()).map(During::rate).toArray();
      Matrices.addScaled(rates, times, own, count);
      if (predictive) {
        Matrices.addScaled(matched, times, matched(own, year.probability()), count);
      }
      best += times * rate(year.probability());
      expected += times * year.expected();
    }
    return new RiskEstimate(
        predictive ? meanChance(matched, 1) : -Math.expm1(-best),
        Arrays.stream(rates).map(rate -> -Math.expm1(-rate)).toArray(),
        expected);
  }

  /**
   * An interval's draws leave more room than an estimate does, so their rates are scaled until
   * their mean chance is the year's own. If none has the event, all take that.
   */
  private static double[] matched(double[] rates, double chance) {
    UnivariateFunction excess = log -> meanChance(rates, Math.exp(log)) - chance;
    if (!(excess.value(-REACH) < 0 && excess.value(REACH) > 0)) {
      return Vectors.filled(rates.length, rate(chance));
    }
    return MathArrays.scale(
        Math.exp(new BrentSolver(0, 1e-9, 0).solve(1000, excess, -REACH, REACH, 0)), rates);
  }

  private static double meanChance(double[] rates, double factor) {
    return Arrays.stream(rates).map(rate -> -Math.expm1(-factor * rate)).average().orElseThrow();
  }

  private static double rate(double chance) {
    return -Math.log1p(-Math.min(Math.nextDown(1.0), chance));
  }
}
