package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tlets.tpd.model.ArmaMap;
import org.tlets.tpd.model.MaTwins;
import org.tlets.tpd.model.PartialMap;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** The search for a model with an AR part, beyond AR(1) and ARMA(1,1). */
final class MixedSearch {
  /** The roundings of {@link ArmaMap}, first for the search and then ever sharper. */
  private static final double[] ROUNDINGS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

  /** AR and MA factors with these roots cancel, and so restate a smaller model in a larger one. */
  private static final double[] COMMON_ROOTS = {0.5, 0.9, -0.6};

  /** A mixed model's starts get this many steps each, and only the best few go on. */
  private static final int HEAT_STEPS = 20;

  private static final int FINALISTS = 2;

  /** The steps for each later stage of a mixed model's search but the last. */
  private static final int STAGE_STEPS = 60;

  /** A small model's starts get this many steps, and it scatters this many points for four more. */
  private static final int QUICK_STEPS = 10;

  private static final int QUICK_POINTS = 120;

  /** An invertible MA part is preferred unless it fits worse by this much. */
  private static final double TWIN_MARGIN = 1e-6;

  private static final int EARLY_LAGS = 8;
  private static final double LEAST_TPD = 0.002;
  private static final double LASTING_TPD = 0.005;
  private static final double STRONG_TPD = 0.3;

  private final StagedObjective objective;
  private final ArmaOrder order;
  private final int lags;
  private final ParameterBox box;
  private final Workers workers;

  MixedSearch(StagedObjective objective, ArmaOrder order, Workers workers) {
    this.workers = workers;
    this.objective = objective;
    this.order = order;
    lags = objective.rough.groups();
    box = order.box(lags, false);
  }

  /**
   * The best fit from the smaller models' optima, and from starts of its own.
   *
   * @param core the optimum with one AR and one MA term fewer, padded; or empty
   */
  Estimate run(List<double[]> nested, double[] core) {
    List<double[]> starts = new ArrayList<>(nested);
    starts.add(Vectors.filled(order.size(), 0.5 / order.size()));
    double[] lastLag = new double[order.size()];
    lastLag[order.p() - 1] = 0.4;
    starts.add(lastLag);
    for (int i = 0; i < COMMON_ROOTS.length && core.length > 0; i++) {
      starts.add(withCommonRoot(order, core, COMMON_ROOTS[i]));
    }
    UnaryOperator<double[]> place =
        unit -> {
          Arrays.setAll(unit, k -> 1.9 * unit[k] - 0.95);
          Polynomials.fromPartials(unit, order.p());
          return unit;
        };
    Estimate quick = null;
    if (isSmall()) {
      List<double[]> few = new ArrayList<>(starts);
      few.addAll(objective.scatter(box, place, QUICK_POINTS, 4));
      quick = smooth(few);
      if (isClearOfZero(quick.tpd()) || isLasting(quick.tpd())) {
        Estimate settled = quick.converged ? quick : sharpen(quick.par);
        if (settled.converged) {
          return settled;
        }
      }
      starts.add(quick.par);
    }
    starts.addAll(objective.scatter(box, place));
    Estimate found = rounded(starts);
    return quick != null && quick.converged ? quick.orBetter(found) : found;
  }

  /** A small model's optimum is mostly smooth, and then needs no rounding. */
  Estimate from(List<double[]> starts) {
    Estimate found = isSmall() ? smooth(starts) : null;
    return found != null && found.converged ? found : rounded(starts);
  }

  /**
   * Where a weak TPD dies within a few lags, signs of weights decide the fit, and optima abound.
   */
  private static boolean isClearOfZero(double[] tpd) {
    boolean strong = tpd.length > 1 && tpd[0] > STRONG_TPD && tpd[1] > STRONG_TPD * STRONG_TPD;
    return strong || Arrays.stream(tpd).limit(EARLY_LAGS).allMatch(value -> value > LEAST_TPD);
  }

  /** A TPD that outlasts the lags is set by the slow decay, whatever its first weights do. */
  private static boolean isLasting(double[] tpd) {
    int last = tpd.length - 1;
    return last >= EARLY_LAGS && Math.max(tpd[last], tpd[last - 1]) > LASTING_TPD;
  }

  private boolean isSmall() {
    return order.p() <= 2 && order.q() <= 2;
  }

  /** In partial autocorrelations, where the slowest decay is a bound that a search can rest on. */
  private Estimate smooth(List<double[]> starts) {
    PartialMap map = new PartialMap(box.map, order.p());
    ParameterBox partial = new ParameterBox(map, box.lower.clone(), box.upper.clone());
    Arrays.fill(partial.lower, 0, order.p(), -1);
    Arrays.fill(partial.upper, 0, order.p(), 1);
    Estimate found = race(partial, starts.stream().map(map::partials).toList(), QUICK_STEPS);
    // The twin has the same TPD only if no weight is negative.
    Estimate twin = Newton.descend(objective.rough, partial, invertible(found.par));
    found = found.loss() < twin.loss() - TWIN_MARGIN ? found : twin;
    found = found.converged ? objective.finish(found) : found;
    double[] par = map.coefficients(found.par);
    return found.converged
        ? new Estimate(box, par, found.point, true)
        : Estimate.at(objective.truest(), box, par, false);
  }

  private Estimate rounded(List<double[]> starts) {
    Estimate found = race(box.with(new ArmaMap(order.p(), lags, ROUNDINGS[0])), starts, HEAT_STEPS);
    found =
        Newton.descend(objective.rough, found.box, invertible(found.par), STAGE_STEPS)
            .orBetter(found);
    return sharpen(found.par);
  }

  /** Settles on an optimum that may lie on a kink, through ever sharper roundings of it. */
  private Estimate sharpen(double[] start) {
    Estimate found = Estimate.at(objective.rough, box, start, false);
    for (double rounding : ROUNDINGS) {
      ParameterBox sharper = box.with(new ArmaMap(order.p(), lags, rounding));
      found = Newton.descend(objective.rough, sharper, found.par, STAGE_STEPS);
    }
    found = objective.finish(found);
    // The rounded map stays for derivatives, since the optimum may sit on a kink of the true one.
    return new Estimate(
        found.box, found.par, objective.truest().at(box.map.tpd(found.par)), found.converged);
  }

  private Estimate race(ParameterBox where, List<double[]> starts, int steps) {
    List<Estimate> heats =
        workers.map(
            starts.size(), s -> Newton.descend(objective.rough, where, starts.get(s), steps));
    heats.sort(Comparator.comparingDouble(Estimate::loss));
    return workers
        .map(
            Math.min(FINALISTS, heats.size()),
            h ->
                heats.get(h).converged
                    ? heats.get(h)
                    : Newton.descend(objective.rough, where, heats.get(h).par, STAGE_STEPS))
        .stream()
        .reduce(Estimate::orBetter)
        .orElseThrow();
  }

  private double[] invertible(double[] par) {
    double[] twin = par.clone();
    double[] ma = Arrays.copyOfRange(twin, order.p(), order.size());
    System.arraycopy(MaTwins.smallest(ma, false), 0, twin, order.p(), order.q());
    return twin;
  }

  /** Multiplies both polynomials by 1 - root B, the MA one by slightly less. */
  private static double[] withCommonRoot(ArmaOrder order, double[] base, double root) {
    double[] par = base.clone();
    for (int k = 0; k < order.p(); k++) {
      par[k] += root * (k == 0 ? 1 : -base[k - 1]);
    }
    for (int k = order.p(); k < par.length; k++) {
      par[k] -= (root - 0.02) * (k == order.p() ? 1 : base[k - 1]);
    }
    return par;
  }
}
