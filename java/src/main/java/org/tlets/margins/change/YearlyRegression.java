package org.tlets.margins.change;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * Bayesian regressions of yearly levels on up to two courses. The years' own noise is an AR(1) plus
 * white noise, in unknown parts, so that a run of high years is no evidence of a trend where such
 * runs are usual.
 */
final class YearlyRegression {
  /**
   * The kinds of noise: an AR(1) coefficient, that part's share of the variance, and a prior
   * chance.
   */
  private static final double[][] NOISES = {
    {0, 0, 0.25}, {0.3, 1, 0.2}, {0.6, 0.4, 0.13}, {0.6, 0.9, 0.1},
    {0.8, 0.3, 0.1}, {0.8, 0.6, 0.1}, {0.8, 0.9, 0.07}, {0.92, 0.85, 0.05}
  };

  /** A change has a normal prior with one of these sizes, in standard deviations of the noise. */
  private static final double[] SIZES = {0.5, 1.5, 5};

  private static final double[] SIZE_PRIOR = {0.45, 0.4, 0.15};

  /**
   * Entry [noise][year] of a Kalman filter: what a year keeps of the last one's state, the inverse
   * of its forecast's error, and the gain.
   */
  private final double[][] keeps;

  private final double[][] precisions;
  private final double[][] gains;

  /** For each noise: the whitened intercept, of length 1; and the whitened levels beside it. */
  private final double[][] constants;

  private final double[][] levels;
  private final double[] squares;
  private final double[] logPriors;

  /**
   * One regression.
   *
   * @param evidence the log of its marginal likelihood, up to a constant
   * @param first the posterior mean of the first course's coefficient
   * @param second that of the second's
   */
  record Fit(double evidence, double first, double second) {}

  YearlyRegression(double[] times, double[] seen) {
    int count = NOISES.length;
    keeps = new double[count][times.length];
    precisions = new double[count][times.length];
    gains = new double[count][times.length];
    constants = new double[count][];
    levels = new double[count][];
    squares = new double[count];
    logPriors = new double[count];
    for (int p = 0; p < count; p++) {
      logPriors[p] = Math.log(NOISES[p][2]);
      double share = NOISES[p][1];
      double variance = share;
      for (int y = 0; y < times.length; y++) {
        double keep = y == 0 ? 0 : Math.pow(NOISES[p][0], Math.max(1, times[y] - times[y - 1]));
        keeps[p][y] = keep;
        variance = share + keep * keep * (variance - share);
        precisions[p][y] = 1 / Math.sqrt(variance + 1 - share);
        gains[p][y] = variance / (variance + 1 - share);
        variance *= 1 - gains[p][y];
        logPriors[p] += Math.log(precisions[p][y]);
      }
      double[] one = whitened(Vectors.filled(times.length, 1), p);
      double size = Math.sqrt(Matrices.dot(one, one));
      logPriors[p] -= Math.log(size);
      constants[p] = Arrays.stream(one).map(value -> value / size).toArray();
      levels[p] = whitened(seen, p);
      Matrices.addScaled(
          levels[p], -Matrices.dot(levels[p], constants[p]), constants[p], times.length);
      squares[p] = Matrices.dot(levels[p], levels[p]);
    }
  }

  /** On two courses, each with a variance of 1 over the years, or all 0. */
  Fit on(double[] first, double[] second) {
    int size = NOISES.length * SIZES.length;
    double[] logs = new double[size];
    double[] firsts = new double[size];
    double[] seconds = new double[size];
    for (int p = 0, k = 0; p < NOISES.length; p++) {
      // One pass whitens both courses, and sums their products.
      double stateA = 0;
      double stateB = 0;
      double aa = 0;
      double bb = 0;
      double ab = 0;
      double ay = 0;
      double by = 0;
      double meanA = 0;
      double meanB = 0;
      double[] y = levels[p];
      for (int t = 0; t < y.length; t++) {
        double errorA = first[t] - keeps[p][t] * stateA;
        double errorB = second[t] - keeps[p][t] * stateB;
        stateA = first[t] - (1 - gains[p][t]) * errorA;
        stateB = second[t] - (1 - gains[p][t]) * errorB;
        double a = errorA * precisions[p][t];
        double b = errorB * precisions[p][t];
        aa += a * a;
        bb += b * b;
        ab += a * b;
        ay += a * y[t];
        by += b * y[t];
        meanA += a * constants[p][t];
        meanB += b * constants[p][t];
      }
      aa -= meanA * meanA;
      bb -= meanB * meanB;
      ab -= meanA * meanB;
      double yy = squares[p];
      for (int s = 0; s < SIZES.length; s++, k++) {
        double precision = 1 / (SIZES[s] * SIZES[s]);
        double determinant = (aa + precision) * (bb + precision) - ab * ab;
        firsts[k] = ((bb + precision) * ay - ab * by) / determinant;
        seconds[k] = ((aa + precision) * by - ab * ay) / determinant;
        logs[k] =
            logPriors[p]
                + Math.log(SIZE_PRIOR[s] * precision / Math.sqrt(determinant))
                - (y.length - 1) / 2.0 * Math.log(yy - firsts[k] * ay - seconds[k] * by);
      }
    }
    double most = Arrays.stream(logs).max().orElseThrow();
    Arrays.setAll(logs, k -> Math.exp(logs[k] - most));
    double total = Vectors.sum(logs);
    return new Fit(
        most + Math.log(total),
        Matrices.dot(logs, firsts) / total,
        Matrices.dot(logs, seconds) / total);
  }

  private double[] whitened(double[] values, int p) {
    double[] white = new double[values.length];
    double state = 0;
    for (int y = 0; y < white.length; y++) {
      state *= keeps[p][y];
      white[y] = (values[y] - state) * precisions[p][y];
      state += gains[p][y] * (values[y] - state);
    }
    return white;
  }
}
