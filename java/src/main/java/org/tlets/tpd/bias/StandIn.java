package org.tlets.tpd.bias;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.numerics.Polynomials;

/**
 * The process whose simulations show a model's bias. That is the model itself, unless it has a
 * trait which the fit cannot see, and so took on by chance:
 *
 * <ul>
 *   <li>A memory near the record's length. Such series look independent whatever their TPD, so a
 *       record that looks so could be corrected to anything.
 *   <li>A negative weight at a lag without dependence, in a record that shows none. No TPD depends
 *       on it, but it lowers the estimate there, which would pass for a bias.
 * </ul>
 */
final class StandIn {
  /** A simulation shows a model's dependence if it is so many times as long as the memory. */
  private static final double MEMORIES = 50;

  /** A memory of so many steps is always taken to show. */
  private static final double LEAST_MEMORY = 20;

  /** Weights down to this do no harm. */
  private static final double LEAST_WEIGHT = -0.02;

  /** A TPD below this counts as none. */
  private static final double NONE = 0.01;

  private static final int MOST_WEIGHTS = 300;

  private final ArmaOrder order;
  private final double[] weights;
  private final double slowestDecay;
  private final boolean mayOppose;

  /** For simulations of so many steps. */
  StandIn(ArmaOrder order, int length, Evidence evidence) {
    this.order = order;
    weights = evidence.weights();
    slowestDecay = 1 - 1 / Math.max(LEAST_MEMORY, length / MEMORIES);
    mayOppose = evidence.opposes();
  }

  Arma of(double[] par) {
    Arma arma = Arma.of(order.p(), shortened(par));
    if (mayOppose || order.p() == 0) {
      return arma;
    }
    double[] all = arma.weights(weights.length);
    double[] tpd = arma.tpd(weights.length);
    if (IntStream.range(0, tpd.length).noneMatch(h -> all[h + 1] < LEAST_WEIGHT && tpd[h] < NONE)) {
      return arma;
    }
    double[] ma = Arrays.stream(all).skip(1).limit(MOST_WEIGHTS).map(w -> Math.max(0, w)).toArray();
    return new Arma(new double[0], ma);
  }

  /** The parameters of most alike TPD whose memory can show. */
  private double[] shortened(double[] par) {
    double[] ar = Arrays.copyOf(par, order.p());
    if (Polynomials.decays(ar, slowestDecay)) {
      return par;
    }
    double low = slowestDecay;
    double high = 1;
    while (high - low > 1e-9) {
      double middle = (low + high) / 2;
      if (Polynomials.decays(ar, middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    double damping = slowestDecay / high;
    double[] damped = new double[par.length];
    Arrays.setAll(damped, k -> par[k] * Math.pow(damping, k + 1 - (k < ar.length ? 0 : ar.length)));
    double[] tpd = Arma.of(order.p(), par).tpd(weights.length);
    var distance = StagedObjective.of(TpdScale.squares(TpdScale.of(tpd), weights), tpd);
    return new ArmaSearch(distance).withAr(order, damped).par();
  }
}
