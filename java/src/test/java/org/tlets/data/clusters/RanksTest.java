package org.tlets.data.clusters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.numerics.Spans;
import org.tlets.util.numerics.Vectors;

class RanksTest {
  /**
   * The values 0 to 999 in order, of which those from one place to just before another are tied.
   */
  private static Series tied(int from, int to) {
    return Series.of(
        IntStream.range(0, 1000).mapToDouble(i -> i >= from && i < to ? from : i).toArray());
  }

  private static String usable(Ranks ranks) {
    return IntStream.range(0, 5)
        .mapToObj(level -> ranks.usable(level) ? "y" : "n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, yyyyy",
    "0, 800, 0, yyyyy",
    "0, 801, 0, nyyyy",
    "850, 950, 0, yyyyy",
    "849, 950, 0, ynyyy",
    "900, 1000, 0, yynnn",
    "0, 0, 900, nyyyy",
    "0, 0, 901, nnyyy"
  })
  void aLevelIsUsableUnlessALargeTieOrALowValueHoldsIt(
      int from, int to, int least, String expected) {
    assertEquals(expected, usable(Ranks.of(tied(from, to), least)));
  }

  @Test
  void theHighestValuesAreAboveEachLevelAndGapsAreNot() {
    double[] x = new double[2000];
    Arrays.setAll(x, t -> t < 1000 ? Double.NaN : t);
    Clusters clusters = Ranks.of(Series.of(x), 0).clusters();
    assertEquals(1000, clusters.observed());
    int[] above = {200, 100, 50, 25, 10};
    for (int level = 0; level < 5; level++) {
      assertEquals(above[level] / 1000.0, clusters.share(level));
      assertEquals(above[level] - 1, clusters.pairsAbove(level, 1));
    }
  }

  @Test
  void tiesAreBrokenWithoutRegardToTime() {
    Ranks ranks = Ranks.of(Series.of(new double[20_000]), 0);
    assertEquals(0.2, ranks.clusters().chi(0, 1), 0.02);
    assertArrayEquals(Vectors.filled(4, 0.045), ranks.highness(4), 0.004);
  }

  @Test
  void aResampleHasItsOwnQuantilesAndSeasons() {
    Ranks resample =
        Ranks.of(tied(0, 0), 900)
            .at(new Spans(new int[] {100, 250}, new int[] {250, 300}), new int[] {190, 200});
    assertEquals(0.2, resample.clusters().share(0));
    assertEquals(38, resample.clusters().pairsAbove(0, 1));
    assertEquals("nyyyy", usable(resample));
  }

  @Test
  void highnessIsTheMeanExcessOfTheRanksInEachPart() {
    double[] x = {8, Double.NaN, 1, 2, 3, Double.NaN, Double.NaN, 4, 5, 6, 7};
    assertArrayEquals(
        new double[] {0.175 / 2, 0, 0, 0.05 / 2}, Ranks.of(Series.of(x), 0).highness(4), 1e-14);
  }

  @Test
  void clustersWithoutRankingAreThoseOfTheRanks() {
    Random random = new Random(3);
    for (int trial = 0; trial < 60; trial++) {
      double[] values = Samples.gaussian(50 * (1 + random.nextInt(200)), trial % 2 * 0.999, trial);
      random.ints(trial, 0, values.length).forEach(t -> values[t] = Double.NaN);
      Series series = Samples.seasons(values, 50);
      Clusters ranked = Ranks.of(series, Double.NEGATIVE_INFINITY).clusters();
      Clusters direct = Ranks.clustersOf(series);
      assertArrayEquals(ranked.stretches(16), direct.stretches(16));
      for (int level = 0; level < Clusters.LEVELS; level++) {
        assertEquals(ranked.share(level), direct.share(level));
        assertArrayEquals(ranked.spells(level, 9), direct.spells(level, 9));
      }
    }
  }
}
