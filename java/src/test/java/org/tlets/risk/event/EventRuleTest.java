package org.tlets.risk.event;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;

class EventRuleTest {
  private static final double GAP = Double.NaN;
  private static final int DAYS = 12;

  /** The event by its definition: a count of the days above their levels, or a row of them. */
  private static boolean plain(EventRule event, double[] values, int from, double[] levels) {
    StringBuilder marks = new StringBuilder();
    for (int day = 0; day < levels.length; day++) {
      marks.append(values[from + day] > levels[day] ? "x" : event.consecutive() ? "." : "");
    }
    return marks.toString().contains("x".repeat(event.least()));
  }

  private static Observations.Stretch season(int number) {
    return new Observations.Stretch(number * DAYS, (number + 1) * DAYS);
  }

  @ParameterizedTest
  @CsvSource({
    "1, false, 9",
    "2, false, 8",
    "3, false, 7",
    "7, false, 1",
    "8, false, NaN",
    "1, true, 9",
    "2, true, 6",
    "3, true, 2",
    "4, true, 1",
    "5, true, NaN"
  })
  void theHighestLevelIsTheWeakestValueOfTheBestDays(int least, boolean consecutive, double level) {
    double[] values = {99, 7, 6, 2, GAP, 9, 1, 8, 3, 99};
    // Seven values lie in the stretch: the gap parts a row of three from a row of four.
    assertEquals(
        level, new EventRule(least, consecutive).highest(values, new Observations.Stretch(1, 9)));
  }

  @ParameterizedTest
  @CsvSource({"1, false", "3, false", "1, true", "2, true", "4, true"})
  void aRecordWithTiesAndGapsIsCountedPlainly(int least, boolean consecutive) {
    EventRule event = new EventRule(least, consecutive);
    double[] values =
        new Random(1).ints(60 * DAYS, 0, 10).mapToDouble(i -> i == 0 ? GAP : i).toArray();
    for (int s = 0; s < 60; s++) {
      double highest = event.highest(values, season(s));
      for (int level = 0; level < 10; level++) {
        boolean expected = plain(event, values, s * DAYS, Vectors.filled(DAYS, level));
        assertEquals(expected, event.occurs(values, season(s), level));
        assertEquals(expected, level < highest);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false", "3, false", "1, true", "2, true", "4, true"})
  void theFirstSimulatedSeasonsAreCountedPlainlyAtEachDaysOwnLevel(int least, boolean consecutive) {
    EventRule event = new EventRule(least, consecutive);
    double[] values = Samples.gaussian(500 * DAYS, 0.6, 2);
    Peaks peaks = PeaksTest.of(values, 0, DAYS, 0.4);
    double[][] chances =
        DoubleStream.of(0.03, 0.1, 0, 0.06)
            .mapToObj(
                p ->
                    IntStream.range(0, DAYS)
                        .mapToDouble(day -> p * (1 + Math.floor(day / 3.0)))
                        .toArray())
            .toArray(double[][]::new);
    long[] expected = new long[chances.length];
    for (int k = 0; k < chances.length; k++) {
      double[] levels = Arrays.stream(chances[k]).map(peaks.histogram()::levelExceeded).toArray();
      expected[k] =
          IntStream.range(0, 400).filter(s -> plain(event, values, s * DAYS, levels)).count();
    }
    assertTrue(0 < expected[0] && expected[0] < expected[3] && expected[3] < expected[1]);
    assertArrayEquals(
        expected, new Ladder(chances, 0, DAYS).hits(event, peaks, peaks.histogram(), 400));
  }

  @Test
  void anyLadderOnAnyStretchOfDaysIsCountedPlainly() {
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      EventRule event = new EventRule(1 + random.nextInt(DAYS), random.nextBoolean());
      int skipped = random.nextInt(3);
      double[] weights =
          random.ints(skipped + DAYS + 2, 0, 4).mapToDouble(w -> w == 0 ? 0.2 : 1).toArray();
      double[][] chances =
          random
              .doubles(1 + random.nextInt(8), 0, 1.2)
              .mapToObj(p -> Arrays.stream(weights).map(w -> Math.min(1, w * p)).toArray())
              .toArray(double[][]::new);
      double[] values =
          Arrays.stream(Samples.gaussian(60 * DAYS, 0.8, trial)).map(v -> (float) v).toArray();
      Ladder ladder = new Ladder(chances, skipped, skipped + DAYS);
      int stride = event.consecutive() && random.nextBoolean() ? event.least() : 1;
      Peaks peaks =
          new Peaks(new SeasonRuns().cut(values, 0, DAYS), ladder.greatestChance(), stride);
      long[] hits = ladder.hits(event, peaks, peaks.histogram(), 50);
      for (int k = 0; k < chances.length; k++) {
        double[] levels =
            Arrays.stream(chances[k], skipped, skipped + DAYS)
                .map(peaks.histogram()::levelExceeded)
                .toArray();
        assertEquals(
            IntStream.range(0, 50).filter(s -> plain(event, values, s * DAYS, levels)).count(),
            hits[k],
            "trial " + trial);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSimulationAndARecordOfTheSameValuesAgree(boolean consecutive) {
    EventRule event = new EventRule(3, consecutive);
    double[] values = Samples.gaussian(200 * DAYS, 0.6, 3);
    Peaks peaks = PeaksTest.of(values, 0, DAYS, 0.2);
    double level = peaks.histogram().levelExceeded(0.2);
    long expected =
        IntStream.range(0, 200).filter(s -> event.occurs(values, season(s), level)).count();
    assertArrayEquals(
        new long[] {expected},
        new Ladder(new double[][] {Vectors.filled(DAYS, 0.2)}, 0, DAYS)
            .hits(event, peaks, peaks.histogram(), 200));
  }

  @Test
  void aSeasonMustHaveRoomForTheEvent() {
    Season broken = new Season(new int[] {0, 1, 2, -1, 4, 5});
    new EventRule(5, false).requireRoomIn(broken);
    new EventRule(3, true).requireRoomIn(broken);
    assertEquals(
        "`days` is 6, but a season has only 5. Ask for fewer.",
        assertThrows(InputException.class, () -> new EventRule(6, false).requireRoomIn(broken))
            .getMessage());
    assertEquals(
        "`days` is 4, but a season has only 3 in a row (`time = FALSE` would count rows). Ask for fewer.",
        assertThrows(InputException.class, () -> new EventRule(4, true).requireRoomIn(broken))
            .getMessage());
  }
}
