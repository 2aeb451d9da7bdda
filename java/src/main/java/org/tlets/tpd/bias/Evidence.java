package org.tlets.tpd.bias;

import java.util.Arrays;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Recipe;
import org.tlets.util.work.Draws;

/** What a record says of its dependence, in the form that simulations are matched to. */
final class Evidence {
  /** The seed follows the statistic to this many parts. */
  private static final double SEED_GRAIN = 1000;

  /** Four standard errors of the statistic under independence, for one exceedance. */
  private static final double CLEARLY_NEGATIVE = -2.4;

  private final long seed;
  private final Recipe recipe;
  private final Auxiliary auxiliary;
  private final double[] hints;
  private final double[] observed;
  private final double[] weights;
  private final double[] pairs;

  /** The seed picks among the record's streams of random numbers. */
  Evidence(Analysis analysis, long seed) {
    this.seed = seed;
    recipe = analysis.recipe();
    auxiliary = new Auxiliary(recipe);
    hints = analysis.proxy().peaks();
    observed = auxiliary.of(analysis.panel(), hints);
    weights = analysis.weights().clone();
    pairs = analysis.likelihood().counts();
    if (recipe.method() == Recipe.Method.PROXY) {
      Arrays.setAll(weights, g -> weights[g] * pairs[g]);
    }
    double most = Arrays.stream(weights).max().orElseThrow();
    double exceedances = (1 - recipe.pairs().quantile()) * analysis.observed();
    Arrays.setAll(weights, g -> exceedances * weights[g] / most);
  }

  Recipe recipe() {
    return recipe;
  }

  Auxiliary auxiliary() {
    return auxiliary;
  }

  /** Each group's plain estimate, roughly. */
  double[] hints() {
    return hints;
  }

  double[] observed() {
    return observed;
  }

  /** Whether high values clearly go with low ones in some group. */
  boolean opposes() {
    double exceedances = Arrays.stream(weights).max().orElseThrow();
    return Arrays.stream(observed).min().orElseThrow() < CLEARLY_NEGATIVE / Math.sqrt(exceedances);
  }

  /** The number of pairs in each group. */
  double[] pairs() {
    return pairs;
  }

  /**
   * Each group's weight in the plain fit. Their size puts scaled squares near the scale of a
   * log-likelihood, by which a search tells a clear optimum from a doubtful one.
   */
  double[] weights() {
    return weights;
  }

  /**
   * The random numbers follow from the record, so its answer never changes. With one seed for all
   * records, all would share one Monte Carlo error, and their intervals would not keep their level.
   */
  Draws draws() {
    return new Draws(Math.round(SEED_GRAIN * Arrays.stream(observed).sum())).substream(seed);
  }
}
