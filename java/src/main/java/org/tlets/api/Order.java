package org.tlets.api;

import org.tlets.tpd.search.ArmaOrder;

/**
 * The order of a TLETS model. White noise has the order (0, 0).
 *
 * @param p the number of AR coefficients, up to 10
 * @param q the number of MA coefficients, up to 100, or 20 beside an AR part
 */
public record Order(int p, int q) {
  /** This order, if it can be fitted to so many lags. */
  ArmaOrder checked(int maxLag) {
    return Checks.guarded(() -> ArmaOrder.checked(p, q, maxLag));
  }

  /** The model's name, such as "AR(1)", "MA(5)" or "ARMA(1,1)". */
  @Override
  public String toString() {
    return new ArmaOrder(p, q).name();
  }
}
