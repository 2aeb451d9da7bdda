package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Polyline;
import org.tlets.util.numerics.Shocks;

/**
 * The random factors of a step's normal values. All sites share one, which makes those Student's t:
 * the heavier it is, the more of their dependence stays as the level rises. Each site's positive
 * values have a lognormal one too, as local storms give: the wider it is, the less sites go
 * together in their extremes than on ordinary days.
 */
final class Scale {

  /** A value x has its place in the table of scores at x / (|x| + this). */
  private static final float BEND = 4;

  private static final int CELLS = 8192;

  /** Chances are computed at so many values, this far apart in their inverse hyperbolic sine. */
  private static final int VALUES = 220;

  private static final double SPACING = 0.05;

  /**
   * The shared factor is tabulated at so many points, over this many standard deviations each way.
   */
  private static final int NODES = 200;

  private static final double REACH = 9;

  /** A joint chance is summed over so many angles. */
  private static final int ANGLES = 400;

  /** A lighter factor is as good as none, and its tables would take ever longer. */
  private static final double LEAST_WEIGHT = 1e-3;

  /** One over the degrees of freedom; 0 for none. */
  private final double weight;

  /** The variance of the local factor's log. */
  private final double local;

  /** The shared factor at even steps of its own score, to {@link #REACH} each way. */
  private final float[] factors = new float[2 * NODES + 2];

  private final float[] scores = new float[2 * CELLS + 2];

  Scale(double tail, double local) {
    weight = held(tail);
    this.local = local;
    Polyline logs =
        weight == 0 ? new Polyline(new double[1], new double[1], 0, 0) : logFactors(1 / weight);
    for (int k = 0; k < factors.length; k++) {
      factors[k] = (float) Math.exp(logs.at(REACH * (k - NODES) / NODES));
    }
    double[] places = IntStream.range(0, VALUES).mapToDouble(k -> k * SPACING).toArray();
    double[] chances = Arrays.stream(places).map(place -> studentAbove(Math.sinh(place))).toArray();
    Polyline logChance =
        new Polyline(
            places,
            Arrays.stream(chances).map(chance -> Math.log(chance + 1e-300)).toArray(),
            0,
            0);
    Polyline lower = line(places, chances);
    double[][] nodes = localFactors();
    Polyline upper =
        local == 0
            ? lower
            : line(
                places,
                Arrays.stream(places)
                    .map(
                        place ->
                            Arrays.stream(nodes)
                                .mapToDouble(
                                    node ->
                                        node[1]
                                            * Math.exp(
                                                logChance.at(
                                                    FastMath.asinh(Math.sinh(place) / node[0]))))
                                .sum())
                    .toArray());
    for (int cell = 0; cell <= CELLS; cell++) {
      double place = FastMath.asinh(BEND * cell / Math.max(0.5, CELLS - cell));
      scores[CELLS - cell] = (float) -lower.at(place);
      scores[CELLS + cell] = (float) upper.at(place);
    }
    scores[2 * CELLS + 1] = scores[2 * CELLS];
  }

  /** The shared factor whose own normal score is this. */
  float factor(float score) {
    float place = NODES + score * (float) (NODES / REACH);
    int cell = Math.max(0, Math.min(2 * NODES, (int) place));
    return factors[cell] + (place - cell) * (factors[cell + 1] - factors[cell]);
  }

  /**
   * Multiplies normal values by their factors, and takes them back to normal scores.
   *
   * @param own the normal scores of the local factors
   * @param work as long as the others, and overwritten
   */
  void apply(float[] values, float[] shared, float[] own, float[] work) {
    if (weight == 0 && local == 0) {
      return;
    }
    float spread = (float) Math.sqrt(local);
    Shocks.bend(own, spread, work);
    for (int lane = 0; lane < values.length; lane++) {
      float value =
          shared[lane]
              * (values[lane]
                  + 0.5f * spread * work[lane] * (values[lane] + Math.abs(values[lane])));
      work[lane] = CELLS + CELLS * value / (Math.abs(value) + BEND);
    }
    lookUp(scores, work, values);
  }

  /** Reads a table between its cells. */
  static void lookUp(float[] table, float[] places, float[] values) {
    for (int lane = 0; lane < values.length; lane++) {
      int cell = (int) places[lane];
      values[lane] = table[cell] + (places[lane] - cell) * (table[cell + 1] - table[cell]);
    }
  }

  /**
   * A t copula's chi against its correlation: the chance that one site passes a quantile given that
   * another does, as a mean over some quantiles. In the angle a = asin(correlation), the joint
   * chance above t has the slope P(radius^2 > 2 t^2 / (1 + sin a)) / (2 pi), and it is 0 at a
   * correlation of -1.
   */
  static Polyline chi(double tail, double... quantiles) {
    double weight = held(tail);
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

  private static double held(double weight) {
    return weight < LEAST_WEIGHT ? 0 : weight;
  }

  private double studentAbove(double x) {
    return weight == 0
        ? Normal.cdf(-x)
        : Beta.regularizedBeta(1 / (1 + weight * x * x), 0.5 / weight, 0.5) / 2;
  }

  /** Scores end where their chances lose their digits, so the line goes straight on from there. */
  private static Polyline line(double[] places, double[] chances) {
    int count = (int) Arrays.stream(chances).takeWhile(chance -> chance > 1e-14).count();
    return new Polyline(
        Arrays.copyOf(places, count),
        Arrays.stream(chances, 0, count).map(Scores::exceeded).toArray(),
        1,
        1);
  }

  /** Local factors on a grid of their scores, each with its chance. */
  private double[][] localFactors() {
    double step = 0.4;
    int half = local == 0 ? 0 : (int) (6 / step);
    return IntStream.rangeClosed(-half, half)
        .mapToObj(
            k ->
                new double[] {
                  Math.exp(Math.sqrt(local) * k * step),
                  half == 0 ? 1 : step * Normal.density(k * step)
                })
        .toArray(double[][]::new);
  }

  /** The shared factor is one over the root of a gamma value with mean 1. */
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
