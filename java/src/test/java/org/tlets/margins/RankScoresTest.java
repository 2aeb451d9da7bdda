package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Observations;
import org.tlets.data.Series;

class RankScoresTest {
  @ParameterizedTest
  @ValueSource(ints = {-1, 5})
  void seriesThatShareTheirScoresGetTheValuesThatTheyWouldAlone(int window) {
    Random random = new Random(window);
    RankScores scores = new RankScores();
    for (MarginRule.Tail tail : List.of(MarginRule.Tail.GPD, MarginRule.Tail.EMPIRICAL)) {
      // Gaps give the pools several sizes, and rounding gives ranks that are not whole.
      double[] x =
          random.doubles(3000).map(u -> u < 0.1 ? Double.NaN : Math.rint(2000 * u)).toArray();
      Series series = Observations.ofSeasons(x, Samples.seasons(x, 60).seasonEnds()).series();
      MarginRule rule = new MarginRule(tail, 0.95, window, Double.NaN);
      assertArrayEquals(
          FrechetTransform.transform(series, rule).values(),
          FrechetTransform.transform(series, rule, scores).values());
    }
  }

  @Test
  void aRankHasItsFrechetQuantileUnlessThereIsNoRoom() {
    assertEquals(1 / Math.sqrt(Math.log(4)), new RankScores().inPool(3)[1], 1e-15);
    assertEquals(0, new RankScores().inPool(3_000_000).length);
  }
}
