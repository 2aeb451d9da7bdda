package org.tlets.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.work.Draws;

class ComparisonTest {
  /** Normal replicates with this deviation at lag 1, and none at lag 2. */
  private static Comparison.Sample sample(double tpd, double deviation, int blocks, long seed) {
    double[][] rows =
        Arrays.stream(Samples.gaussian(40_000, 0, seed))
            .mapToObj(z -> new double[] {0.7 + deviation * z, 0})
            .toArray(double[][]::new);
    return new Comparison.Sample(new double[] {tpd, 0}, rows, blocks);
  }

  @Test
  void atOneLagItIsStudentsTest() {
    Comparison comparison =
        new Comparison(sample(0.5, 0.03, 4, 1), sample(0.4, 0.04, 4, 2), new Draws(1));
    double error = 0.05 * Math.sqrt(4 / 3.0);
    TDistribution student = new TDistribution(6);
    assertArrayEquals(new double[] {-0.1, 0}, comparison.difference(), 1e-15);
    assertArrayEquals(new double[] {error, 0}, comparison.errors(), 5e-4);
    assertEquals(0.1 / error, comparison.statistic(), 0.02);
    assertEquals(student.inverseCumulativeProbability(0.975), comparison.critical(0.95), 0.05);
    assertEquals(2 * student.cumulativeProbability(-0.1 / error), comparison.probability(), 0.007);
  }

  @Test
  void unequalBlocksGiveWelchsFreedom() {
    Comparison comparison =
        new Comparison(sample(0.5, 0.03, 2, 1), sample(0.5, 0.03, 4, 2), new Draws(1));
    assertEquals(
        new TDistribution(3).inverseCumulativeProbability(0.95), comparison.critical(0.9), 0.07);
    assertEquals(1, comparison.probability());
  }

  @Property(seed = "1", tries = 100)
  void theBandLeavesOutZeroExactlyWhenTheTestRejects(@ForAll long seed) {
    Random random = new Random(seed);
    Supplier<Comparison.Sample> sample =
        () ->
            new Comparison.Sample(
                random.doubles(3).map(u -> 2 * u).toArray(),
                Stream.generate(() -> random.doubles(3).toArray())
                    .limit(19)
                    .toArray(double[][]::new),
                10);
    Comparison comparison = new Comparison(sample.get(), sample.get(), new Draws(seed));
    assertEquals(
        comparison.statistic() > comparison.critical(0.9), comparison.probability() <= 0.1);
  }

  private static Comparison.Sample simulated(double tpd, double... replicates) {
    return new Comparison.Sample(
        new double[] {tpd, 0},
        Arrays.stream(replicates).mapToObj(r -> new double[] {r, 0}).toArray(double[][]::new),
        0);
  }

  @Test
  void amongSimulationsTheObservedDifferenceCountsAsOneMore() {
    // The replicates' differences are -3, -1 and 4 about their mean, and the observed one is 3.
    Comparison comparison =
        new Comparison(simulated(1, 6, 5, 4), simulated(4, 8, 9, 13), new Draws(1));
    double error = Math.sqrt((9 + 1 + 16 + 9) / 3.0);
    assertArrayEquals(new double[] {error, 0}, comparison.errors(), 1e-14);
    assertEquals(3 / error, comparison.statistic(), 1e-14);
    assertEquals(0.75, comparison.probability());
    assertEquals(0.5, comparison.probability(1.2));
    assertEquals(3 / error, comparison.critical(0.5), 1e-14);
    assertEquals(4 / error, comparison.critical(0.99), 1e-14);
  }

  @Test
  void aLagThatNeverVariesIsNotTested() {
    Comparison comparison = new Comparison(simulated(1, 5, 5), simulated(4, 8, 8), new Draws(1));
    assertArrayEquals(new double[2], comparison.errors());
    assertEquals(1, comparison.probability());
  }
}
