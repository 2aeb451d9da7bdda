package org.tlets.process.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Numerics;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.util.work.Notice;

class LeftoverTrendTest {
  private static final int LENGTH = 2400;

  private static double[] rising(double rise) {
    double[] noise = Samples.gaussian(LENGTH, 0.3, 1);
    return IntStream.range(0, LENGTH).mapToDouble(t -> noise[t] + rise * t / LENGTH).toArray();
  }

  private static Dataset data(double rise) {
    return new Dataset(Series.of(rising(rise)), Samples.RANKS, 0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, -2})
  void itIsTheRegressionOfTwelveStretchesHighness(double rise) {
    double[] values = rising(rise);
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double[] highness = new double[12];
    for (int t = 0; t < LENGTH; t++) {
      highness[t / 200] +=
          Math.max(0, Arrays.binarySearch(sorted, values[t]) / (double) LENGTH - 0.7);
    }
    // The squares of 0 to 11 about their mean sum to 143.
    double mean = Samples.mean(highness);
    double slope = IntStream.range(0, 12).mapToDouble(i -> (i - 5.5) * highness[i]).sum() / 143;
    double residuals =
        IntStream.range(0, 12)
            .mapToDouble(i -> Math.pow(highness[i] - mean - slope * (i - 5.5), 2))
            .sum();
    // The engine rounds its ranks to 1 in 4,096.
    LeftoverTrend trend = LeftoverTrend.of(data(rise));
    Numerics.assertClose(slope / Math.sqrt(residuals / 10 / 143), trend.score(), 2e-3);
    Numerics.assertClose(11 * slope / mean, trend.change(), 2e-3);
  }

  @ParameterizedTest
  @CsvSource({"4.4, 0.6, true", "-4.4, -0.6, true", "4.3, 9, false", "99, 0.5, false"})
  void aClearTrendIsBothCertainAndLarge(double score, double change, boolean clear) {
    assertEquals(clear, new LeftoverTrend(score, change).isClear());
  }

  @Test
  void aSteadyRecordGetsNoWarning() {
    assertEquals(List.of(), LeftoverTrend.check(data(0), "A remedy."));
  }

  @ParameterizedTest
  @CsvSource({"2, commoner", "-2, rarer"})
  void theWarningSaysWhichWayAndGivesTheRemedy(double rise, String word) {
    Notice notice = LeftoverTrend.check(data(rise), "A remedy.").get(0);
    assertEquals("trend", notice.kind());
    assertTrue(notice.message().contains("grow " + word + " with time"));
    assertTrue(notice.message().endsWith(". A remedy."));
  }

  @Test
  void onlyTheRightCovariateRemovesTheTrend() {
    MarginRule rule = new MarginRule(MarginRule.Tail.GPD, 0.95, -1, 0, Trend.Kind.SHIFT, false);
    Function<IntToDoubleFunction, List<Notice>> check =
        covariate ->
            LeftoverTrend.check(
                new Dataset(
                    new Series(
                        rising(2),
                        new int[] {LENGTH},
                        Calendar.NONE,
                        IntStream.range(0, LENGTH).mapToDouble(covariate).toArray()),
                    rule,
                    0),
                "Try another `covariate`.");
    assertEquals(List.of(), check.apply(t -> t / (double) LENGTH - 1));
    assertTrue(check.apply(t -> t % 7).get(0).message().endsWith("Try another `covariate`."));
  }
}
