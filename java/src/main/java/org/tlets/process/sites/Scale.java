package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Polyline;

/**
 * The random factor that all sites share at a step, which makes their normal values Student's t.
 * The heavier it is, the more of their dependence stays as the level rises; without it all fades.
 */
final class Scale {
  /** A value x has its place in the table of scores at |x| / (|x| + this). */
  private static final float BEND = 4;

  private static final int CELLS = 8192;

  /** The factor is tabulated at so many points, over this many standard deviations each way. */
  private static final int NODES = 200;

  private static final double REACH = 9;

  /** A joint chance is summed over so many angles. */
  private static final int ANGLES = 400;

  /** One over the degrees of freedom; 0 for none. */
  final double weight;

  private final Polyline factors;
  private final float[] scores = new float[CELLS + 2];

  Scale(double weight) {
    this.weight = weight;
    factors =
        weight == 0 ? new Polyline(new double[1], new double[1], 0, 0) : logFactors(1 / weight);
    for (int cell = 0; cell < scores.length && weight > 0; cell++) {
      double x = BEND * cell / Math.max(0.5, CELLS - cell);
      scores[cell] =
          (float)
              Scores.exceeded(
                  Beta.regularizedBeta(1 / (1 + weight * x * x), 0.5 / weight, 0.5) / 2);
    }
  }

  /** The factor whose own normal score is this. */
  float factor(float score) {
    return weight == 0 ? 1 : (float) Math.exp(factors.at(score));
  }

  /** Multiplies normal values by their factors, and takes them back to normal scores. */
  void apply(float[] values, float[] factors) {
    for (int lane = 0; lane < values.length && weight > 0; lane++) {
      float size = Math.abs(values[lane] * factors[lane]);
      float place = CELLS * size / (size + BEND);
      int cell = (int) place;
      values[lane] =
          Math.copySign(
              scores[cell] + (place - cell) * (scores[cell + 1] - scores[cell]), values[lane]);
    }
  }

  /**
   * Chi against the correlation: the chance that one site passes a quantile given that another
   * does, as a mean over some quantiles. In the angle a = asin(correlation), the joint chance above
   * t has the slope P(radius^2 > 2 t^2 / (1 + sin a)) / (2 pi), and it is 0 at a correlation of -1.
   */
  static Polyline chi(double weight, double... quantiles) {
    double[] correlations = new double[ANGLES + 1];
    Arrays.setAll(correlations, k -> -Math.cos(Math.PI * k / ANGLES));
    double[] chi = new double[ANGLES + 1];
    for (double quantile : quantiles) {
      double t =
          weight == 0
              ? Scores.exceeded(1 - quantile)
              : new TDistribution(1 / weight).inverseCumulativeProbability(quantile);
      double joint = 0;
      for (int k = 1; k <= ANGLES; k++) {
        double square = 2 * t * t / (1 - Math.cos(Math.PI * (k - 0.5) / ANGLES));
        double beyond =
            weight == 0 ? Math.exp(-square / 2) : Math.pow(1 + weight * square, -0.5 / weight);
        // The small term keeps the line rising where the chance underflows.
        joint += (beyond + 1e-12) / (2 * ANGLES);
        chi[k] += joint / (1 - quantile) / quantiles.length;
      }
    }
    return new Polyline(correlations, chi, 1, 1);
  }

  /** The factor is one over the root of a gamma value with mean 1. */
  private static Polyline logFactors(double freedom) {
    double shape = freedom / 2;
    double spread = Math.max(1 / Math.sqrt(shape), 2 / shape);
    List<double[]> nodes = new ArrayList<>();
    for (int k = -NODES; k <= NODES; k++) {
      double logGamma = -REACH * spread * k / NODES;
      double chance = Gamma.regularizedGammaP(shape, shape * Math.exp(logGamma));
      if (Math.min(chance, 1 - chance) > 1e-12) {
        nodes.add(new double[] {Scores.exceeded(chance), -logGamma / 2});
      }
    }
    double[][] rows = nodes.toArray(new double[0][]);
    return new Polyline(Matrices.column(rows, 0), Matrices.column(rows, 1), 0, 0);
  }
}
