package org.tlets;

import org.tlets.fit.Analysis;
import org.tlets.fit.Recipe;
import org.tlets.fit.Space;
import org.tlets.model.Arma;
import org.tlets.resample.Simulation;
import org.tlets.series.MarginRule;
import org.tlets.series.PairRule;
import org.tlets.series.Series;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/** Simulated data for tests. */
public final class Samples {
  private Samples() {}

  /** 2,000 values of an ARMA(1,1) on Fréchet margins, under either censoring. */
  public static Analysis analysis(
      double phi, double theta, boolean euclidean, int lags, long seed) {
    Arma model = Arma.of(1, new double[] {phi, theta});
    Recipe recipe =
        new Recipe(
            new MarginRule(MarginRule.Tail.FRECHET, 0.975, -1, Double.NaN),
            new PairRule(euclidean, 0.95, 0),
            0,
            Recipe.Method.PROXY,
            Recipe.Estimator.PROXY);
    Series series = Series.of(Simulation.frechet(model, 2000, new Draws(seed)));
    return Analysis.of(series, recipe, Space.filled(lags, 1), Workers.serial());
  }
}
