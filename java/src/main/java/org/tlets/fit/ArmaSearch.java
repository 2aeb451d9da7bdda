package org.tlets.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tlets.model.ArmaMap;
import org.tlets.model.Innovations;
import org.tlets.model.MaTwins;
import org.tlets.model.Polynomials;
import org.tlets.work.Vectors;

/**
 * Fits ARMA models of any order to one objective, with no help and no randomness. Each order starts
 * from the next smaller ones, among other places, and never ends worse than they do.
 */
public final class ArmaSearch {
  /** The roundings of {@link ArmaMap}, first for the search and then ever sharper. */
  private static final double[] ROUNDINGS = {1e-3, 1e-4, 1e-5, 1e-6, 1e-7};

  /** AR and MA factors with these roots cancel, and so restate a smaller model in a larger one. */
  private static final double[] COMMON_ROOTS = {0.5, 0.9, -0.6};

  /** A refit that beats independence by this many units of log-likelihood is in the right basin. */
  private static final double CLEAR_LEAD = 20;

  /** A mixed model's starts get this many steps each, and only the best few go on. */
  private static final int HEAT_STEPS = 20;

  private static final int FINALISTS = 2;

  /** The steps for each later stage of a mixed model's search but the last. */
  private static final int STAGE_STEPS = 60;

  /** Mixed models with more parameters than this get a lighter search. */
  private static final int THOROUGH_SIZE = 6;

  private final StagedObjective objective;
  private final int lags;
  private final Map<Integer, Estimate> done = new HashMap<>();

  public ArmaSearch(StagedObjective objective) {
    this.objective = objective;
    lags = objective.rough.groups();
  }

  public Estimate fit(ArmaOrder order) {
    // An integer key, because a record's generated hashCode is slow on first use.
    int key = order.p() << 16 | order.q();
    if (!done.containsKey(key)) {
      done.put(key, search(order));
    }
    return done.get(key);
  }

  /** The better of the usual fit and the one that a further start leads to. */
  public Estimate fit(ArmaOrder order, double[] start) {
    return fit(order).orBetter(from(order, List.of(start)));
  }

  /** A fit to a objective much like the one that gave these parameters. It skips smaller orders. */
  public Estimate refit(ArmaOrder order, double[] near) {
    if (order.p() == 0) {
      // The second start is off the bounds and folds on which the first may rest.
      return from(order, List.of(near, Arrays.stream(near).map(x -> 0.02 + 0.8 * x).toArray()));
    }
    Estimate local = from(order, List.of(near));
    boolean doubtful = local.onBound(0) || local.loss() > -CLEAR_LEAD;
    return order.firstOrder() && doubtful ? firstOrder(order, List.of(near)) : local;
  }

  private Estimate search(ArmaOrder order) {
    List<double[]> nested = new ArrayList<>();
    List<Estimate> smaller = new ArrayList<>();
    for (ArmaOrder less : inside(order)) {
      smaller.add(fit(less));
      nested.add(order.embed(less, fit(less).par));
    }
    List<double[]> starts = new ArrayList<>(nested);
    if (order.firstOrder()) {
      return firstOrder(order, starts);
    }
    starts.addAll(order.p() == 0 ? maStarts(order.q()) : mixedStarts(order));
    Estimate best = from(order, starts);
    for (int i = 0; i < smaller.size(); i++) {
      if (smaller.get(i).loss() < best.loss()) {
        // Only the gap between the quick objective and the true one can bring this about.
        Estimate less = smaller.get(i);
        ParameterBox box = order.box(lags, false);
        best = new Estimate(box, nested.get(i), less.point, less.converged && best.converged);
      }
    }
    return best;
  }

  /**
   * The next smaller orders. A large mixed model has just one, or there would be p times q fits.
   */
  private static List<ArmaOrder> inside(ArmaOrder order) {
    ArmaOrder lessAr = new ArmaOrder(order.p() - 1, order.q());
    ArmaOrder lessMa = new ArmaOrder(order.p(), order.q() - 1);
    if (order.size() > THOROUGH_SIZE) {
      return List.of(order.p() > order.q() ? lessAr : lessMa);
    }
    return Stream.of(lessAr, lessMa).filter(o -> o.p() >= 0 && o.q() >= 0 && o.size() > 0).toList();
  }

  private Estimate firstOrder(ArmaOrder order, List<double[]> starts) {
    return objective.finish(new FirstOrderSearch(objective, order).run(starts));
  }

  private Estimate from(ArmaOrder order, List<double[]> starts) {
    ParameterBox box = order.box(lags, starts.get(0)[0] < 0);
    if (order.firstOrder()) {
      return objective.fit(box, starts);
    }
    if (order.p() > 0) {
      return mixed(order, box, starts);
    }
    Estimate found = objective.search(box, starts);
    double[] twin = MaTwins.smallest(found.par, true);
    if (!Arrays.equals(twin, found.par)) {
      found = Newton.settle(objective.rough, box, twin);
    }
    return objective.finish(found);
  }

  private Estimate mixed(ArmaOrder order, ParameterBox box, List<double[]> starts) {
    ParameterBox rounded = box.with(new ArmaMap(order.p(), lags, ROUNDINGS[0]));
    Estimate found =
        starts.stream()
            .map(start -> Newton.descend(objective.rough, rounded, start, HEAT_STEPS))
            .sorted(Comparator.comparingDouble(Estimate::loss))
            .limit(FINALISTS)
            .map(heat -> Newton.descend(objective.rough, rounded, heat.par, STAGE_STEPS))
            .reduce(Estimate::orBetter)
            .orElseThrow();
    double[] invertible = found.par.clone();
    double[] ma = Arrays.copyOfRange(invertible, order.p(), order.size());
    System.arraycopy(MaTwins.smallest(ma, false), 0, invertible, order.p(), order.q());
    found = Newton.descend(objective.rough, found.box, invertible, STAGE_STEPS).orBetter(found);
    for (double rounding : ROUNDINGS) {
      ParameterBox sharper = box.with(new ArmaMap(order.p(), lags, rounding));
      found = Newton.descend(objective.rough, sharper, found.par, STAGE_STEPS);
    }
    found = objective.finish(found);
    // The rounded map stays for derivatives, since the optimum may sit on a kink of the true one.
    return new Estimate(
        found.box, found.par, objective.truest().at(box.map.tpd(found.par)), found.converged);
  }

  private List<double[]> maStarts(int q) {
    double[] hump = new double[q];
    Arrays.setAll(hump, j -> j == q / 2 ? 1.2 : 0.3);
    return List.of(innovations(q), Vectors.filled(q, 0.1), hump);
  }

  private double[] innovations(int q) {
    double[] theta = Innovations.fromLagOne(objective.peaks(), q).row(q);
    Arrays.setAll(theta, j -> theta[j] > 0.01 ? Math.min(theta[j], 1) : 0.01);
    return theta;
  }

  private List<double[]> mixedStarts(ArmaOrder order) {
    List<double[]> starts = new ArrayList<>();
    starts.add(Vectors.filled(order.size(), 0.5 / order.size()));
    double[] lastLag = new double[order.size()];
    lastLag[order.p() - 1] = 0.4;
    starts.add(lastLag);
    if (order.q() > 0 && order.size() <= THOROUGH_SIZE) {
      ArmaOrder less = new ArmaOrder(order.p() - 1, order.q() - 1);
      double[] base = order.embed(less, fit(less).par);
      for (double root : COMMON_ROOTS) {
        starts.add(withCommonRoot(order, base, root));
      }
    }
    starts.addAll(
        objective.scatter(
            order.box(lags, false),
            unit -> {
              Arrays.setAll(unit, k -> 1.9 * unit[k] - 0.95);
              Polynomials.fromPartials(unit, order.p());
              return unit;
            }));
    return starts;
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
