package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;

class DatasetTest {
  private static final int[] THINNED = IntStream.range(0, 1200).filter(t -> t % 7 != 3).toArray();

  private static Dataset thinned() {
    return new Dataset(QuantileSlopeTest.series(), QuantileSlopeTest.rule(Trend.Kind.SHIFT, 5), 0)
        .resample(THINNED, new int[] {THINNED.length});
  }

  @Test
  void aResampleEstimatesItsOwnSlopeWhateverIsAskedFirst() {
    Dataset scored = thinned();
    scored.frechet();
    for (Tails tails : List.of(thinned().tails(), scored.tails())) {
      assertEquals(QuantileSlopeTest.THINNED_SLOPE, tails.trend().slope(), 0.02);
    }
  }

  @Test
  void aResampleHasItsOwnCutsOnItsOwnDays() {
    Dataset source = MarginCase.SEASONAL.data();
    int[] times = new Random(1).ints(600, 0, 750).toArray();
    Dataset resample = source.resample(times, new int[] {600});
    Series expected =
        new Series(
            Arrays.stream(times).mapToDouble(t -> source.series().values()[t]).toArray(),
            new int[] {600},
            new Calendar(Arrays.stream(times).map(t -> t % 25).toArray(), 25, false));
    double[] cuts = new PlainMargins(expected, source.rule(), 0).cuts;

    assertArrayEquals(cuts, resample.tails().cuts());
  }

  @ParameterizedTest
  @EnumSource(names = {"WRAPPED", "SEASONAL_SCALE", "SHIFTED", "STRETCHED"})
  void twoSeriesOfScoresReturnToTheDatasUnitsAndTrend(MarginCase c) {
    PlainMargins plain = c.plain();
    double[] z = new Random(3).doubles(1500, -1, 3).map(Math::exp).toArray();
    int[] days = IntStream.range(0, 1500).map(t -> t % c.days().length).toArray();
    FrechetTransform transform = new FrechetTransform(c.series, c.rule);
    double[] values =
        transform.tails().trend().restore(transform.fromFrechet(z, days), c.series.covariate());
    for (int t = 0; t < z.length; t++) {
      double covariate = c.series.covariate().length == 0 ? 0 : c.series.covariate()[t % 750];
      assertEquals(plain.move(plain.value(z[t], plain.day(days[t])), covariate), values[t], 1e-5);
    }
  }

  @Test
  void frechetDataNeedNoFit() {
    double[] z = {0.7, 3, 12};
    Dataset data = new Dataset(Series.of(z.clone()), Samples.FRECHET, 0);
    assertArrayEquals(z, data.frechet().values());
  }

  @Test
  void otherSeriesKeepTheRuleAndTheBlocks() {
    Dataset data = new Dataset(Series.of(new double[4]), Samples.FRECHET, 3);
    Series other = Series.of(new double[9]);
    assertEquals(Samples.FRECHET, data.with(other).rule());
    assertEquals(MarginRule.SIMULATED, data.withSimulated(other).rule());
    assertArrayEquals(new int[] {3, 6, 9}, data.with(other).blockEnds());
    assertArrayEquals(new int[] {3, 6, 9}, data.withSimulated(other).blockEnds());
  }

  @Test
  void aResampleKeepsTheRanksOfItsSource() {
    Dataset data = new Dataset(Series.of(new double[] {5, 1, 8, 2, 7, 3, 6, 4}), Samples.RANKS, 0);
    // The values 8, 7 and 1 have 7, 6 and none of the 8 below them.
    assertArrayEquals(
        new double[] {0.875 - 0.7, 0.75 - 0.7, 0},
        data.resample(new int[] {2, 4, 1}, new int[] {3}).ranks().highness(3),
        1e-12);
  }
}
