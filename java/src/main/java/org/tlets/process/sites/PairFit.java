package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Bits;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * The pattern of a network's correlations. Ordinary levels show it with little noise, and with its
 * sign. A pair then moves towards what its extremes show, as far as pairs truly differ in that.
 */
final class PairFit {

  /** The shares of the values that pass the ordinary levels, and the quantiles of the extremes. */
  private static final double[] ORDINARY = {0.5, 0.25, 0.1};

  private static final double[] EXTREME = {0.95, 0.98, 0.99};

  private static final int PARTS = Field.PARTS + 1;

  /**
   * The shares are rounded to so many in each unit of their log, so that pairs share their curves.
   */
  private static final int GRID = 8;

  /** Fewer pairs than this show no line in how their extremes differ. */
  private static final int LEAST_PAIRS = 10;

  /** The pairs' true spread about that line is taken as at least this share of their noise. */
  private static final double LEAST_SPREAD = 0.1;

  private static final double MOST = 0.9999;
  private static final double NUDGE = 0.02;

  private final Network network;
  private final Workers workers;
  private final float[][] scores;
  private final int[][] pairs;

  private final Map<Long, Polyline> curves = new ConcurrentHashMap<>();

  PairFit(Network network, Workers workers) {
    this.network = network;
    this.workers = workers;
    scores = network.scores();
    pairs =
        IntStream.range(0, scores.length)
            .boxed()
            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
            .toArray(int[][]::new);
  }

  /** The normal correlations that give each pair's joint exceedances of ordinary levels. */
  double[][] ordinary() {
    double[] sums = new double[pairs.length];
    for (double share : ORDINARY) {
      List<Anomalies> sites = workers.map(scores.length, site -> new Anomalies(site, share));
      workers.forEach(
          pairs.length,
          p ->
              sums[p] +=
                  sites.get(pairs[p][0]).correlation(sites.get(pairs[p][1])) / ORDINARY.length);
    }
    return matrix(sums);
  }

  /**
   * A field's correlations, each moved towards the one that gives its pair's chi in the extremes.
   * Their mean stays.
   */
  double[][] withExtremes(Field field) {
    if (pairs.length == 1) {
      return field.correlations();
    }
    PairCounts counts = new PairCounts(scores, EXTREME);
    PairCounts simulated = new PairCounts(field.sample(), EXTREME);
    Polyline chi = Scale.chi(field.terms().get(Term.TAIL), EXTREME);
    double[] own =
        Arrays.stream(pairs).mapToDouble(pair -> field.correlations()[pair[0]][pair[1]]).toArray();
    double[] gaps = new double[own.length];
    double[] precisions = new double[own.length];
    for (int p = 0; p < own.length; p++) {
      int i = pairs[p][0];
      int j = pairs[p][1];
      double model = simulated.chi(i, j);
      double high = Math.min(1, own[p] + NUDGE);
      double slope = (chi.at(high) - chi.at(high - 2 * NUDGE)) / (2 * NUDGE);
      gaps[p] = (counts.chi(i, j) - model) / slope;
      precisions[p] =
          slope
              * slope
              / Math.max(0.01, model * (1 - model))
              / (1 / Math.max(1, counts.count(i, j)) + 1 / simulated.count(i, j));
    }
    double mean = mean(gaps, precisions);
    double[] line = line(own, gaps, precisions);
    double excess =
        IntStream.range(0, own.length)
                .mapToDouble(p -> precisions[p] * Math.pow(gaps[p] - mean - line[p], 2))
                .sum()
            - own.length;
    double spread =
        Math.max(excess, own.length < LEAST_PAIRS ? 0 : LEAST_SPREAD * own.length)
            / Vectors.sum(precisions);
    Arrays.setAll(
        own,
        p -> own[p] + line[p] + (gaps[p] - mean - line[p]) * spread / (spread + 1 / precisions[p]));
    return matrix(own);
  }

  /** The weighted regression of y on x, less its mean. */
  private static double[] line(double[] x, double[] y, double[] weights) {
    double centre = mean(x, weights);
    double[] apart = Arrays.stream(x).map(value -> value - centre).toArray();
    double[] weighted =
        IntStream.range(0, x.length).mapToDouble(p -> weights[p] * apart[p]).toArray();
    // The ridge serves pairs that are all alike.
    double slope =
        x.length < LEAST_PAIRS
            ? 0
            : Matrices.dot(weighted, y) / (Matrices.dot(weighted, apart) + 25);
    return Arrays.stream(apart).map(value -> slope * value).toArray();
  }

  private static double mean(double[] values, double[] weights) {
    return Matrices.dot(values, weights) / Vectors.sum(weights);
  }

  private double[][] matrix(double[] byPair) {
    double[][] estimates = Matrices.square(scores.length);
    for (int i = 0; i < scores.length; i++) {
      estimates[i][i] = 1;
    }
    for (int p = 0; p < pairs.length; p++) {
      double own = Math.max(-MOST, Math.min(MOST, byPair[p]));
      estimates[pairs[p][0]][pairs[p][1]] = own;
      estimates[pairs[p][1]][pairs[p][0]] = own;
    }
    return Correlations.valid(estimates);
  }

  /**
   * A site's exceedances of one level, beside their chance in each part of the season. A dry season
   * that two sites share is no dependence.
   */
  private final class Anomalies {
    private final long[] seen;
    private final long[] above;
    private final double[] chances = new double[PARTS];
    private final double[] sizes = new double[PARTS];

    Anomalies(int site, double share) {
      float[] own = scores[site];
      float cut = Passes.cut(own, share);
      seen = Bits.of(own.length, t -> !Float.isNaN(own[t]));
      above = Bits.of(own.length, t -> own[t] > cut);

      for (int t = 0; t < own.length; t++) {
        int part = network.partAt(t);
        chances[part] += own[t] > cut ? 1 : 0;
        sizes[part] += Float.isNaN(own[t]) ? 0 : 1;
      }
      Arrays.setAll(chances, part -> chances[part] / Math.max(1, sizes[part]));
    }

    double correlation(Anomalies other) {
      double steps = Math.max(1, Bits.shared(seen, other.seen));
      double[] weights =
          IntStream.range(0, PARTS)
              .mapToDouble(k -> Math.min(sizes[k], other.sizes[k]) + 1e-9)
              .toArray();
      double seasonal = covariance(chances, other.chances, weights);
      double first = Bits.shared(above, other.seen) / steps;
      double second = Bits.shared(other.above, seen) / steps;
      double product =
          (first * (1 - first) - covariance(chances, chances, weights))
              * (second * (1 - second) - covariance(other.chances, other.chances, weights));
      if (!(product > 0)) {
        return 0;
      }
      double variance = Math.sqrt(product);
      double phi = (Bits.shared(above, other.above) / steps - first * second - seasonal) / variance;
      // The steady share whose exceedances vary as much
      long node = Math.round(GRID * Math.log(1 - Math.sqrt(Math.max(0, 1 - 4 * variance))));
      double share = Math.exp(node / (double) GRID) / 2;
      Polyline inverse = curves.computeIfAbsent(node, key -> Scale.chi(0, 1 - share).inverse());
      // With no joint exceedance, a rare level says only that the correlation is below about this.
      return inverse.at(Math.max(0.5 / (steps * share), share + phi * (1 - share)));
    }

    private double covariance(double[] x, double[] y, double[] weights) {
      return mean(IntStream.range(0, PARTS).mapToDouble(k -> x[k] * y[k]).toArray(), weights)
          - mean(x, weights) * mean(y, weights);
    }
  }
}
