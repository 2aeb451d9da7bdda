package org.tlets.risk.dryspell;

import java.util.Arrays;
import java.util.List;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Workers;

/**
 * A logistic regression whose rows come in blocks. A weak prior keeps it finite if an outcome is
 * never seen.
 */
final class Logistic {
  /** The prior's precision for the intercept, which is the first term, and for the others. */
  private static final double LOOSE = 0.02;

  private static final double FIRM = 0.25;

  private static final int MOST_STEPS = 60;
  private static final double LONGEST_STEP = 2;
  private static final double TOLERANCE = 1e-7;

  final double[] coefficients;

  private final double[][] scores;
  private double[][] factor;

  /** One outcome, with its terms and its block. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the array.
  record Row(double[] terms, boolean outcome, int block) {}

  Logistic(List<Row> rows, int terms, int blocks) {
    coefficients = new double[terms];
    scores = new double[blocks][terms];
    double size = 1;
    for (int i = 0; i < MOST_STEPS && size > TOLERANCE; i++) {
      Workers.checkCancelled();
      double[] step = newton(rows);
      size = Math.sqrt(Matrices.dot(step, step));
      Matrices.addScaled(coefficients, Math.min(1, LONGEST_STEP / size), step, terms);
    }
  }

  static double chance(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  /** Each block's part in the error of a function of the coefficients with this gradient. */
  double[] parts(double[] gradient) {
    double[] weights = Matrices.solve(factor, gradient);
    return Arrays.stream(scores).mapToDouble(score -> Matrices.dot(score, weights)).toArray();
  }

  /** Its variance if all rows were independent. */
  double variance(double[] gradient) {
    return Matrices.dot(gradient, Matrices.solve(factor, gradient));
  }

  private double[] newton(List<Row> rows) {
    int terms = coefficients.length;
    double[] total = new double[terms];
    factor = Matrices.square(terms);
    for (int k = 0; k < terms; k++) {
      factor[k][k] = k == 0 ? LOOSE : FIRM;
      total[k] = -factor[k][k] * coefficients[k];
    }
    Arrays.setAll(scores, block -> new double[terms]);
    for (Row row : rows) {
      double[] x = row.terms();
      double chance = chance(Matrices.dot(x, coefficients));
      Matrices.addScaled(scores[row.block()], (row.outcome() ? 1 : 0) - chance, x, terms);
      for (int k = 0; k < terms; k++) {
        Matrices.addScaled(factor[k], chance * (1 - chance) * x[k], x, k + 1);
      }
    }
    Arrays.stream(scores).forEach(score -> Matrices.addScaled(total, 1, score, terms));
    Matrices.factor(factor, 0);
    return Matrices.solve(factor, total);
  }
}
