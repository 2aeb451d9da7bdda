package org.tlets.tpd.bias;

import java.util.List;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.hr.HuslerReiss;
import org.tlets.tpd.hr.Pairs;
import org.tlets.tpd.hr.Tally;
import org.tlets.tpd.pairs.Pairing;
import org.tlets.tpd.pairs.Panel;
import org.tlets.util.work.Workers;

/**
 * The statistic on which a record and its simulations are compared: each group's own TPD estimate,
 * on the {@link TpdScale}.
 *
 * <p>The proxy estimate piles up at 0, where it could not show how weak a dependence is. So below a
 * knot it is replaced by the score there, scaled so that independent pairs give about 0 on average.
 */
final class Auxiliary {
  private static final double KNOT = 0.1;
  private static final double KNOT_LAMBDA = HuslerReiss.lambda(KNOT);

  /** Identical values have no optimum, so the search stops here. */
  private static final double LEAST_LAMBDA = 1e-3;

  /** Steps in log lambda. After one below the first, the error is about its square. */
  private static final double LAST_STEP = 0.04;

  private static final double LONGEST_STEP = 0.5;
  private static final int MOST_STEPS = 40;

  /** Two Fibonacci numbers, whose lattice spreads independent pairs evenly. */
  private static final int LATTICE_STRIDE = 6765;

  private static final int LATTICE_SIZE = 10_946;

  private static final double[] ONE_BLOCK = {1};

  private final Recipe recipe;

  /** The mean score at the knot, in lambda, of a pair from independent values. */
  private final double independentScore;

  Auxiliary(Recipe recipe) {
    this.recipe = recipe;
    independentScore = recipe.estimator() == Recipe.Estimator.PROXY ? latticeScore() : Double.NaN;
  }

  /** The hints are TPDs near the groups' estimates, and only save time. */
  double[] of(Panel panel, double[] hints) {
    if (recipe.estimator() != Recipe.Estimator.PROXY) {
      return TpdScale.of(new Analysis(panel, recipe, hints, Workers.serial()).estimateTpd().tpd());
    }
    List<Pairing> pairings = panel.pairings();
    double[] estimates = new double[pairings.size()];
    for (int g = 0; g < estimates.length; g++) {
      estimates[g] = estimate(censor(pairings.get(g)), hints[g]);
    }
    return estimates;
  }

  /** By Newton's method in log lambda. */
  private double estimate(Pairs pairs, double hint) {
    double lambda = held(HuslerReiss.lambda(Math.max(KNOT, hint)));
    for (int i = 0; i < MOST_STEPS; i++) {
      Tally tally = pairs.tally(lambda, true);
      double score = tally.slope(ONE_BLOCK);
      if (lambda == KNOT_LAMBDA && score >= 0) {
        return TpdScale.of(KNOT) * (1 - score / (pairs.total() * independentScore));
      }
      double information = -(score + lambda * tally.curvature(ONE_BLOCK));
      double step = score / Math.max(information, Math.abs(score) / LONGEST_STEP + 1e-300);
      lambda = held(lambda * Math.exp(step));
      if (lambda == LEAST_LAMBDA || (Math.abs(step) < LAST_STEP && lambda < KNOT_LAMBDA)) {
        break;
      }
    }
    return TpdScale.of(HuslerReiss.tpd(lambda));
  }

  private static double held(double lambda) {
    return Math.max(LEAST_LAMBDA, Math.min(KNOT_LAMBDA, lambda));
  }

  private Pairs censor(Pairing pairing) {
    return pairing.censor(recipe.pairs(), new int[] {Integer.MAX_VALUE});
  }

  private double latticeScore() {
    double[] x = new double[LATTICE_SIZE];
    double[] y = new double[LATTICE_SIZE];
    for (int i = 0; i < x.length; i++) {
      x[i] = 1 / Math.sqrt(-Math.log((i + 0.5) / x.length));
    }
    for (int i = 0; i < y.length; i++) {
      y[i] = x[i * LATTICE_STRIDE % x.length];
    }
    Pairs pairs = censor(Pairing.ofVariables(x, y, "of independent values"));
    return pairs.tally(KNOT_LAMBDA, true).slope(ONE_BLOCK) / pairs.total();
  }
}
