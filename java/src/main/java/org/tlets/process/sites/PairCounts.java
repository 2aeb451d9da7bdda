package org.tlets.process.sites;

import java.util.Arrays;
import org.tlets.util.numerics.Bits;
import org.tlets.util.numerics.Matrices;

/** How often each two sites pass some quantiles together, on the steps that both have. */
public final class PairCounts {
  private final long[][] seen;

  /** Entry [quantile][site]. */
  private final long[][][] above;

  PairCounts(float[][] scores, double... quantiles) {
    seen =
        Arrays.stream(scores)
            .map(own -> Bits.of(own.length, t -> !Float.isNaN(own[t])))
            .toArray(long[][]::new);
    above = new long[quantiles.length][scores.length][];
    for (int q = 0; q < quantiles.length; q++) {
      for (int site = 0; site < scores.length; site++) {
        float[] own = scores[site];
        float cut = Passes.cut(own, 1 - quantiles[q]);
        above[q][site] = Bits.of(own.length, t -> own[t] > cut);
      }
    }
  }

  /** A network's chi at a quantile, for each two sites. */
  public static double[][] chi(Network network, double quantile) {
    return new PairCounts(network.scores(), quantile).chi();
  }

  double[][] chi() {
    double[][] chi = Matrices.square(seen.length);
    for (int i = 0; i < chi.length; i++) {
      for (int j = 0; j <= i; j++) {
        chi[i][j] = i == j ? 1 : chi(i, j);
        chi[j][i] = chi[i][j];
      }
    }
    return chi;
  }

  /** The chance that one passes given that the other does, as a mean over the quantiles. */
  double chi(int i, int j) {
    return Arrays.stream(above)
        .mapToDouble(own -> Bits.shared(own[i], own[j]) / Math.max(1, single(own, i, j)))
        .average()
        .orElseThrow();
  }

  /** The exceedances behind that, as a mean over the quantiles. */
  double count(int i, int j) {
    return Arrays.stream(above).mapToDouble(own -> single(own, i, j)).average().orElseThrow();
  }

  private double single(long[][] own, int i, int j) {
    return (Bits.shared(own[i], seen[j]) + Bits.shared(own[j], seen[i])) / 2.0;
  }
}
