package org.tlets.process.sites;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Matches a t copula to how often pairs of sites pass high quantiles together. Each correlation
 * gives its pair's chi, and the degrees of freedom give the way in which the mean chi fades.
 */
final class SpaceFit {
  /** The quantiles that the correlations are matched at, and those that show the fading. */
  private static final double[] MATCHED = {0.95, 0.98, 0.99};

  private static final double[] COMMON = {0.9, 0.95};
  private static final double[] RARE = {0.99, 0.995};

  /** One over the degrees of freedom is sought in so many steps of this size. */
  private static final int STEPS = 32;

  private static final double STEP = 0.0125;

  /** Its normal prior, which spans the weather's and the markets'. */
  private static final double USUAL = 0.125;

  private static final double SPREAD = 0.08;

  /** The fading's standard error comes from so many parts of the record. */
  private static final int PARTS = 20;

  /** Fewer pairs than this show no pattern to shrink towards. */
  private static final int LEAST_PAIRS = 10;

  /** The pairs' true spread about that pattern is taken as at least this share of their noise. */
  private static final double LEAST_SPREAD = 0.25;

  final double[][] correlations;

  /** One over the degrees of freedom. */
  final double weight;

  private final int[][] pairs;

  SpaceFit(float[][] scores, Workers workers) {
    pairs =
        IntStream.range(0, scores.length)
            .boxed()
            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> new int[] {i, j}))
            .toArray(int[][]::new);
    weight = fading(new PairCounts(scores, COMMON), new PairCounts(scores, RARE));
    double[] chi = shrunk(new PairCounts(scores, MATCHED), scores, workers);
    Polyline inverse = Scale.chi(weight, MATCHED).inverse();
    double[][] estimates = Matrices.square(scores.length);
    for (int i = 0; i < scores.length; i++) {
      estimates[i][i] = 1;
    }
    double independent = Scale.chi(0, MATCHED).at(0);
    for (int p = 0; p < pairs.length; p++) {
      // Sites that seldom pass together may do so at no correlation, or at any below it.
      double own = Math.min(1, inverse.at(Math.max(chi[p], independent / 2)));
      estimates[pairs[p][0]][pairs[p][1]] = own;
      estimates[pairs[p][1]][pairs[p][0]] = own;
    }
    correlations = Correlations.valid(estimates);
  }

  /** The likeliest weight, given the mean chi at rare levels beside that at common ones. */
  private double fading(PairCounts common, PairCounts rare) {
    double[] low = each(common::chi);
    double high = Vectors.sum(each(rare::chi)) / pairs.length;
    double[] errors = rare.errors(PARTS);
    Matrices.addScaled(
        errors,
        -Math.min(1, high * pairs.length / Math.max(1e-9, Vectors.sum(low))),
        common.errors(PARTS),
        PARTS);
    // The second term is the noise of a few joint exceedances, which the parts miss if there are
    // none.
    double variance =
        PARTS * Spread.variance(errors)
            + Math.pow(2 / Math.max(1, Vectors.sum(each(rare::count))), 2);
    double[] losses = new double[STEPS + 1];
    for (int k = 0; k <= STEPS; k++) {
      Polyline inverse = Scale.chi(k * STEP, COMMON).inverse();
      Polyline later = Scale.chi(k * STEP, RARE);
      // Many sites cannot all be negatively correlated, so no pair is let off by that.
      double model =
          Arrays.stream(low)
              .map(own -> later.at(Math.max(0, inverse.at(own))))
              .average()
              .orElseThrow();
      losses[k] = Math.pow(model - high, 2) / variance + Math.pow((k * STEP - USUAL) / SPREAD, 2);
    }
    return STEP * IndexSort.of(losses)[0];
  }

  /**
   * Each pair's chi, drawn towards a parabola in the correlation of its upper halves, which has far
   * less noise. A pair that shares few exceedances is drawn furthest.
   */
  private double[] shrunk(PairCounts counts, float[][] scores, Workers workers) {
    double[] chi = each(counts::chi);
    if (pairs.length < LEAST_PAIRS) {
      return chi;
    }
    double[] sizes = each(counts::count);
    double[][] terms =
        workers
            .map(
                pairs.length,
                p -> {
                  double body = upperCorrelation(scores[pairs[p][0]], scores[pairs[p][1]]);
                  return new double[] {1, body, body * body};
                })
            .toArray(new double[0][]);
    double[][] normal = Matrices.square(3);
    Matrices.addOuterProducts(normal, terms, sizes);
    // A slight ridge serves pairs that are all alike.
    Matrices.addOuterProducts(
        normal,
        new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        Vectors.filled(3, 1e-6 * (1 + normal[0][0])));
    Matrices.factor(normal, 0);
    double[] fit =
        Matrices.solve(
            normal,
            Matrices.combineRows(
                terms,
                IntStream.range(0, chi.length).mapToDouble(p -> sizes[p] * chi[p]).toArray()));
    double[] pattern = Arrays.stream(terms).mapToDouble(own -> Matrices.dot(own, fit)).toArray();
    double[] noise = new double[chi.length];
    Arrays.setAll(
        noise, p -> Math.max(0.01, pattern[p] * (1 - pattern[p])) / Math.max(1, sizes[p]));
    double excess =
        IntStream.range(0, chi.length)
            .mapToDouble(p -> Math.pow(chi[p] - pattern[p], 2) - noise[p])
            .average()
            .orElseThrow();
    double spread = Math.max(excess, LEAST_SPREAD * Quantiles.median(noise));
    Arrays.setAll(chi, p -> pattern[p] + (chi[p] - pattern[p]) * spread / (spread + noise[p]));
    return chi;
  }

  /** Of the scores clipped at 0, so that dry days count alike. */
  private static double upperCorrelation(float[] x, float[] y) {
    double count = 0;
    double sumX = 0;
    double sumY = 0;
    double squareX = 0;
    double squareY = 0;
    double product = 0;
    for (int t = 0; t < x.length; t++) {
      if (!Float.isNaN(x[t] + y[t])) {
        double a = (x[t] + Math.abs(x[t])) / 2;
        double b = (y[t] + Math.abs(y[t])) / 2;
        count++;
        sumX += a;
        sumY += b;
        squareX += a * a;
        squareY += b * b;
        product += a * b;
      }
    }
    double spread = (count * squareX - sumX * sumX) * (count * squareY - sumY * sumY);
    return spread > 0 ? (count * product - sumX * sumY) / Math.sqrt(spread) : 0;
  }

  private double[] each(ToDoubleBiFunction<Integer, Integer> statistic) {
    return Arrays.stream(pairs)
        .mapToDouble(pair -> statistic.applyAsDouble(pair[0], pair[1]))
        .toArray();
  }
}
