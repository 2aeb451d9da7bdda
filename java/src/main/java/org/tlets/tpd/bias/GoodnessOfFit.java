package org.tlets.tpd.bias;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.tlets.util.interval.Distributions;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;

/**
 * Tests whether a record's TPD estimates could be those of a model's simulations. Both have the
 * same bias, so it is not mistaken for a misfit. Lags without weight are left out.
 */
final class GoodnessOfFit {
  /** A model is rejected at this level. */
  static final double LEVEL = 0.05;

  /** A model that is this unlikely on so few simulations needs no more. */
  private static final double HOPELESS = 0.003;

  private static final int[] STAGES = {4, 14, 20, 30, Correction.SIMULATIONS};

  /** The shape test's share of the level. The rest is for a single lag that stands out. */
  private static final double SHAPE_SHARE = 0.85;

  /** The shape is judged on bands of lags, each about this many times as far out as the last. */
  private static final double BAND_GROWTH = 1.4;

  private static final int MOST_BANDS = 9;

  private final Inversion inversion;
  private final Evidence evidence;
  private final int[] lags;

  private GoodnessOfFit(Inversion inversion, Evidence evidence) {
    this.inversion = inversion;
    this.evidence = evidence;
    double[] weights = evidence.weights();
    lags = IntStream.range(0, weights.length).filter(h -> weights[h] > 0).toArray();
  }

  /** The p-value. */
  static double of(Inversion inversion, Evidence evidence) {
    GoodnessOfFit test = new GoodnessOfFit(inversion, evidence);
    boolean independent = inversion.centre().length == 0;
    double chance = 1;
    for (int stage = 0; stage < STAGES.length && chance > HOPELESS; stage++) {
      inversion.extend(STAGES[stage]);
      chance = independent ? test.ofIndependence() : test.ofModel();
    }
    if (chance <= LEVEL && chance > HOPELESS && !independent) {
      // The search's rough response can itself look like a misfit.
      inversion.settle(Correction.SIMULATIONS);
      chance = test.ofModel();
    }
    return Math.min(1, chance);
  }

  /**
   * Only an estimate that is too high counts, since a TPD cannot be negative. Lag 1, where most
   * dependence shows, has half of the level. All lags have much the same spread, which is pooled.
   */
  private double ofIndependence() {
    double[][] rows = rows();
    double[] errors = Spread.errors(rows, Double.POSITIVE_INFINITY);
    double[] pairs = evidence.pairs();
    double pooled = 0;
    for (int h : lags) {
      pooled += errors[h] * errors[h] * pairs[h] / lags.length;
    }
    double[] residuals = MathArrays.ebeSubtract(evidence.observed(), mean());
    double least = 1;
    for (int h : lags) {
      double error = Math.sqrt(pooled / pairs[h] * inversion.varianceRatio());
      double chance =
          Distributions.studentAbove(residuals[h] / error, (rows.length - 1.0) * lags.length);
      double share = lags.length == 1 ? 1 : h == lags[0] ? 0.5 : 0.5 / (lags.length - 1);
      least = Math.min(least, chance / share);
    }
    return least;
  }

  private double ofModel() {
    double[] residuals = MathArrays.ebeSubtract(evidence.observed(), mean());
    return Math.min(ofShape(residuals) / SHAPE_SHARE, ofLoneLag() / (1 - SHAPE_SHARE));
  }

  /** Hotelling's test on the bands, of what is left when the parameters have done their best. */
  private double ofShape(double[] residuals) {
    double[][] slopes = inversion.response().slopes();
    int[] ends = bandEnds();
    double[][] rows = rows();
    Arrays.setAll(rows, s -> banded(rows[s], ends));
    double[][] factor = Matrices.covariance(rows, inversion.varianceRatio());
    int left = ends.length - slopes.length;
    if (left < 1 || rows.length <= ends.length + 1 || !Matrices.factor(factor, 1e-12)) {
      return 1;
    }
    // Gram-Schmidt under the inverse covariance takes each direction of the model out in turn.
    List<double[]> vectors = new ArrayList<>();
    Arrays.stream(slopes).forEach(slope -> vectors.add(banded(slope, ends)));
    double[] rest = banded(residuals, ends);
    vectors.add(rest);
    for (int k = 0; k < slopes.length; k++) {
      double[] dual = Matrices.solve(factor, vectors.get(k));
      double length = Matrices.dot(dual, vectors.get(k));
      for (double[] later : vectors.subList(k + 1, vectors.size())) {
        double part = length > 0 ? Matrices.dot(dual, later) / length : 0;
        Matrices.addScaled(later, -part, vectors.get(k), later.length);
      }
    }
    double distance = Math.max(0, Matrices.dot(rest, Matrices.solve(factor, rest)));
    double freedom = rows.length - left;
    return Distributions.fisherAbove(
        distance * freedom / (left * (rows.length - 1.0)), left, freedom);
  }

  /** Bonferroni's bound for the lag that lies furthest above the fit. */
  private double ofLoneLag() {
    double[] goal = inversion.goal(evidence.observed());
    double[] fitted = inversion.scaled(inversion.model().nearest(goal, inversion.centre()));
    double[][] rows = rows();
    double[] errors = Spread.errors(rows, Double.POSITIVE_INFINITY);
    double highest = 0;
    for (int h : lags) {
      highest = Math.max(highest, (goal[h] - fitted[h]) / Math.max(errors[h], 1e-12));
    }
    double score = highest / Math.sqrt(inversion.varianceRatio());
    return lags.length * Distributions.studentAbove(score, rows.length - 1.0);
  }

  private int[] bandEnds() {
    double growth = Math.max(BAND_GROWTH, Math.pow(lags.length / 3.0, 1.0 / (MOST_BANDS - 3)));
    IntStream.Builder ends = IntStream.builder();
    for (int end = 1; end < lags.length; end = Math.max(end + 1, (int) Math.round(growth * end))) {
      ends.add(end);
    }
    return ends.add(lags.length).build().toArray();
  }

  private double[] banded(double[] byLag, int[] ends) {
    double[] sums = new double[ends.length];
    for (int b = 0, i = 0; b < ends.length; b++) {
      for (; i < ends[b]; i++) {
        sums[b] += byLag[lags[i]];
      }
    }
    return sums;
  }

  private double[][] rows() {
    return inversion.simulated().toArray(new double[0][]);
  }

  private double[] mean() {
    return Matrices.mean(inversion.simulated());
  }
}
