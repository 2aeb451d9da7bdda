package org.tlets.tpd.hr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.slope;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class PairsTest {
  private static final double[] WEIGHTS = {1, 0.5, 2};
  private static final double CUT = 4.4;

  @Property(seed = "1")
  void kernelSumsTheSingleDensitiesOverItsWholeRange(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 1200) int count,
      @ForAll @DoubleRange(min = -7, max = 4) double logLambda,
      @ForAll boolean wide,
      @ForAll boolean floored) {
    Random random = new Random(seed);
    double lambda = Math.exp(logLambda);
    double floor = floored ? 1e-10 : 0;
    Pairs pairs = new Pairs(WEIGHTS.length, floor);
    double expected = 0;
    for (int i = 0; i < count; i++) {
      double[] x = random.doubles(2, wide ? -9.2 : -1, wide ? 27.6 : 4).map(Math::exp).toArray();
      int block = wide ? random.nextInt(3) : 3 * i / count;
      pairs.add(x[0], x[1], block);
      double single = HuslerReiss.logDensity(x[0], x[1], lambda);
      expected += WEIGHTS[block] * Math.max(single, Math.log(floor));
    }
    double logLikRatio = pairs.tally(lambda, false).logLikRatio(WEIGHTS);
    assertClose(expected, pairs.independent(WEIGHTS) + logLikRatio, 1e-10);
    assertEquals(logLikRatio, pairs.tally(lambda, true).logLikRatio(WEIGHTS));
  }

  @Property(seed = "2")
  void censoredPairsFollowTheCdf(
      @ForAll @DoubleRange(min = 4.5, max = 20) double x,
      @ForAll @DoubleRange(min = 0.6, max = 5) double lambda) {
    Pairs pairs = new Pairs(WEIGHTS.length, 0);
    pairs.addOneAbove(x, CUT, 0);
    pairs.addBothBelow(7, CUT, 2);
    double expected =
        Math.log(slope(t -> HuslerReiss.cdf(t, CUT, lambda), x, 1e-3 * x))
            + 14 * Math.log(HuslerReiss.cdf(CUT, CUT, lambda));
    assertClose(
        expected,
        pairs.independent(WEIGHTS) + pairs.tally(lambda, false).logLikRatio(WEIGHTS),
        1e-7);
  }

  @Property(seed = "3")
  void derivativesMatchFiniteDifferences(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.05, max = 6) double lambda) {
    Random random = new Random(seed);
    Pairs pairs = new Pairs(WEIGHTS.length, 0);
    for (int block = 0; block < WEIGHTS.length; block++) {
      for (int i = 0; i < 10; i++) {
        pairs.add(Math.exp(random.nextDouble(-1, 5)), Math.exp(random.nextDouble(1, 4)), block);
        pairs.addOneAbove(CUT * Math.exp(random.nextDouble(0, 3)), CUT, block);
      }
      pairs.addBothBelow(100, CUT, block);
    }
    Tally tally = pairs.tally(lambda, true);
    double step = 1e-4 * lambda;
    assertClose(
        slope(l -> pairs.tally(l, false).logLikRatio(WEIGHTS), lambda, step),
        tally.slope(WEIGHTS),
        1e-7);
    assertClose(
        slope(l -> pairs.tally(l, true).slope(WEIGHTS), lambda, step),
        tally.curvature(WEIGHTS),
        1e-7);
  }
}
