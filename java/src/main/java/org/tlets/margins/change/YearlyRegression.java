package org.tlets.margins.change;

import java.util.Arrays;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * Bayesian regressions of yearly levels on up to two courses. The years' own noise is an AR(1) of
 * unknown persistence, so that a run of high years is no evidence of a trend where such runs are
 * usual.
 */
final class YearlyRegression {
  /** The correlations of one year with the next, and their prior chances. */
  private static final double[] PERSISTENCE = {0, 0.25, 0.5, 0.7, 0.85};

  private static final double[] PERSISTENCE_PRIOR = {0.35, 0.3, 0.17, 0.12, 0.06};

  /** A change has a normal prior with one of these sizes, in standard deviations of the noise. */
  private static final double[] SIZES = {0.5, 1.5, 5};

  private static final double[] SIZE_PRIOR = {0.45, 0.4, 0.15};

  /** Entry [persistence][year]: what a year keeps of the last, and the inverse of its own error. */
  private final double[][] keeps;

  private final double[][] gains;
  private final double[][] constants;
  private final double[][] levels;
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
    int count = PERSISTENCE.length;
    keeps = new double[count][times.length];
    gains = new double[count][times.length];
    constants = new double[count][];
    levels = new double[count][];
    logPriors = new double[count];
    for (int p = 0; p < count; p++) {
      logPriors[p] = Math.log(PERSISTENCE_PRIOR[p]);
      for (int y = 0; y < times.length; y++) {
        double keep = y == 0 ? 0 : Math.pow(PERSISTENCE[p], Math.max(1, times[y] - times[y - 1]));
        keeps[p][y] = keep;
        gains[p][y] = 1 / Math.sqrt(1 - keep * keep);
        logPriors[p] += Math.log(gains[p][y]);
      }
      constants[p] = whitened(Vectors.filled(times.length, 1), p);
      logPriors[p] -= Math.log(Matrices.dot(constants[p], constants[p])) / 2;
      levels[p] = whitened(seen, p);
    }
  }

  /** On two courses, each with a variance of 1 over the years, or all 0. */
  Fit on(double[] first, double[] second) {
    int size = PERSISTENCE.length * SIZES.length;
    double[] logs = new double[size];
    double[] firsts = new double[size];
    double[] seconds = new double[size];
    for (int p = 0, k = 0; p < PERSISTENCE.length; p++) {
      double[] a = whitened(first, p);
      double[] b = whitened(second, p);
      double[] y = levels[p];
      double aa = product(a, a, p);
      double bb = product(b, b, p);
      double ab = product(a, b, p);
      double ay = product(a, y, p);
      double by = product(b, y, p);
      double yy = product(y, y, p);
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
    for (int y = 0; y < white.length; y++) {
      white[y] = (values[y] - (y == 0 ? 0 : keeps[p][y] * values[y - 1])) * gains[p][y];
    }
    return white;
  }

  /** What is left of it beside the intercept. */
  private double product(double[] a, double[] b, int p) {
    double[] one = constants[p];
    return Matrices.dot(a, b)
        - Matrices.dot(a, one) * Matrices.dot(b, one) / Matrices.dot(one, one);
  }
}
