package org.tlets.tpd.model;

import org.tlets.util.numerics.BivariateTaylor;

/**
 * AR(1) and ARMA(1,1) in closed form, for parameters (phi) or (phi, theta) with |phi| below 1. The
 * weights are 1 and then c phi^(j - 1), with c = phi + theta, so the TPD at lag h is phi^(h - 1)
 * times a factor that depends only on whether h is odd.
 *
 * @param lags the number of lags
 * @param negative which side's derivatives hold at the kink phi = 0; phi must lie on that side
 */
public record FirstOrderMap(int lags, boolean negative) implements TpdMap {
  @Override
  public double[] tpd(double[] par) {
    BivariateTaylor[] factors = factors(par);
    double[] tpd = new double[lags];
    double power = 1;
    for (int i = 0; i < lags; i++) {
      tpd[i] = Math.abs(factors[i % 2].value() * power);
      power *= par[0];
    }
    return tpd;
  }

  @Override
  public Expansion expand(double[] par) {
    BivariateTaylor[] factors = factors(par);
    BivariateTaylor[] tpd = new BivariateTaylor[lags];
    double[][] jacobian = new double[lags][];
    BivariateTaylor power = BivariateTaylor.ONE;
    for (int i = 0; i < lags; i++) {
      tpd[i] = factors[i % 2].times(power);
      jacobian[i] =
          par.length == 1 ? new double[] {tpd[i].x()} : new double[] {tpd[i].x(), tpd[i].y()};
      power = power.times(phi(par));
    }
    return Expansion.of(
        jacobian,
        weights -> {
          double xx = 0;
          double xy = 0;
          double yy = 0;
          for (int i = 0; i < lags; i++) {
            xx += weights[i] * tpd[i].xx();
            xy += weights[i] * tpd[i].xy();
            yy += weights[i] * tpd[i].yy();
          }
          return par.length == 1 ? new double[][] {{xx}} : new double[][] {{xx, xy}, {xy, yy}};
        });
  }

  private static BivariateTaylor phi(double[] par) {
    return new BivariateTaylor(par[0], 1, 0, 0, 0, 0);
  }

  /**
   * The factors for odd and for even lags, from geometric sums. For phi and c above 0, the squared
   * weights sum to 1 + r with r = c^2 / (1 - phi^2), and the products at lag h to phi^(h - 1) (c +
   * r phi). For phi below 0 every other weight is dropped, so the sums run in powers of phi^4.
   */
  private BivariateTaylor[] factors(double[] par) {
    BivariateTaylor phi = phi(par);
    if (par.length == 1) {
      return new BivariateTaylor[] {negative ? BivariateTaylor.ZERO : phi, phi};
    }
    BivariateTaylor c = phi.plus(new BivariateTaylor(par[1], 0, 1, 0, 0, 0));
    BivariateTaylor square = phi.times(phi);
    if (!negative) {
      // Every weight after the first has the sign of c.
      BivariateTaylor rest = c.times(c).over(BivariateTaylor.ONE.minus(square));
      BivariateTaylor factor =
          c.value() < 0
              ? BivariateTaylor.ZERO
              : c.plus(rest.times(phi)).over(BivariateTaylor.ONE.plus(rest));
      return new BivariateTaylor[] {factor, factor};
    }
    // The weights alternate: the odd ones count if c is positive, else the even ones.
    BivariateTaylor odd = c.times(c).over(BivariateTaylor.ONE.minus(square.times(square)));
    if (c.value() > 0) {
      BivariateTaylor total = BivariateTaylor.ONE.plus(odd);
      return new BivariateTaylor[] {c.over(total), odd.times(phi).over(total)};
    }
    BivariateTaylor even = odd.times(square);
    return new BivariateTaylor[] {
      BivariateTaylor.ZERO, c.plus(even.times(phi)).over(BivariateTaylor.ONE.plus(even))
    };
  }
}
