package org.tlets.risk.event;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.tpd.model.SeasonRuns;

class PeaksTest {
  static Peaks of(double[] series, int from, int length, double share) {
    return new Peaks(new SeasonRuns().cut(series, from, length), share);
  }

  @Test
  void theHighestValuesAreKeptWithTheirSeasonsAndDaysInOrder() {
    double[] series = Samples.gaussian(10_007, 0.5, 1);
    Arrays.fill(series, 0, 7, 99);
    Peaks peaks = of(series, 7, 50, 0.1);
    double least = IntStream.range(0, peaks.size()).mapToDouble(peaks::value).min().orElseThrow();
    assertEquals(
        Arrays.stream(series).skip(7).filter(x -> (float) x >= least).count(), peaks.size());
    assertTrue(peaks.size() >= 1000 && peaks.size() < 2200, "size " + peaks.size());
    for (int i = 0; i < peaks.size(); i++) {
      assertEquals((float) series[7 + 50 * peaks.season(i) + peaks.day(i)], peaks.value(i));
      assertTrue(i == 0 || peaks.day(i) >= peaks.day(i - 1));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.3, 0.5, 0.8, 0.99})
  void aLevelOfEitherSignIsExceededByItsShare(double share) {
    double[] series = Samples.gaussian(20_000, 0, 2);
    double level = of(series, 0, 100, share).histogram().levelExceeded(share);
    assertEquals(share * 20_000, Arrays.stream(series).filter(x -> x > level).count(), 3);
  }

  @Test
  void aLevelIsInterpolatedWithinItsBin() {
    // From 1023.5 to 2047.5 the bins are 1 wide.
    double[] series = {1030, 1024, 1025.6, 1025.7, 1025.8, 1025.9, 1025, 1028};
    Histogram histogram = of(series, 0, 4, 1).histogram();
    assertEquals(1026.25, histogram.levelExceeded(3.0 / 8));
    assertEquals(1025.75, histogram.levelExceeded(5.0 / 8));
    assertEquals(1024, histogram.levelExceeded(7.5 / 8));
    assertEquals(1030, histogram.levelExceeded(0.5 / 8));
    assertEquals(Double.POSITIVE_INFINITY, histogram.levelExceeded(0.49 / 8));
    assertEquals(Double.NEGATIVE_INFINITY, histogram.levelExceeded(1));
  }

  @Test
  void aFloorThatIsTooHighIsLoweredUntilEnoughIsKept() {
    // One day of 20,000 seasons, in which just the sampled values are high.
    double[] series = IntStream.range(0, 20_000).asDoubleStream().toArray();
    for (int i = 0; i < 256; i++) {
      series[(int) (i * 0.6180339887498949 % 1 * series.length)] += 1e5;
    }
    Peaks peaks = of(series, 0, 1, 0.25);
    assertEquals(20_000, peaks.size());
    double level = peaks.histogram().levelExceeded(0.25);
    assertEquals(5000, Arrays.stream(series).filter(x -> x > level).count(), 2);
  }

  @Test
  void aStrideLooksAtTheLastOfEverySoManyDays() {
    double[] series = Samples.gaussian(22_000, 0, 3);
    Peaks peaks = new Peaks(new SeasonRuns().cut(series, 0, 11), 0.2, 4);
    assertTrue(IntStream.range(0, peaks.size()).allMatch(i -> peaks.day(i) % 4 == 3));
    double level = peaks.histogram().levelExceeded(0.2);
    assertEquals(
        0.2 * 4000,
        IntStream.range(0, series.length).filter(t -> t % 11 % 4 == 3 && series[t] > level).count(),
        2);
  }

  @Test
  void aRunThatIsUsedAgainKeepsNothingOfTheLast() {
    SeasonRuns room = new SeasonRuns().cut(Samples.gaussian(5000, 0, 4), 0, 10);
    assertEquals(5000, new Peaks(room, 1).size());
    Peaks peaks = new Peaks(room.cut(new double[] {-7, -8, -9, -6}, 0, 2), 1);
    assertEquals(4, peaks.size());
    assertEquals(-6, peaks.histogram().levelExceeded(0.125), 0.01);
  }
}
