package org.tlets.tpd.fit;

import org.tlets.margins.Dataset;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.pairs.Panel;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.interval.Range;
import org.tlets.util.work.Workers;

/** The TLETS models of one ARMA order, fitted by one recipe. */
public final class ArmaFamily implements TpdFamily {
  private final ArmaOrder order;
  private final Recipe recipe;
  private final double[] weights;

  /** With one weight for each lag. */
  public ArmaFamily(ArmaOrder order, Recipe recipe, double[] weights) {
    this.order = order;
    this.recipe = recipe;
    this.weights = weights;
  }

  /** Where the coefficients can lie: the boxes round the stationary and the invertible models. */
  public static Range range(ArmaOrder order, Recipe.Method method) {
    if (order.p() == 0) {
      double least = method == Recipe.Method.INNOVATIONS ? Double.NEGATIVE_INFINITY : 0;
      return Range.of(order.q(), least, Double.POSITIVE_INFINITY);
    }
    double[] least = new double[order.size()];
    double[] most = new double[order.size()];
    for (int k = 0; k < most.length; k++) {
      // Each binomial coefficient follows from the one before it.
      int count = k < order.p() ? order.p() : order.q();
      int j = k < order.p() ? k : k - order.p();
      most[k] = (j == 0 ? 1 : most[k - 1]) * (count - j) / (j + 1);
      least[k] = -most[k];
    }
    return new Range(least, most);
  }

  @Override
  public Arma process(double[] par) {
    return Arma.of(order.p(), par);
  }

  @Override
  public double[] tpd(double[] par) {
    return process(par).tpd(weights.length);
  }

  @Override
  public Estimate estimate(Dataset data, double[] near) {
    Panel panel = Panel.ofLags(data.frechet(), weights.length);
    return new ArmaFitter(new Analysis(panel, recipe, weights, Workers.serial()))
        .refit(order, near);
  }

  @Override
  public double[] nearest(double[] goal, double[] near) {
    return new ArmaSearch(StagedObjective.squares(goal, weights)).refit(order, near).par();
  }
}
