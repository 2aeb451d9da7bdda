package org.tlets.event;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;

class PeaksTest {
  /** Collects from one season of values, and notes the floor of each run. */
  private static Peaks collect(
      double[] values, double share, double[] sample, List<Double> floors) {
    return Peaks.collect(
        values.length,
        share,
        sample,
        peaks -> {
          floors.add(peaks.floor());
          for (int t = 0; t < values.length; t++) {
            if (values[t] > peaks.floor()) {
              peaks.add(0, t, values[t]);
            }
          }
        });
  }

  private static double[] counting(int size) {
    return IntStream.rangeClosed(1, size).asDoubleStream().toArray();
  }

  @Test
  void everyValueAboveTheFloorIsKeptWithItsSeasonAndDay() {
    double[] series = Samples.gaussian(10_007, 0.5, 1);
    Arrays.fill(series, 0, 7, 99);
    Peaks peaks = Peaks.ofSeries(series, 7, 50, 0.1);
    int[] times = IntStream.range(0, 10_000).filter(t -> series[7 + t] > peaks.floor()).toArray();
    assertEquals(times.length, peaks.size());
    assertTrue(times.length >= 1000 && times.length < 1700);
    for (int i = 0; i < times.length; i++) {
      assertEquals(times[i] / 50, peaks.season(i));
      assertEquals(times[i] % 50, peaks.day(i));
      assertEquals(series[7 + times[i]], peaks.value(i));
    }
  }

  @Test
  void theFloorIsGuessedFromTheWholeSeries() {
    // 1.25 * 0.25 + 4 * sqrt(0.25 / 4096) + 4 / 4096 of the 4096 sampled values are 1412.
    double[] series = counting(100 + 2 * 4096);
    assertEquals(100 + 2 * (4096 - 1412) - 1, Peaks.ofSeries(series, 100, 64, 0.25).floor());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.3, 0.5, 0.8, 0.99})
  void aLevelOfEitherSignIsExceededByItsShare(double share) {
    double[] series = Samples.gaussian(20_000, 0, 2);
    double level = Peaks.ofSeries(series, 0, 100, share).histogram().levelExceeded(share);
    assertEquals(share * 20_000, Arrays.stream(series).filter(x -> x > level).count(), 3);
  }

  @Test
  void aLevelIsInterpolatedWithinItsBin() {
    // From 1024 to 2048 the bins are 1 wide.
    double[] series = {1030.5, 1024.5, 1026.1, 1026.2, 1026.3, 1026.4, 1025.5, 1028.5};
    Peaks peaks = Peaks.ofSeries(series, 0, 4, 1);
    assertEquals(Double.NEGATIVE_INFINITY, peaks.floor());
    assertEquals(1026.75, peaks.histogram().levelExceeded(3.0 / 8));
    assertEquals(1026.25, peaks.histogram().levelExceeded(5.0 / 8));
    assertEquals(1024.5, peaks.histogram().levelExceeded(7.5 / 8));
    assertEquals(1030.5, peaks.histogram().levelExceeded(0.5 / 8));
    assertEquals(Double.POSITIVE_INFINITY, peaks.histogram().levelExceeded(0.49 / 8));
    assertEquals(Double.NEGATIVE_INFINITY, peaks.histogram().levelExceeded(1));
  }

  @Test
  void aFloorThatIsTooHighIsLoweredUntilEnoughIsKept() {
    // The first guess keeps 1412 of the sample's 4096, and the second twice as many.
    List<Double> floors = new ArrayList<>();
    Peaks peaks = collect(counting(3000), 0.25, counting(4096), floors);
    assertEquals(List.of(2684.0, 1272.0), floors);
    assertEquals(3000 - 1272, peaks.size());
    assertEquals(2250, peaks.histogram().levelExceeded(0.25), 1);
  }

  @Test
  void aSampleAboveTheWholeRunEndsInKeepingEverything() {
    List<Double> floors = new ArrayList<>();
    assertEquals(100, collect(counting(100), 0.25, counting(4096), floors).size());
    assertEquals(List.of(2684.0, 1272.0, Double.NEGATIVE_INFINITY), floors);
  }

  @Test
  void aFloorThatIsTooLowLosesNothing() {
    double[] values = counting(5000);
    Peaks peaks = collect(values, 0.01, new double[4096], new ArrayList<>());
    assertArrayEquals(values, IntStream.range(0, peaks.size()).mapToDouble(peaks::value).toArray());
    assertEquals(4999, peaks.day(4999));
    assertEquals(0, peaks.season(4999));
  }
}
