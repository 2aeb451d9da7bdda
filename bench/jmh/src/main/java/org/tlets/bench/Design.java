package org.tlets.bench;

import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.util.work.Draws;

/** The data and settings of the plain-R baseline. */
final class Design {
  static final Recipe RECIPE =
      new Recipe(
          new MarginRule(MarginRule.Tail.FRECHET, 0.975, -1, Double.NaN),
          new PairRule(false, 0.95, 0),
          0,
          Recipe.Method.PROXY,
          Recipe.Estimator.PROXY);

  private static final double[] PAPER_MA15 = {
    0.3998, 0.2426, 0.2444, 0.1361, 0.1678, 0.1168, 0.0928, 0.0687, 0.0720, 0.0852, 0.1246, 0.0868,
    0.1065, 0.0987, 0.1613
  };

  private Design() {}

  static Series series(int length) {
    return Series.of(Arma.of(0, PAPER_MA15).frechet(length, new Draws(1)));
  }
}
