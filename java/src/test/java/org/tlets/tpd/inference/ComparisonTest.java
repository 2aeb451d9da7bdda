package org.tlets.tpd.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class ComparisonTest {
  private static final boolean PLAIN = false;

  /** Normal replicates with this deviation at lag 1, and none at lag 2. */
  private static Comparison.Sample sample(double tpd, double deviation, long seed) {
    double[][] rows =
        Arrays.stream(Samples.gaussian(40_000, 0, seed))
            .mapToObj(z -> new double[] {0.7 + deviation * z, 0})
            .toArray(double[][]::new);
    return new Comparison.Sample(new double[] {tpd, 0}, rows, PLAIN);
  }

  @Test
  void atOneLagItIsTheNormalTest() {
    Comparison comparison = new Comparison(sample(0.5, 0.03, 1), sample(0.4, 0.04, 2));
    assertArrayEquals(new double[] {-0.1, 0}, comparison.difference(), 1e-15);
    assertArrayEquals(new double[] {0.05, 0}, comparison.errors(), 5e-4);
    assertEquals(2, comparison.statistic(), 0.02);
    assertEquals(1.96, comparison.critical(0.95), 0.03);
    assertEquals(0.0455, comparison.probability(), 0.004);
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
                PLAIN);
    Comparison comparison = new Comparison(sample.get(), sample.get());
    assertEquals(
        comparison.statistic() > comparison.critical(0.9), comparison.probability() <= 0.1);
  }

  private static Comparison.Sample simulated(double tpd, double... replicates) {
    return new Comparison.Sample(
        new double[] {tpd, 0},
        Arrays.stream(replicates).mapToObj(r -> new double[] {r, 0}).toArray(double[][]::new),
        PLAIN);
  }

  @Test
  void amongSimulationsTheObservedDifferenceCountsAsOneMore() {
    // The replicates' differences are -3, -1 and 4 about their mean, and the observed one is 3.
    Comparison comparison = new Comparison(simulated(1, 6, 5, 4), simulated(4, 8, 9, 13));
    double error = Math.sqrt((9 + 1 + 16 + 9) / 3.0);
    assertArrayEquals(new double[] {error, 0}, comparison.errors(), 1e-14);
    assertEquals(3 / error, comparison.statistic(), 1e-14);
    assertEquals(0.75, comparison.probability());
    assertEquals(3 / error, comparison.critical(0.5), 1e-14);
    assertEquals(4 / error, comparison.critical(0.99), 1e-14);
  }

  @Test
  void whatTwoCorrectionsMakeOfTheSameDataIsNoChange() {
    // The replicates' differences are 1, 3 and 8, so 4 of the observed 7 is the corrections' own.
    Comparison comparison =
        new Comparison(
            new Comparison.Sample(new double[] {1}, new double[][] {{6}, {5}, {4}}, true),
            new Comparison.Sample(new double[] {8}, new double[][] {{7}, {8}, {12}}, true));
    double error = Math.sqrt((9 + 1 + 16 + 9) / 3.0);
    assertEquals(7, comparison.difference()[0]);
    assertEquals(3 / error, comparison.statistic(), 1e-14);
    assertEquals(3 + 4, comparison.reach(0, 0.5), 1e-14);
  }

  @Test
  void aLagThatNeverVariesIsNotTested() {
    Comparison comparison = new Comparison(simulated(1, 5, 5), simulated(4, 8, 8));
    assertArrayEquals(new double[2], comparison.errors());
    assertEquals(1, comparison.probability());
  }
}
