package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  /** One over the degrees of freedom; 0 for none. */
  final double weight;

  /** The variance of the local factor's log. */
  final double local;

  private final Polyline factors;

  /** From the inverse hyperbolic sine of a positive value to its score. */
  private final Polyline upper;

  private final float[] scores = new float[2 * CELLS + 2];

  Scale(double weight, double local) {
    this.weight = weight;
    this.local = local;
    factors =
        weight == 0 ? new Polyline(new double[1], new double[1], 0, 0) : logFactors(1 / weight);
    double[] places = IntStream.range(0, VALUES).mapToDouble(k -> k * SPACING).toArray();
    double[] chances = Arrays.stream(places).map(place -> studentAbove(Math.sinh(place))).toArray();
    Polyline logChance =
        new Polyline(
            places,
            Arrays.stream(chances).map(chance -> Math.log(chance + 1e-300)).toArray(),
            0,
            0);
    Polyline lower = line(places, chances);
    double[][] nodes = localFactors(0.4);
    upper =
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
    return weight == 0 ? 1 : (float) Math.exp(factors.at(score));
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
    for (int lane = 0; lane < values.length; lane++) {
      int cell = (int) work[lane];
      values[lane] = scores[cell] + (work[lane] - cell) * (scores[cell + 1] - scores[cell]);
    }
  }

  /**
   * Chi against the correlation: the chance that one site passes a quantile given that another
   * does, as a mean over some quantiles from the median up. In the angle a = asin(correlation), the
   * joint chance above s and t has the slope P(radius^2 > (s^2 + t^2 - 2 s t sin a) / cos^2 a) / (2
   * pi), and it is 0 at a correlation of -1.
   */
  Polyline chi(double... quantiles) {
    double[] correlations = new double[ANGLES + 1];
    Arrays.setAll(correlations, k -> -Math.cos(Math.PI * k / ANGLES));
    double[] chi = new double[ANGLES + 1];
    double[][] nodes = localFactors(0.8);
    for (double quantile : quantiles) {
      double score = Scores.exceeded(1 - quantile);
      double level = weight == 0 && local == 0 ? score : Math.sinh(upper.inverse().at(score));
      double joint = 0;
      for (int k = 1; k <= ANGLES; k++) {
        // The small term keeps the line rising where the chance underflows.
        joint +=
            (beyond(level, -Math.cos(Math.PI * (k - 0.5) / ANGLES), nodes) + 1e-12) / (2 * ANGLES);
        chi[k] += joint / (1 - quantile) / quantiles.length;
      }
    }
    return new Polyline(correlations, chi, 1, 1);
  }

  private double beyond(double level, double sine, double[][] nodes) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j <= i; j++) {
        double s = level / nodes[i][0];
        double t = level / nodes[j][0];
        double square = (s * s + t * t - 2 * s * t * sine) / (1 - sine * sine);
        double chance =
            weight == 0 ? Math.exp(-square / 2) : Math.pow(1 + weight * square, -0.5 / weight);
        sum += (i == j ? 1 : 2) * nodes[i][1] * nodes[j][1] * chance;
      }
    }
    return sum;
  }

  private double studentAbove(double x) {
    return weight == 0
        ? Normal.cdf(-x)
        : Beta.regularizedBeta(1 / (1 + weight * x * x), 0.5 / weight, 0.5) / 2;
  }

  /**
   * Scores end where their chances lose their digits, so the line stops there and stays invertible.
   */
  private static Polyline line(double[] places, double[] chances) {
    int count = (int) Arrays.stream(chances).takeWhile(chance -> chance > 1e-14).count();
    return new Polyline(
        Arrays.copyOf(places, count),
        Arrays.stream(chances, 0, count).map(Scores::exceeded).toArray(),
        1,
        1);
  }

  /** Local factors whose scores are so far apart, each with its chance. */
  private double[][] localFactors(double step) {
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
