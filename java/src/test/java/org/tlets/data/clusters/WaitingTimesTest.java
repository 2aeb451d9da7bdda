package org.tlets.data.clusters;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.slope;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.util.work.Draws;

class WaitingTimesTest {
  private static final IndexEstimate.Method INTERVALS = IndexEstimate.Method.INTERVALS;
  private static final IndexEstimate.Method KGAPS = IndexEstimate.Method.KGAPS;

  /** An x is above the level, a dot is at it, and a space is a gap. */
  private static double[] values(String picture) {
    return picture.chars().mapToDouble(c -> c == 'x' ? 2 : c == '.' ? 1 : Double.NaN).toArray();
  }

  private static IndexEstimate of(String picture, IndexEstimate.Method method, int k) {
    return new WaitingTimes(Series.of(values(picture)), new int[] {picture.length()}, 1, method, k);
  }

  @Test
  void intervalsFollowFerroAndSegers() {
    // The times are 1, 1, 1, 10, 1 and 2.
    IndexEstimate index = of("..xxxx.........xx.x.", INTERVALS, 0);
    assertEquals(2.0 * 10 * 10 / (6 * 9 * 8), index.estimate(), 1e-14);
    assertEquals(7, index.exceedances());
    assertEquals(Double.NaN, index.standardError());
    assertEquals(1, of("xx.xx", INTERVALS, 0).estimate());
    assertEquals(1, of("xxx", INTERVALS, 0).estimate());
    assertEquals(2.0 * 2 * 2 / (5 * 2 * 1), of("xxxxx..x", INTERVALS, 0).estimate(), 1e-14);
  }

  @Test
  void withoutTwoExceedancesInOnePieceThereIsNoEstimate() {
    assertEquals(Double.NaN, of(".x. x..", KGAPS, 1).estimate());
  }

  @Test
  void loneExceedancesHaveAnIndexOfOne() {
    IndexEstimate index = of("x...x...x", KGAPS, 1);
    assertEquals(1, index.estimate(), 1e-12);
    assertEquals(0.5, index.standardError(), 1e-12);
  }

  /** The K-gaps log-likelihood of the pieces between spaces. */
  private static double logLikelihood(String picture, int k, double theta) {
    double share =
        picture.chars().filter(c -> c == 'x').count() / (double) picture.replace(" ", "").length();
    double sum = 0;
    for (String piece : picture.split(" ")) {
      String[] waits = piece.split("x", -1);
      for (int i = 0; i < waits.length && waits.length > 1; i++) {
        boolean end = i == 0 || i == waits.length - 1;
        int s = waits[i].length() + (end ? 0 : 1) - k;
        if (s > 0) {
          sum += (end ? 1 : 2) * Math.log(theta) - theta * share * s;
        } else if (!end) {
          sum += Math.log(1 - theta);
        }
      }
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void kGapsPeaksItsLikelihoodAcrossSeasonsGapsAndBlocks(int k) {
    double[] x = Samples.gaussian(900, 0.7, k);
    new Random(k).ints(25, 0, 900).forEach(t -> x[t] = Double.NaN);
    StringBuilder picture = new StringBuilder();
    for (int t = 0; t < x.length; t++) {
      picture
          .append(t % 100 == 0 ? " " : "")
          .append(Double.isNaN(x[t]) ? ' ' : x[t] > 1 ? 'x' : '.');
    }
    IndexEstimate index =
        new WaitingTimes(Samples.seasons(x, 100), new int[] {250, 250, 610, 900}, 1, KGAPS, k);
    DoubleUnaryOperator score =
        at -> slope(theta -> logLikelihood(picture.toString(), k, theta), at, 1e-4);
    assertEquals(0, score.applyAsDouble(index.estimate()), 1e-6);
    assertEquals(1 / Math.sqrt(-slope(score, index.estimate(), 1e-3)), index.standardError(), 1e-7);
  }

  @Test
  void intervalsAreCountedAcrossAFewGapsAndRefusedAcrossMany() {
    assertEquals(
        of("..xxxx.........xx.x.", INTERVALS, 0).estimate(),
        of("..xxxx....   .....xx.x.", INTERVALS, 0).estimate());
    Samples.assertRefused("4 pieces", () -> of("..xxxx ... ......x x.x.", INTERVALS, 0));
  }

  @Test
  void aReplicateIsTheEstimateOfItsDrawnBlocks() {
    List<String> blocks = List.of("xxxx......xx", "xx........xx", "x.xxx.....x.");
    Series series = Samples.seasons(values(String.join("", blocks)), 12);
    IndexEstimate index = new WaitingTimes(series, series.seasonEnds(), 1, KGAPS, 1);
    for (int seed = 0; seed < 10; seed++) {
      Draws draws = new Draws(seed);
      String drawn =
          Stream.generate(() -> blocks.get(draws.index(3)))
              .limit(3)
              .collect(Collectors.joining(" "));
      assertEquals(of(drawn, KGAPS, 1).estimate(), index.replicate(new Draws(seed)), 1e-14);
    }
  }
}
