package org.tlets.rbridge.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.Newton;
import org.tlets.tpd.search.ParameterBox;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** Fits under the conventions of the authors' scripts. */
public final class ScriptModels {
  /** The step of R's optim, whose finite differences the scripts' Hessians come from. */
  private static final double OPTIM_STEP = 1e-3;

  /** The scripts let phi reach 1, where the closed form of ARMA(1,1) is 0 / 0. */
  private static final double NEARLY_ONE = 1 - 1e-12;

  private final Likelihood likelihood;
  private final StagedObjective objective;
  private final ArmaSearch search;
  private final int lags;

  public ScriptModels(Likelihood likelihood, Workers workers) {
    this.likelihood = likelihood;
    objective = StagedObjective.proxy(likelihood, workers);
    search = new ArmaSearch(objective);
    lags = likelihood.exact().groups();
  }

  /** The TPD of AR(1), MA(q) or ARMA(1,1) at any parameters that an optimiser may try. */
  public static double[] tpd(ArmaOrder order, double[] par, int lags) {
    double[] usable = usable(order, par);
    return order.box(lags, usable[0] < 0).map().tpd(usable);
  }

  /**
   * The Jacobian of {@link #tpd}. As in the scripts, it is 0 in an MA coefficient that is not
   * positive.
   */
  public static double[][] jacobian(ArmaOrder order, double[] par, int lags) {
    double[] usable = usable(order, par);
    double[][] jacobian = order.box(lags, usable[0] < 0).map().expand(usable).jacobian();
    for (double[] row : jacobian) {
      Arrays.setAll(row, k -> order.p() == 0 && par[k] <= 0 ? 0 : row[k]);
    }
    return jacobian;
  }

  /** The published penalty, from block scores in rows; NaN if the Hessian is singular. */
  public static double penalty(double[][] scores, double[][] hessian) {
    var solver = new LUDecomposition(MatrixUtils.createRealMatrix(hessian)).getSolver();
    if (!solver.isNonSingular()) {
      return Double.NaN;
    }
    RealMatrix covariance = MatrixUtils.createRealMatrix(Matrices.covariance(scores, 1));
    return solver.solve(covariance).getTrace();
  }

  /** The optimum, with AR(1) and MA parameters held to [0, 1]. The start may be empty. */
  public Estimate fit(ArmaOrder order, double[] start) {
    Estimate free = start.length == 0 ? search.fit(order) : search.fit(order, start);
    boolean mixed = order.p() > 0 && order.q() > 0;
    if (mixed || Arrays.stream(free.par()).allMatch(x -> x >= 0 && x <= 1)) {
      return free;
    }
    ParameterBox box = ParameterBox.cube(order.box(lags, false).map(), order.size(), 0, 1);
    List<double[]> starts = new ArrayList<>(List.of(free.par(), Vectors.filled(order.size(), 0.1)));
    if (order.q() > 1) {
      starts.add(
          Arrays.copyOf(fit(new ArmaOrder(0, order.q() - 1), new double[0]).par(), order.q()));
    }
    return objective.fit(box, starts);
  }

  /**
   * The exact Hessian, except in the rows of parameters at or near 0. There the loss has a kink, so
   * the scripts' entries are those of optim's differences across it.
   */
  public double[][] hessian(ArmaOrder order, double[] par) {
    var expansion = order.box(lags, par[0] < 0).map().expand(par);
    double[][] hessian = Newton.hessian(expansion, likelihood.exact().at(tpd(order, par, lags)));
    for (int k = 0; k < par.length; k++) {
      boolean kinked = (order.p() == 0 || k == 0) && Math.abs(par[k]) < 2 * OPTIM_STEP;
      for (int l = 0; l < par.length && kinked; l++) {
        hessian[k][l] = secondDifference(order, par, k, l);
        hessian[l][k] = hessian[k][l];
      }
    }
    return hessian;
  }

  private double secondDifference(ArmaOrder order, double[] par, int k, int l) {
    double sum = 0;
    for (int first = -1; first <= 1; first += 2) {
      for (int second = -1; second <= 1; second += 2) {
        double[] moved = par.clone();
        moved[k] += first * OPTIM_STEP;
        moved[l] += second * OPTIM_STEP;
        sum += first * second * likelihood.tabulated().at(tpd(order, moved, lags)).loss();
      }
    }
    return sum / (4 * OPTIM_STEP * OPTIM_STEP);
  }

  private static double[] usable(ArmaOrder order, double[] par) {
    double[] usable = par.clone();
    if (order.p() == 0) {
      Arrays.setAll(usable, k -> Math.max(par[k], 0));
    } else if (order.q() > 0) {
      usable[0] = Math.max(-NEARLY_ONE, Math.min(NEARLY_ONE, par[0]));
    }
    return usable;
  }
}
