package org.tlets.process.sites;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

class FieldTest {
  private static double[] joined(float[][][] runs, int site, int from, int to) {
    return Arrays.stream(runs)
        .flatMapToDouble(run -> IntStream.range(from, to).mapToDouble(t -> run[site][t]))
        .toArray();
  }

  @Test
  void chiIsThatOfTheNormalAndTheTDistribution() {
    // From R's integrate(), over one variable's density times the other's conditional tail.
    assertEquals(0.243789, Scale.chi(0, 0.95).at(0.5), 2e-5);
    assertEquals(0.05, Scale.chi(0, 0.95).at(0), 2e-5);
    assertEquals(0.287678, Scale.chi(0.25, 0.99).at(0.5), 2e-5);
    assertEquals(1, Scale.chi(0.25, 0.9, 0.99).at(1), 2e-5);
  }

  @Test
  void scoresAreStandardNormalWithTheChiThatIsPromised() {
    for (double weight : new double[] {0, 0.0125, 0.4}) {
      Field field = PlainSites.field(6, 0.5, 0.3, weight);
      float[][][] runs = field.simulate(200, new int[] {1, 1000}, t -> Field.PARTS, new Draws(1));
      double[] x = joined(runs, 0, 0, 1000);
      double[] y = joined(runs, 5, 0, 1000);
      assertEquals(0.5, Arrays.stream(x).filter(v -> v > 0).count() / 2e5, 0.01);
      assertEquals(0.025, Arrays.stream(y).filter(v -> v < -1.96).count() / 2e5, 0.002);
      assertEquals(0.001, Arrays.stream(x).filter(v -> v > 3.09).count() / 2e5, 0.0003);
      long both = IntStream.range(0, x.length).filter(t -> Math.min(x[t], y[t]) > 2.3263).count();
      assertEquals(field.chi(0.99)[0][5], both / 2000.0, 0.035);
    }
  }

  @Test
  void theSharedScaleHasItsOwnMemory() {
    // Of two sites with no correlation, only the scale can tie one's size to the other's a step
    // later.
    double[][] matrix = {{1, 0}, {0, 1}};
    for (double ofScale : new double[] {0, 0.95}) {
      double others = 0.95 - ofScale;
      Field field =
          new Field(
              matrix, PlainSites.terms(0.4, others, 0, others, 0, ofScale, 0, 30), new double[2]);
      float[][][] runs = field.simulate(2000, new int[] {50}, t -> Field.PARTS, new Draws(1));
      double[] now = Arrays.stream(joined(runs, 0, 0, 49)).map(Math::abs).toArray();
      double[] same = Arrays.stream(joined(runs, 1, 0, 49)).map(Math::abs).toArray();
      double[] next = Arrays.stream(joined(runs, 1, 1, 50)).map(Math::abs).toArray();
      assertTrue(PlainSites.correlation(now, same) > 0.2);
      assertEquals(
          ofScale, PlainSites.correlation(now, next) / PlainSites.correlation(now, same), 0.12);
    }
  }

  @Test
  void theRegionAndTheSitesHaveTheirOwnMemories() {
    double[][] matrix = {{1, 0.6}, {0.6, 1}};
    Field field = new Field(matrix, PlainSites.terms(0, 0.9, 0, 0.2, 0, 0, 0, 30), new double[2]);
    float[][][] runs = field.simulate(20_000, new int[] {2, 3}, t -> Field.PARTS, new Draws(2));
    // The regional series has 0.6 of each site's variance.
    assertEquals(
        0.6 * 0.9 + 0.4 * 0.2,
        PlainSites.correlation(joined(runs, 0, 0, 1), joined(runs, 0, 1, 2)),
        0.015);
    assertEquals(
        0.6 * 0.9, PlainSites.correlation(joined(runs, 0, 0, 1), joined(runs, 1, 1, 2)), 0.015);
    assertEquals(0, PlainSites.correlation(joined(runs, 0, 1, 2), joined(runs, 0, 2, 3)), 0.03);
  }

  @Test
  void aMemoryIsStationaryFromItsStart() {
    Memory.Lanes lanes = new Memory(0.5, 0.36, 50, 0).new Lanes(40_000);
    Draws draws = new Draws(3);
    lanes.restart(draws);
    double[][] steps = new double[21][];
    for (int t = 0; t < steps.length; t++) {
      lanes.step(draws);
      steps[t] = IntStream.range(0, 40_000).mapToDouble(lane -> lanes.values[lane]).toArray();
    }
    double slow = Math.exp(-1 / 50.0);
    double[] weights =
        IntStream.range(0, 2000)
            .mapToDouble(
                j ->
                    0.8 * Math.sqrt(0.75) * Math.pow(0.5, j)
                        + 0.6 * Math.sqrt(1 - slow * slow) * Math.pow(slow, j))
            .toArray();
    double lagged = IntStream.range(20, 2000).mapToDouble(j -> weights[j] * weights[j - 20]).sum();
    assertEquals(1, Spread.variance(steps[0]), 0.03);
    assertEquals(1, Spread.variance(steps[20]), 0.03);
    assertEquals(
        lagged / Matrices.dot(weights, weights), PlainSites.correlation(steps[0], steps[20]), 0.02);
  }

  @Test
  void anInvalidMatrixIsMendedWithoutLosingItsMean() {
    double[][] valid =
        Correlations.valid(new double[][] {{1, 0.95, 0.95}, {0.95, 1, 0.2}, {0.95, 0.2, 1}});
    assertEquals(2.1, valid[0][1] + valid[0][2] + valid[1][2], 1e-9);
    assertEquals(1, valid[1][1]);
    assertTrue(Matrices.factor(valid, 0));
    assertEquals(0.3, Correlations.valid(new double[][] {{1, 0.3}, {0.3, 1}})[1][0], 1e-12);
  }

  @Test
  void someSitesKeepTheirCorrelationsAndTheRegionsComponent() {
    Correlations all = new Correlations(PlainSites.field(5, 0.4, 0, 0).correlations());
    Correlations some = all.of(new int[] {1, 3});
    assertEquals(0.4, some.regional[0] * some.regional[1], 1e-9);
    assertEquals(
        0.4,
        some.regional[0] * some.regional[1]
            + some.local[0][0] * some.local[1][0]
            + some.local[0][1] * some.local[1][1],
        1e-6);
  }

  /** Four sites with a correlation of 0.6, these further terms, and no other memory. */
  private static float[][][] refined(int part, double... refinements) {
    double[] terms = MathArrays.concatenate(new double[] {0, 0, 0, 0, 0, 0, 0, 30}, refinements);
    return new Field(
            PlainSites.field(4, 0.6, 0, 0).correlations(), PlainSites.terms(terms), new double[4])
        .simulate(400, new int[] {500}, t -> part, new Draws(5));
  }

  /**
   * The chance that y is beyond a score, given that x is. A negative score stands for the low side.
   */
  private static double given(double[] x, double[] y, double score) {
    return IntStream.range(0, x.length)
        .filter(t -> x[t] / score > 1)
        .map(t -> y[t] / score > 1 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void scoresStayStandardNormalUnderAnyTerms() {
    Random random = new Random(6);
    for (int trial = 0; trial < 6; trial++) {
      double[] x =
          joined(
              refined(
                  2 * trial,
                  2 * random.nextDouble() - 0.8,
                  random.nextDouble(),
                  0.3 * random.nextDouble(),
                  0.3 * random.nextDouble(),
                  0.3,
                  0,
                  random.nextDouble() - 0.5,
                  0.3),
              1,
              0,
              500);
      assertArrayEquals(
          new double[] {-2.576, -1.282, 0, 1.282, 2.576},
          Quantiles.of(x, 0.005, 0.1, 0.5, 0.9, 0.995),
          0.06);
    }
  }

  @Test
  void aSkewTiesOneSideTogetherAndLocalFactorsLoosenTheHighOne() {
    // By integration, a bivariate normal's chi is 0.310 at this level.
    DoubleBinaryOperator chi =
        (skew, score) -> {
          float[][][] runs = refined(Field.PARTS, skew);
          return given(joined(runs, 0, 0, 500), joined(runs, 3, 0, 500), score);
        };
    assertEquals(0.310, chi.applyAsDouble(0, 1.645), 0.015);
    assertTrue(chi.applyAsDouble(0.6, 1.645) > 0.45 && chi.applyAsDouble(0.6, -1.645) < 0.2);
    assertEquals(chi.applyAsDouble(0.6, 1.645), chi.applyAsDouble(-0.6, -1.645), 0.02);
    float[][][] runs = refined(Field.PARTS, 0, 0, 0, 0.3);
    assertTrue(given(joined(runs, 0, 0, 500), joined(runs, 3, 0, 500), 1.645) < 0.24);
    assertEquals(0.310, given(joined(runs, 0, 0, 500), joined(runs, 3, 0, 500), -1.645), 0.015);
  }

  @Test
  void aCarryLastsOneStepAndAStallLonger() {
    ToDoubleBiFunction<float[][][], Integer> lagged =
        (runs, lag) ->
            PlainSites.correlation(joined(runs, 0, 0, 500 - lag), joined(runs, 1, lag, 500));
    float[][][] carried = refined(Field.PARTS, 0, 0.5);
    assertEquals(0.6 * 0.5 / 1.25, lagged.applyAsDouble(carried, 1), 0.01);
    assertEquals(0, lagged.applyAsDouble(carried, 2), 0.01);
    float[][][] stalled = refined(Field.PARTS, 0, 0, 0.5);
    assertEquals(0.6 * 0.5, lagged.applyAsDouble(stalled, 1), 0.01);
    assertEquals(0.6 * 0.25, lagged.applyAsDouble(stalled, 2), 0.01);
  }

  @Test
  void theRegionalWeightFollowsTheSeason() {
    for (int part : new int[] {0, 4}) {
      float[][][] runs = refined(part, 0, 0, 0, 0, 0, 0, 0.5);
      double shared = 0.6 * Math.exp(Math.cos(Math.PI * (part + 0.5) / 6));
      assertEquals(
          shared / (shared + 0.4),
          PlainSites.correlation(joined(runs, 0, 0, 500), joined(runs, 2, 0, 500)),
          0.01);
    }
  }

  @Test
  void aPullMovesFishersZ() {
    Correlations pulled = new Correlations(new double[][] {{1, -0.3}, {-0.3, 1}}).pulled(0.2);
    double expected = Math.tanh(FastMath.atanh(-0.3) + 0.2);
    assertEquals(expected, pulled.matrix[0][1], 1e-12);
    assertEquals(
        expected,
        pulled.regional[0] * pulled.regional[1]
            + pulled.local[0][0] * pulled.local[1][0]
            + pulled.local[0][1] * pulled.local[1][1],
        1e-6);
  }
}
