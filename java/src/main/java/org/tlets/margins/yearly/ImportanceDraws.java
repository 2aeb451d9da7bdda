package org.tlets.margins.yearly;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.util.MathArrays;
import org.tlets.util.numerics.Halton;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Quick;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/**
 * Weighted draws from a posterior, by importance sampling from a multivariate Student's t. That
 * starts at the peak, and takes the weighted draws' mean and covariance until they are worth
 * enough. Its points are {@link Halton}'s, so nothing depends on a seed.
 *
 * @param points the draws that are possible
 * @param weights theirs, which sum to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
record ImportanceDraws(double[][] points, double[] weights) {
  static final int COUNT = 2048;

  /** The first of those find where the posterior lies. */
  private static final int PILOT = 384;

  private static final double FREEDOM = 6;

  /** The draws are good once they are worth this share of their number. */
  private static final double GOOD = 0.3;

  private static final int MOST_ROUNDS = 8;

  /** A mean and a covariance need weights that are worth this many draws for each parameter. */
  private static final double LEAST_WORTH = 8;

  /** A thread takes this many draws at a time. */
  private static final int BATCH = 128;

  /** By their dimension: entry [draw][parameter] of a standard t. */
  private static final Map<Integer, double[][]> STANDARD = new ConcurrentHashMap<>();

  /** For a log-density, and a first guess at its mean and covariance. */
  static ImportanceDraws of(
      ToDoubleFunction<double[]> logDensity,
      double[] guess,
      double[][] covariance,
      Workers workers) {
    double[] mean = guess;
    double[][] spread = covariance;
    ImportanceDraws best = null;
    for (int round = 0; round < MOST_ROUNDS && Matrices.factor(spread, 0); round++) {
      ImportanceDraws own = around(logDensity, mean, spread, round == 0 ? PILOT : COUNT, workers);
      best = best == null || own.worth() > best.worth() ? own : best;
      if (own.points.length <= mean.length || (round > 0 && own.worth() > GOOD * COUNT)) {
        break;
      }
      double[] weights = own.tempered(LEAST_WORTH * mean.length);
      double[] centre = Matrices.combineRows(own.points, weights);
      double[][] apart = Arrays.stream(own.points).map(double[]::clone).toArray(double[][]::new);
      Arrays.stream(apart).forEach(point -> Matrices.addScaled(point, -1, centre, centre.length));
      mean = centre;
      spread = Matrices.square(mean.length);
      Matrices.addOuterProducts(spread, apart, weights);
    }
    return best == null ? new ImportanceDraws(new double[0][], new double[0]) : best;
  }

  /** How many independent draws they are worth. */
  double worth() {
    return weights.length == 0 ? 0 : 1 / Matrices.dot(weights, weights);
  }

  /** The weights, evened out until they are worth so many draws. */
  private double[] tempered(double least) {
    double[] even = weights;
    for (int i = 0; i < 20 && Matrices.dot(even, even) * least > 1; i++) {
      even = MathArrays.normalizeArray(Arrays.stream(even).map(Math::sqrt).toArray(), 1);
    }
    return even;
  }

  private static ImportanceDraws around(
      ToDoubleFunction<double[]> logDensity,
      double[] mean,
      double[][] factor,
      int count,
      Workers workers) {
    int size = mean.length;
    double[][] standard = STANDARD.computeIfAbsent(size, ImportanceDraws::standard);
    double[][] points = new double[count][];
    double[] logs = new double[count];
    workers.plan(count / BATCH);
    workers.forEach(
        count / BATCH,
        batch -> {
          for (int j = batch * BATCH; j < (batch + 1) * BATCH; j++) {
            Workers.checkCancelled();
            double[] t = standard[j];
            points[j] = mean.clone();
            for (int a = 0; a < size; a++) {
              for (int b = 0; b <= a; b++) {
                points[j][a] += factor[a][b] * t[b];
              }
            }
            logs[j] =
                logDensity.applyAsDouble(points[j])
                    + (FREEDOM + size) / 2 * Quick.log(1 + Matrices.dot(t, t) / FREEDOM);
          }
          workers.step();
        });
    double peak = Arrays.stream(logs).max().orElseThrow();
    Arrays.setAll(logs, j -> Quick.exp(logs[j] - peak));
    int[] kept = IntStream.range(0, count).filter(j -> logs[j] > 0).toArray();
    double[] weights = Vectors.pick(logs, kept);
    return new ImportanceDraws(
        Arrays.stream(kept).mapToObj(j -> points[j]).toArray(double[][]::new),
        kept.length == 0 ? weights : MathArrays.normalizeArray(weights, 1));
  }

  private static double[][] standard(int size) {
    double[][] normals = new double[size + 1][];
    Arrays.setAll(normals, k -> Halton.normals(k, COUNT));
    var squares = new ChiSquaredDistribution(FREEDOM);
    double[] scores = IntStream.rangeClosed(-16, 16).mapToDouble(k -> k / 4.0).toArray();
    Polyline logStretch =
        new Polyline(
            scores,
            Arrays.stream(scores)
                .map(
                    z ->
                        Math.log(FREEDOM / squares.inverseCumulativeProbability(Normal.cdf(-z)))
                            / 2)
                .toArray(),
            0,
            0);
    double[][] points = new double[COUNT][];
    for (int j = 0; j < COUNT; j++) {
      double stretch = Math.exp(logStretch.at(normals[size][j]));
      points[j] = MathArrays.scale(stretch, Arrays.copyOf(Matrices.column(normals, j), size));
    }
    return points;
  }
}
