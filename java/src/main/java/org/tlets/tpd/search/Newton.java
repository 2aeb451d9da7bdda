package org.tlets.tpd.search;

import java.util.function.Predicate;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Workers;

/** Newton's method in a box, with damping and a line search. It never moves uphill. */
public final class Newton {
  private static final int MOST_STEPS = 400;
  private static final int MOST_BACKTRACKS = 25;

  /** A descent gives up after a run of steps that each gain only this share of their promise. */
  private static final double CRAWL = 1e-3;

  private static final int MOST_CRAWLS = 6;

  /** If no step helps, the point still counts as converged within this many tolerances. */
  private static final double STALL_TOLERANCES = 1e4;

  /** The distances from a bound at which values are compared. */
  private static final double[] PROBES = {1e-3, 0.02, 0.15};

  /** A parameter this near a bound is tried on it, and tried further from it. */
  private static final double NEAR_BOUND = 1e-3;

  private static final int MOST_PROBE_ROUNDS = 30;

  private Newton() {}

  /** A decrease smaller than this is not worth another step. */
  static double tolerance(double loss) {
    return 1e-13 + 1e-11 * Math.abs(loss);
  }

  /** The local minimum that the start leads to. */
  public static Estimate descend(Objective objective, ParameterBox box, double[] start) {
    return descend(objective, box, start, MOST_STEPS);
  }

  /** A descent that is cut short after this many steps. */
  static Estimate descend(Objective objective, ParameterBox box, double[] start, int steps) {
    return descend(objective, box, start, steps, null);
  }

  /** A descent that also ends at a point that is far enough, unless that test is null. */
  static Estimate descend(
      Objective objective,
      ParameterBox box,
      double[] start,
      int steps,
      Predicate<Estimate> enough) {
    Estimate current = Estimate.at(objective, box, box.clamp(start), false);
    BoxStep step = new BoxStep(box);
    int crawls = 0;
    for (int i = 0; i < steps && Double.isFinite(current.loss()); i++) {
      Workers.checkCancelled();
      if (enough != null && enough.test(current)) {
        return current;
      }
      TpdMap.Expansion expansion = box.map.expand(current.par);
      double[] gradient = Matrices.combineRows(expansion.jacobian(), current.point.slopes());
      double[] target = step.from(current.par, gradient, hessian(expansion, current.point));
      double promised = 0;
      for (int k = 0; k < target.length; k++) {
        promised += gradient[k] * (current.par[k] - target[k]);
      }
      if (!Double.isFinite(promised)) {
        return current;
      }
      double tolerance = tolerance(current.loss());
      if (promised <= tolerance) {
        // This last step squares the error that is left.
        Estimate last = promised > 0 ? Estimate.at(objective, box, target, true) : current;
        return (last.loss() <= current.loss() + tolerance ? last : current).withConverged(true);
      }
      Estimate next = searchLine(objective, current, target, promised);
      double gained = current.loss() - next.loss();
      crawls = gained < CRAWL * promised ? crawls + 1 : 0;
      if (!(gained > 0) || crawls > MOST_CRAWLS) {
        return next.withConverged(promised < STALL_TOLERANCES * (tolerance + 1e-11));
      }
      current = next;
    }
    return current;
  }

  /**
   * Descends, then decides each nearby bound by comparing values on and off it. Slopes cannot: the
   * likelihood looks stationary at a TPD of 0 whether or not that is its optimum.
   */
  public static Estimate settle(Objective objective, ParameterBox box, double[] start) {
    Estimate best = descend(objective, box, start);
    for (int round = 0; round < MOST_PROBE_ROUNDS && Double.isFinite(best.loss()); round++) {
      Estimate probed = best;
      for (int k = 0; k < start.length; k++) {
        probed = probe(objective, probed, k, box.lower[k], 1);
        probed = probe(objective, probed, k, box.upper[k], -1);
      }
      if (probed.loss() >= best.loss() - tolerance(best.loss())) {
        return probed;
      }
      best = descend(objective, box, probed.par);
    }
    return best;
  }

  /** The Hessian of the loss in the parameters. */
  public static double[][] hessian(TpdMap.Expansion expansion, Objective.Point point) {
    double[][] hessian = expansion.curvature(point.slopes());
    Matrices.addOuterProducts(hessian, expansion.jacobian(), point.curvatures());
    return hessian;
  }

  private static Estimate searchLine(
      Objective objective, Estimate from, double[] target, double promised) {
    double share = 1;
    for (int k = 0; k < target.length; k++) {
      double reach = Math.max(0.5, Math.abs(from.par[k]));
      share = Math.min(share, reach / Math.abs(target[k] - from.par[k]));
    }
    for (int i = 0; i < MOST_BACKTRACKS; i++, share *= 0.35) {
      double[] par = target.clone();
      for (int k = 0; k < par.length && share < 1; k++) {
        par[k] = from.par[k] + share * (target[k] - from.par[k]);
      }
      Estimate trial = Estimate.at(objective, from.box, par, false);
      if (trial.loss() <= from.loss() - 1e-4 * share * promised) {
        return trial;
      }
    }
    return from;
  }

  private static Estimate probe(
      Objective objective, Estimate from, int k, double bound, int inward) {
    double width = Math.min(1, from.box.upper[k] - from.box.lower[k]);
    if (!(Math.abs(from.par[k] - bound) <= NEAR_BOUND * width) || width == 0) {
      return from;
    }
    Estimate best = from;
    if (from.par[k] != bound) {
      best = moved(objective, from, k, bound).orBetter(from);
    }
    for (double distance : PROBES) {
      best = best.orBetter(moved(objective, from, k, bound + inward * distance * width));
    }
    return best;
  }

  private static Estimate moved(Objective objective, Estimate from, int k, double value) {
    double[] par = from.par.clone();
    par[k] = value;
    return Estimate.at(objective, from.box, par, from.converged);
  }
}
