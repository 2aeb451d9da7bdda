package org.tlets.tpd.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.util.CombinatoricsUtils;
import org.tlets.tpd.model.ArmaMap;
import org.tlets.tpd.model.FirstOrderMap;
import org.tlets.tpd.model.MaMap;
import org.tlets.util.work.Defaults;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Rules;

/**
 * The order of an ARMA model, whose parameters are its AR and then its MA coefficients.
 *
 * @param p the AR order
 * @param q the MA order
 */
public record ArmaOrder(int p, int q) {
  /** The largest size of a first-order AR coefficient. */
  static final double MOST_PHI = 0.9999;

  /** Far beyond any useful coefficient; it only keeps a search finite. */
  private static final double MOST_COEFFICIENT = 300;

  /** The usual library has each MA up to this order. */
  private static final int LONGEST_MA = 20;

  /** The paper's models, as far as so many lags allow; and perhaps white noise, which is (0, 0). */
  public static List<ArmaOrder> library(int maxLag, boolean whiteNoise) {
    List<ArmaOrder> orders = new ArrayList<>(List.of(new ArmaOrder(1, 0)));
    for (int q = 1; q <= Math.min(LONGEST_MA, maxLag); q++) {
      orders.add(new ArmaOrder(0, q));
    }
    if (maxLag > 1) {
      orders.add(new ArmaOrder(1, 1));
    }
    if (whiteNoise) {
      orders.add(new ArmaOrder(0, 0));
    }
    return orders;
  }

  /** Those, with four models of second order before any white noise. */
  public static List<ArmaOrder> wideLibrary(int maxLag, boolean whiteNoise) {
    List<ArmaOrder> orders = library(maxLag, whiteNoise);
    List<ArmaOrder> more =
        Stream.of(
                new ArmaOrder(2, 0), new ArmaOrder(2, 1), new ArmaOrder(1, 2), new ArmaOrder(2, 2))
            .filter(order -> order.size() <= maxLag)
            .toList();
    orders.addAll(orders.size() - (whiteNoise ? 1 : 0), more);
    return orders;
  }

  /** The order, if it can be fitted to so many lags. */
  public static ArmaOrder checked(double p, double q, int maxLag) {
    Rules.require(
        p >= 0 && q >= 0, "input", "An `order` must be c(p, q): two whole numbers, not negative.");
    Defaults.checkLimit(p, "ar_order", "The AR order");
    Defaults.checkLimit(q, p > 0 ? "mixed_order" : "ma_order", "The MA order");
    ArmaOrder order = new ArmaOrder((int) p, (int) q);
    if (order.size() > maxLag) {
      throw new InputException(
          "input",
          "The order of %s is above `max_lag` = %d: %d coefficients need as many lags. Raise `max_lag`, or lower the order.",
          order.name(),
          maxLag,
          order.size());
    }
    return order;
  }

  /** Such as "AR(1)", "MA(5)" or "ARMA(1,1)". */
  public String name() {
    if (size() == 0) {
      return "White noise";
    }
    return q == 0 ? "AR(" + p + ")" : p == 0 ? "MA(" + q + ")" : "ARMA(" + p + "," + q + ")";
  }

  public int size() {
    return p + q;
  }

  /** Whether parameter k lies on a bound of the search. */
  public boolean onBound(double[] par, int k) {
    return box(1, par[0] < 0).onBound(par, k);
  }

  boolean firstOrder() {
    return p == 1 && q <= 1;
  }

  /**
   * Where the parameters are sought. First-order models have a kink at phi = 0, so each side of it
   * is its own box; the others ignore the side.
   */
  public ParameterBox box(int lags, boolean negative) {
    if (p == 0) {
      return ParameterBox.cube(new MaMap(lags), q, 0, MOST_COEFFICIENT);
    }
    if (!firstOrder()) {
      return invertibleBox(lags);
    }
    ParameterBox box = ParameterBox.cube(new FirstOrderMap(lags, negative), size(), -1, 1);
    box.lower[0] = negative ? -MOST_PHI : 0;
    box.upper[0] = negative ? 0 : MOST_PHI;
    return box;
  }

  /**
   * The smallest box round the invertible MA parts. Outside it a search can drift for ever, as ever
   * larger coefficients shrink the first weight's share towards that of a shifted model.
   */
  private ParameterBox invertibleBox(int lags) {
    ParameterBox box =
        ParameterBox.cube(new ArmaMap(p, lags, 0), size(), -MOST_COEFFICIENT, MOST_COEFFICIENT);
    for (int j = 1; j <= q; j++) {
      box.upper[p + j - 1] = CombinatoricsUtils.binomialCoefficientDouble(q, j);
      box.lower[p + j - 1] = -box.upper[p + j - 1];
    }
    return box;
  }

  /** The parameters of a smaller order, as parameters of this one. */
  double[] embed(ArmaOrder smaller, double[] par) {
    double[] padded = new double[size()];
    System.arraycopy(par, 0, padded, 0, smaller.p);
    System.arraycopy(par, smaller.p, padded, p, smaller.q);
    return padded;
  }
}
