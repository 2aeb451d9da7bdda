package org.tlets.margins.change;

import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quick;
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
      constants[p] = Vectors.times(one, 1 / size);
      levels[p] = besideIntercept(seen, p);
      squares[p] = Matrices.dot(levels[p], levels[p]);
    }
  }

  /**
   * A course as each noise sees it: whitened, and beside the intercept. Many regressions share one.
   */
  final class Term {
    private final double[][] white = new double[NOISES.length][];
    private final double[] square = new double[NOISES.length];
    private final double[] withLevels = new double[NOISES.length];

    /** For a course with a variance of 1 over the years, or all 0. */
    Term(double[] course) {
      for (int p = 0; p < white.length; p++) {
        white[p] = besideIntercept(course, p);
        square[p] = Matrices.dot(white[p], white[p], 0);
        withLevels[p] = Matrices.dot(white[p], levels[p], 0);
      }
    }
  }

  /** On two courses. */
  Fit on(Term first, Term second) {
    int size = NOISES.length * SIZES.length;
    double[] logs = new double[size];
    double[] factors = new double[size];
    double[] firsts = new double[size];
    double[] seconds = new double[size];
    double most = Double.NEGATIVE_INFINITY;
    for (int p = 0, k = 0; p < NOISES.length; p++) {
      double aa = first.square[p];
      double bb = second.square[p];
      double ab = bb == 0 ? 0 : Matrices.dot(first.white[p], second.white[p], 0);
      double ay = first.withLevels[p];
      double by = second.withLevels[p];
      for (int s = 0; s < SIZES.length; s++, k++) {
        double precision = 1 / (SIZES[s] * SIZES[s]);
        double determinant = (aa + precision) * (bb + precision) - ab * ab;
        firsts[k] = ((bb + precision) * ay - ab * by) / determinant;
        seconds[k] = ((aa + precision) * by - ab * ay) / determinant;
        factors[k] = SIZE_PRIOR[s] * precision / Math.sqrt(determinant);
        logs[k] =
            logPriors[p]
                - (levels[p].length - 1)
                    / 2.0
                    * Quick.log(squares[p] - firsts[k] * ay - seconds[k] * by);
        most = Math.max(most, logs[k]);
      }
    }
    for (int k = 0; k < size; k++) {
      factors[k] *= Quick.exp(logs[k] - most);
    }
    double total = Vectors.sum(factors);
    return new Fit(
        most + Math.log(total),
        Matrices.dot(factors, firsts) / total,
        Matrices.dot(factors, seconds) / total);
  }

  private double[] besideIntercept(double[] values, int p) {
    double[] white = whitened(values, p);
    Matrices.addScaled(white, -Matrices.dot(white, constants[p], 0), constants[p], white.length);
    return white;
  }

  private double[] whitened(double[] values, int p) {
    double[] white = new double[values.length];
    double state = 0;
    double[] keep = keeps[p];
    double[] precision = precisions[p];
    double[] gain = gains[p];
    for (int y = 0; y < white.length; y++) {
      white[y] = (values[y] - keep[y] * state) * precision[y];
      state = gain[y] * values[y] + (1 - gain[y]) * keep[y] * state;
    }
    return white;
  }
}
