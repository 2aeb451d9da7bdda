package org.tlets.tpd.search;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.Vectors;

/** Least-squares objectives whose optimum is known. */
final class KnownTpd {
  static final int LAGS = 12;

  private KnownTpd() {}

  /** The autocorrelation of the positive parts of an ARMA's first 400 weights. */
  static double[] of(int p, double... par) {
    double[] psi = new double[400];
    psi[0] = 1;
    for (int j = 1; j < psi.length; j++) {
      psi[j] = p + j <= par.length ? par[p + j - 1] : 0;
      for (int i = 1; i <= Math.min(p, j); i++) {
        psi[j] += par[i - 1] * psi[j - i];
      }
    }
    double[] sums = new double[LAGS + 1];
    for (int h = 0; h <= LAGS; h++) {
      for (int j = h; j < psi.length; j++) {
        sums[h] += Math.max(0, psi[j]) * Math.max(0, psi[j - h]);
      }
    }
    return Arrays.stream(sums).skip(1).map(sum -> sum / sums[0]).toArray();
  }

  static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  static StagedObjective squares(double... tpd) {
    return StagedObjective.squares(tpd, Vectors.filled(tpd.length, 1));
  }

  static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(h -> (a[h] - b[h]) * (a[h] - b[h])).sum();
  }

  /** A map that gives every group the same function of one parameter, with its two derivatives. */
  static TpdMap map(
      int groups, DoubleUnaryOperator value, DoubleUnaryOperator slope, DoubleUnaryOperator bend) {
    return new TpdMap() {
      @Override
      public double[] tpd(double[] par) {
        return Vectors.filled(groups, value.applyAsDouble(par[0]));
      }

      @Override
      public Expansion expand(double[] par) {
        double[][] jacobian = new double[groups][];
        Arrays.fill(jacobian, new double[] {slope.applyAsDouble(par[0])});
        return Expansion.of(
            jacobian,
            weights -> new double[][] {{Vectors.sum(weights) * bend.applyAsDouble(par[0])}});
      }
    };
  }

  static TpdMap identity(int groups) {
    return map(groups, x -> x, x -> 1, x -> 0);
  }
}
