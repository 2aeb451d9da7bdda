package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.partial;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

class MatchingTest {
  private static final double[] TRUTH = {-0.3, 0.3, 0.1, -0.3, 0.4, -0.2, 0.2};

  static double[] emulated(double[] point) {
    return Emulator.targets(point);
  }

  static double squares(double[] targets, double[] weights, double[] point) {
    double[] model = emulated(point);
    return IntStream.range(0, model.length)
        .mapToDouble(i -> weights[i] * Math.pow(targets[i] - model[i], 2))
        .sum();
  }

  static double loss(double[] targets, double[] weights, double[] centre, double[] point) {
    return squares(targets, weights, point)
        + IntStream.range(0, 7).mapToDouble(k -> Math.pow((point[k] - centre[k]) / 0.6, 2)).sum();
  }

  @Test
  void withoutDataItEndsAtThePriorsCentreOrTheNearestFace() {
    double[] none = new double[Targets.SIZE];
    Matching.Trial end =
        new Matching(none, none, new double[] {0.2, -0.7, 1.5, 0, -3, 0.9, 0}).descend(TRUTH, 1e-9);
    assertArrayEquals(new double[] {0.2, -0.7, 1, 0, -1, 0.9, 0}, end.point, 1e-4);
    assertTrue(end.converged);
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 0, 0, -0.6},
        new Matching(none, none, Matching.priorCentre()).search().point,
        0.06);
  }

  @Test
  void exactTargetsGiveBackTheirPoint() {
    Matching.Trial best =
        new Matching(emulated(TRUTH), Vectors.filled(Targets.SIZE, 1e8), new double[7]).search();
    assertArrayEquals(TRUTH, best.point, 1e-3);
    assertTrue(best.converged);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aDescentEndsWhereThePlainLossIsLevelOrPressesOnAFace(int seed) {
    Random random = new Random(seed);
    double[] targets =
        Arrays.stream(emulated(TRUTH)).map(v -> v + 0.02 * random.nextGaussian()).toArray();
    double[] weights = random.doubles(Targets.SIZE, 0, 300).toArray();
    double[] centre = {0.3, -0.2, 0, 9, 0.1, -9, -0.6};
    Matching.Trial end =
        new Matching(targets, weights, centre).descend(random.doubles(7, -1, 1).toArray(), 1e-6);
    assertTrue(end.converged);
    assertClose(squares(targets, weights, end.point), end.squares, 1e-10);
    for (int k = 0; k < 7; k++) {
      double slope = partial(p -> loss(targets, weights, centre, p), end.point, k);
      assertTrue(
          Math.abs(end.point[k]) == 1 ? slope * end.point[k] < 0 : Math.abs(slope) < 0.1,
          "slope " + slope);
    }
  }

  @Test
  void aSearchSeldomEndsInAMinimumThatIsWorseThanTheTruth() {
    Random random = new Random(4);
    double[] weights = Vectors.filled(Targets.SIZE, 5000);
    double[] centre = Matching.priorCentre();
    int worse = 0;
    for (int trial = 0; trial < 40; trial++) {
      double[] truth = random.doubles(7, -1, 1).toArray();
      double[] targets = emulated(truth);
      double[] found = new Matching(targets, weights, centre).search().point;
      worse +=
          loss(targets, weights, centre, found) > loss(targets, weights, centre, truth) ? 1 : 0;
    }
    assertTrue(worse <= 2, worse + " of 40");
  }

  @Test
  void thePassBackGivesTheSlopesOfTheTargetsSum() {
    double[] weights = new Random(1).doubles(Targets.SIZE, -1, 1).toArray();
    double[] gradient = new Emulator.Pass(TRUTH).gradient(weights);
    for (int k = 0; k < TRUTH.length; k++) {
      double[] moved = TRUTH.clone();
      moved[k] += 1e-7;
      double rise = Matrices.dot(weights, emulated(moved)) - Matrices.dot(weights, emulated(TRUTH));
      assertEquals(rise / 1e-7, gradient[k], 1e-4);
    }
  }

  @Test
  void aRefinementEndsAsLowAsAFullDescentFromTheSameStart() {
    Random random = new Random(2);
    double[] weights = Vectors.filled(Targets.SIZE, 1500);
    double[][] expansion = Emulator.expand(TRUTH);
    double[] excess = new double[100];
    double[] moves = new double[2];
    for (int trial = 0; trial < 100; trial++) {
      double[] targets =
          emulated(Arrays.stream(TRUTH).map(u -> u + 0.12 * random.nextGaussian()).toArray());
      Arrays.setAll(targets, i -> targets[i] + 0.02 * random.nextGaussian());
      double[] centre = random.doubles(7, -1, 1).toArray();
      Matching matching = new Matching(targets, weights, centre);
      Matching.Trial exact = matching.descend(TRUTH, 1e-8);
      excess[trial] =
          loss(targets, weights, centre, matching.refine(TRUTH, expansion, 1e-8).point)
              - loss(targets, weights, centre, exact.point);
      double[] quick = matching.refine(TRUTH, expansion, MatchedGenerator.REFIT_TOLERANCE).point;
      moves[0] += MathArrays.distance(TRUTH, quick);
      moves[1] += MathArrays.distance(TRUTH, exact.point);
    }
    assertEquals(0, Quantiles.median(excess), 1e-5);
    // Refits that stopped early would make intervals too narrow.
    assertEquals(1, moves[0] / moves[1], 0.2);
    assertArrayEquals(Emulator.expand(TRUTH), expansion);
  }
}
