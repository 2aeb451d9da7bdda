package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The global search for AR(1) and ARMA(1,1). Their TPD is 0 throughout the region where phi > 0 and
 * phi + theta < 0, so a descent that enters it is lost. Every descent here starts from a grid point
 * that beats independence, and as it never moves uphill, it cannot enter.
 */
final class FirstOrderSearch {
  private static final double[] POSITIVE_PHIS = {
    0.002, 0.03, 0.15, 0.3, 0.45, 0.6, 0.72, 0.82, 0.89, 0.94, 0.97, 0.99, 0.998
  };
  private static final double[] NEGATIVE_PHIS = {-0.03, -0.15, -0.4, -0.65, -0.85, -0.95, -0.995};

  /** How far theta goes from independence, at -phi, to its bound. */
  private static final double[] SHARES = {
    2e-4, 1e-3, 3e-3, 0.01, 0.025, 0.06, 0.13, 0.27, 0.5, 0.9
  };

  private final StagedObjective objective;
  private final ArmaOrder order;
  private final int lags;
  private final Estimate independence;

  /** Grid points with a TPD above this are hopeless, and would need nodes of their own. */
  private final double ceiling;

  /** Each lag's loss at its own optimum. */
  private final double[] least;

  FirstOrderSearch(StagedObjective objective, ArmaOrder order) {
    this.objective = objective;
    this.order = order;
    lags = objective.rough.groups();
    ParameterBox origin = ParameterBox.cube(order.box(lags, false).map, order.size(), 0, 0);
    independence = Estimate.at(objective.rough, origin, new double[order.size()], true);
    ceiling = 0.35 + 0.65 * Arrays.stream(objective.peaks()).max().orElseThrow();
    least = objective.rough.parts(objective.peaks());
  }

  /** The best minimum from the grid and from further starts. */
  Estimate run(List<double[]> further) {
    List<double[]> starts = new ArrayList<>(further);
    addRidgeTops(POSITIVE_PHIS, 1, starts);
    addRidgeTops(NEGATIVE_PHIS, 1, starts);
    if (order.q() > 0) {
      addRidgeTops(NEGATIVE_PHIS, -1, starts);
    }
    Estimate best = independence;
    for (double[] start : starts) {
      best = best.orBetter(Newton.settle(objective.rough, order.box(lags, start[0] < 0), start));
    }
    if (best.par[0] == 0 && best.loss() < independence.loss()) {
      // On the kink, either side may lead further down.
      for (boolean negative : new boolean[] {false, true}) {
        best = best.orBetter(Newton.settle(objective.rough, order.box(lags, negative), best.par));
      }
    }
    return best;
  }

  /** Takes the best theta for each phi, and adds the local minima along phi. */
  private void addRidgeTops(double[] phis, int thetaBound, List<double[]> starts) {
    ParameterBox box = order.box(lags, phis[0] < 0);
    Estimate[] ridge = new Estimate[phis.length];
    int lastBest = 0;
    for (int i = 0; i < phis.length; i++) {
      ridge[i] = independence;
      int count = order.q() == 0 ? 1 : SHARES.length;
      int first = lastBest;
      for (int tried = 0; tried < count; tried++) {
        // The last phi's best comes first, so that most of the others are soon seen to lose.
        int s = tried <= first ? first - tried : tried;
        double theta = -phis[i] + SHARES[s] * (thetaBound + phis[i]);
        double[] par = Arrays.copyOf(new double[] {phis[i], theta}, order.size());
        double[] tpd = box.map.tpd(par);
        if (tpd[0] < ceiling
            && tpd[Math.min(1, lags - 1)] < ceiling
            && !objective.rough.exceeds(tpd, ridge[i].loss(), least)) {
          ridge[i] = ridge[i].orBetter(new Estimate(box, par, objective.rough.at(tpd), false));
          lastBest = s;
        }
      }
    }
    for (int i = 0; i < phis.length; i++) {
      double loss = ridge[i].loss();
      if (loss < independence.loss()
          && loss <= ridge[Math.max(i - 1, 0)].loss()
          && loss <= ridge[Math.min(i + 1, phis.length - 1)].loss()) {
        starts.add(ridge[i].par);
      }
    }
  }
}
