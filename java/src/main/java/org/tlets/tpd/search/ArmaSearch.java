package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tlets.tpd.model.Innovations;
import org.tlets.tpd.model.MaTwins;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polynomials;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Fits ARMA models of any order to one objective, with no help and no randomness. Unless an optimum
 * is plainly the best, each order also starts from the next smaller ones, and never ends worse than
 * they do. Any number of threads may ask.
 */
public final class ArmaSearch {
  /** A refit that beats independence by this many units of log-likelihood is in the right basin. */
  private static final double CLEAR_LEAD = 20;

  /** Mixed models with more parameters than this get a lighter search. */
  static final int THOROUGH_SIZE = 6;

  /** Nearer to 0 than this, a slope says too little of what lies further in. */
  private static final double CLEAR_OF_BOUND = 0.005;

  private final StagedObjective objective;
  private final int lags;
  private final Workers workers;
  private final Map<Integer, Slot> done = new HashMap<>();

  /** One order's fit, for which other threads wait. They only ever wait for a smaller order. */
  private final class Slot {
    private Estimate estimate;

    synchronized Estimate get(ArmaOrder order) {
      if (estimate == null) {
        estimate = search(order);
      }
      return estimate;
    }
  }

  public ArmaSearch(StagedObjective objective) {
    this(objective, Workers.serial());
  }

  /** A mixed model's starts run on whichever of these workers are idle. */
  public ArmaSearch(StagedObjective objective, Workers workers) {
    this.workers = workers;
    this.objective = objective;
    lags = objective.rough.groups();
  }

  public Estimate fit(ArmaOrder order) {
    // An integer key, because a record's generated hashCode is slow on first use.
    int key = order.p() << 16 | order.q();
    Slot slot;
    synchronized (done) {
      done.putIfAbsent(key, new Slot());
      slot = done.get(key);
    }
    return slot.get(order);
  }

  /** The better of the usual fit and the one that a further start leads to. */
  public Estimate fit(ArmaOrder order, double[] start) {
    return fit(order).orBetter(from(order, List.of(start)));
  }

  /**
   * A fit to an objective much like the one that gave these parameters. It skips smaller orders.
   */
  public Estimate refit(ArmaOrder order, double[] near) {
    if (order.size() == 0) {
      return fit(order);
    }
    if (order.p() == 0) {
      ParameterBox box = order.box(lags, false);
      Estimate found = Newton.settle(objective.rough, box, near);
      if (!isGlobal(found)) {
        // The second start is off the bounds and folds on which the first may rest.
        double[] inside = Arrays.stream(near).map(x -> 0.02 + 0.8 * x).toArray();
        found = found.orBetter(Newton.settle(objective.rough, box, inside));
      }
      return finishMa(found);
    }
    Estimate local = from(order, List.of(near));
    boolean doubtful = local.onBound(0) || local.loss() > -CLEAR_LEAD;
    return order.firstOrder() && doubtful ? firstOrder(order, List.of(near)) : local;
  }

  /** As {@link #refit}, but a first-order model keeps to its own optimum while it has one. */
  public Estimate follow(ArmaOrder order, double[] near) {
    if (!order.firstOrder()) {
      return refit(order, near);
    }
    Estimate local = from(order, List.of(near));
    boolean lost = local.onBound(0) || Arrays.stream(local.tpd()).allMatch(tpd -> tpd == 0);
    return lost ? refit(order, near) : local;
  }

  /** The optimum near a start, among the models with its AR coefficients. */
  public Estimate withAr(ArmaOrder order, double[] start) {
    ParameterBox box = order.box(lags, start[0] < 0);
    System.arraycopy(start, 0, box.lower, 0, order.p());
    System.arraycopy(start, 0, box.upper, 0, order.p());
    return objective.search(box, List.of(start));
  }

  private Estimate search(ArmaOrder order) {
    if (order.size() == 0) {
      return Estimate.at(objective.truest(), order.box(lags, false), new double[0], true);
    }
    Estimate own = null;
    if (order.p() == 0) {
      List<double[]> starts = maStarts(order.q());
      own = objective.search(order.box(lags, false), starts.subList(0, 1));
      if (isGlobal(own)) {
        return finishMa(own);
      }
      own = own.orBetter(objective.search(own.box, starts.subList(1, starts.size())));
    }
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
    Estimate best;
    if (own == null) {
      ArmaOrder core = new ArmaOrder(order.p() - 1, order.q() - 1);
      boolean thorough = order.q() > 0 && order.size() <= THOROUGH_SIZE;
      best =
          new MixedSearch(objective, order, workers)
              .run(starts, thorough ? order.embed(core, fit(core).par) : new double[0]);
    } else {
      best = finishMa(starts.isEmpty() ? own : objective.search(own.box, starts).orBetter(own));
    }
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
      return new MixedSearch(objective, order, workers).from(starts);
    }
    return finishMa(objective.search(box, starts));
  }

  private Estimate finishMa(Estimate found) {
    double[] twin = MaTwins.smallest(found.par, true);
    return objective.finish(
        Arrays.equals(twin, found.par) ? found : Newton.settle(objective.rough, found.box, twin));
  }

  /**
   * The TPDs of all MA models of an order form a convex set, which the invertible ones cover once.
   * So a strict minimum among those, clear of the bounds, is the best of all.
   */
  private static boolean isGlobal(Estimate found) {
    double[] negated = new double[found.par.length];
    for (int k = 0; k < negated.length; k++) {
      negated[k] = -found.par[k];
      if (found.par[k] < CLEAR_OF_BOUND) {
        return false;
      }
    }
    return found.converged
        && Polynomials.decays(negated, 1 + 1e-5)
        && Matrices.factor(Newton.hessian(found.box.map.expand(found.par), found.point), 1e-9);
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
}
