package org.tlets.process.generator;

/** A generator's series by its definition, in double precision and with the true exponential. */
final class PlainGenerator {
  private PlainGenerator() {}

  private static double bend(double x, double shape) {
    return Math.expm1(shape * x) / shape;
  }

  /** The values after the burn-in, which is as long as the spells' noise exceeds the slows'. */
  static double[] series(double[] par, double[] gumbel, double[] slows, double[] drifts) {
    double ar = par[0];
    double ma = par[1];
    double median = bend(0.3665, par[2]);
    double spread =
        (bend(2.97, par[2]) - median) * Math.sqrt((1 + 2 * ar * ma + ma * ma) / (1 - ar * ar));
    double[] arma = new double[gumbel.length];
    for (int t = 0; t < arma.length; t++) {
      arma[t] = bend(gumbel[t], par[2]) - median;
      arma[t] += t == 0 ? 0 : ar * arma[t - 1] + ma * (bend(gumbel[t - 1], par[2]) - median);
    }
    double[] slow = autoregression(slows, Math.exp(-1 / par[3]));
    double[] drift = autoregression(drifts, Math.exp(-16 / 1000.0));
    double[] values = new double[slows.length];
    for (int t = 0; t < values.length; t++) {
      values[t] =
          1.645 * arma[gumbel.length - slows.length + t] / spread
              + par[4] * 1.645 * bend(slow[t], par[5]) / bend(1.645, par[5])
              + par[6] * drift[t / 16];
    }
    return values;
  }

  private static double[] autoregression(double[] noise, double phi) {
    double[] z = noise.clone();
    for (int t = 1; t < z.length; t++) {
      z[t] = phi * z[t - 1] + Math.sqrt(1 - phi * phi) * noise[t];
    }
    return z;
  }
}
