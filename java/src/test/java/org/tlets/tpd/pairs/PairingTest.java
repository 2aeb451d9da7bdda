package org.tlets.tpd.pairs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.tpd.hr.HuslerReiss;
import org.tlets.tpd.hr.Pairs;
import org.tlets.util.work.InputException;

class PairingTest {
  private static Series series(long seed) {
    Random random = new Random(seed);
    double[] x =
        random
            .doubles(600)
            .map(u -> random.nextInt(20) == 0 ? Double.NaN : 1 / Math.sqrt(-Math.log(u)))
            .toArray();
    return Samples.seasons(x, 100);
  }

  private static int[] complete(double[] x, int lag) {
    return IntStream.range(0, 600)
        .filter(t -> t % 100 + lag < 100 && !Double.isNaN(x[t] + x[t + lag]))
        .toArray();
  }

  @Property(seed = "1", tries = 50)
  void radialCensoringKeepsTheLargestPairsWithinSeasons(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int lag) {
    double[] x = series(seed).values();
    IntToDoubleFunction norm = t -> Math.sqrt(x[t] * x[t] + x[t + lag] * x[t + lag]);
    double[] norms = Arrays.stream(complete(x, lag)).mapToDouble(norm).sorted().toArray();
    double below = norms[(int) (1 + (norms.length - 1) * 0.9) - 1];
    int[] kept =
        Arrays.stream(complete(x, lag)).filter(t -> norm.applyAsDouble(t) > below).toArray();
    Pairing pairing = Pairing.ofLag(series(seed), lag);
    assertArrayEquals(kept, pairing.large(0.9));
    assertArrayEquals(kept, pairing.timesAbove(pairing.radialCut(0.9)));
    assertEquals(norms[(int) (0.9 * (norms.length + 1)) - 1], pairing.rankedCut(0.9));
    double tpd =
        Arrays.stream(kept)
            .mapToDouble(t -> 2 * x[t] * x[t + lag] / Math.pow(norm.applyAsDouble(t), 2))
            .average()
            .orElseThrow();
    assertEquals(tpd, pairing.empiricalTpd(kept), 1e-12);
    double firstBlock =
        Arrays.stream(kept)
            .filter(t -> t < 250)
            .mapToDouble(t -> HuslerReiss.logDensity(x[t], x[t + lag], Double.POSITIVE_INFINITY))
            .sum();
    Pairs pairs = pairing.censor(new PairRule(false, 0.9, 0), new int[] {250, 600});
    assertClose(firstBlock, pairs.independent(new double[] {1, 0}), 1e-12);
  }

  @Property(seed = "2", tries = 50)
  void euclideanCensoringCountsEveryCompletePair(@ForAll long seed) {
    double[] x = series(seed).values();
    double cut = 1 / Math.sqrt(-Math.log(0.9));
    Pairs pairs =
        Pairing.ofLag(series(seed), 2).censor(new PairRule(true, 0.9, 0), new int[] {600});
    assertEquals(complete(x, 2).length, pairs.total());
    assertEquals(
        Arrays.stream(complete(x, 2)).filter(t -> Math.max(x[t], x[t + 2]) > cut).count(),
        pairs.size());
  }

  @Test
  void tooFewPairsAreRefused() {
    assertTrue(
        assertThrows(InputException.class, () -> Pairing.ofLag(series(1), 100).large(0.9))
            .getMessage()
            .contains("no complete pair at lag 100"));
    assertTrue(
        assertThrows(InputException.class, () -> Pairing.ofLag(series(1), 1).large(0.99))
            .getMessage()
            .contains("Too few exceedances at lag 1"));
  }

  @Test
  void euclideanPairsCountAsTheirCensoredDensitiesInTheirBlocks() {
    double[] x = series(3).values();
    double cut = 1 / Math.sqrt(-Math.log(0.7));
    x[10] = cut;
    x[12] = 9;
    x[14] = cut;
    x[16] = cut;
    // Under independence, each value gives its log-density or the log of the chance below the cut.
    DoubleUnaryOperator term =
        v -> v > cut ? Math.log(2 / (v * v * v)) - 1 / (v * v) : Math.log(0.7);
    Pairs pairs =
        Pairing.ofLag(Samples.seasons(x, 100), 2)
            .censor(new PairRule(true, 0.7, 0), new int[] {250, 600});
    double expected =
        Arrays.stream(complete(x, 2))
            .mapToDouble(
                t -> (t < 250 ? 1 : 3) * (term.applyAsDouble(x[t]) + term.applyAsDouble(x[t + 2])))
            .sum();
    assertClose(expected, pairs.independent(new double[] {1, 3}), 1e-12);
  }

  @Test
  void smallValuesAndTheFewestPairsAreStillKept() {
    double[] x = IntStream.rangeClosed(1, 101).mapToDouble(t -> t / 1000.0).toArray();
    Pairing pairing = Pairing.ofVariables(x, new double[101], "here");
    assertArrayEquals(IntStream.range(91, 101).toArray(), pairing.large(0.9));
    assertThrows(InputException.class, () -> pairing.large(0.91));
    assertThrows(
        InputException.class, () -> pairing.censor(new PairRule(true, 0.9, 0), new int[] {101}));
  }

  @Test
  void lagsThatShareTheirMarksMayAskForAnyQuantile() {
    Pairing pairing = Panel.ofLags(series(4), 2).pairings().get(1);
    for (double quantile : new double[] {0.95, 0.6, 0.9}) {
      assertArrayEquals(pairing.timesAbove(pairing.radialCut(quantile)), pairing.large(quantile));
    }
  }
}
