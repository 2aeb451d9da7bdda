package org.tlets.model;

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
    Jet[] factors = factors(par);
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
    Jet[] factors = factors(par);
    Jet[] tpd = new Jet[lags];
    double[][] jacobian = new double[lags][];
    Jet power = Jet.ONE;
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

  private static Jet phi(double[] par) {
    return new Jet(par[0], 1, 0, 0, 0, 0);
  }

  /** The factors for odd and for even lags. */
  private Jet[] factors(double[] par) {
    Jet phi = phi(par);
    if (par.length == 1) {
      return new Jet[] {negative ? Jet.ZERO : phi, phi};
    }
    Jet c = phi.plus(new Jet(par[1], 0, 1, 0, 0, 0));
    Jet square = phi.times(phi);
    if (!negative) {
      // Every weight after the first has the sign of c.
      Jet rest = c.times(c).over(Jet.ONE.minus(square));
      Jet factor = c.value() < 0 ? Jet.ZERO : c.plus(rest.times(phi)).over(Jet.ONE.plus(rest));
      return new Jet[] {factor, factor};
    }
    // The weights alternate: the odd ones count if c is positive, else the even ones.
    Jet odd = c.times(c).over(Jet.ONE.minus(square.times(square)));
    if (c.value() > 0) {
      Jet total = Jet.ONE.plus(odd);
      return new Jet[] {c.over(total), odd.times(phi).over(total)};
    }
    Jet even = odd.times(square);
    return new Jet[] {Jet.ZERO, c.plus(even.times(phi)).over(Jet.ONE.plus(even))};
  }
}
