package org.tlets.margins.cycles;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.margins.cycles.Cyclic.found;
import static org.tlets.margins.cycles.Cyclic.of;
import static org.tlets.margins.cycles.Cyclic.wave;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.MarginRule;
import org.tlets.margins.model.MarginModel;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;

class ShortCyclesTest {
  private static final MarginRule RULE = new MarginRule(MarginRule.Tail.GPD, 0.975, 14, Double.NaN);

  private static int[] days(Series series) {
    return IntStream.range(0, series.values().length).map(series.calendar()::day).toArray();
  }

  /** The mean chance of passing a level at each phase of a whole period. */
  private static double[] byPhase(Observations record, MarginRule rule, double level, int period) {
    MarginModel margins = MarginModel.of(record, rule, 0);
    double[] ofDays = margins.chancesAbove(level, days(record.series()), Climate.REFERENCE);
    double[] means = new double[period];
    for (int t = 0; t < ofDays.length; t++) {
      means[t % period] +=
          margins.cycles().ofRecord().chance(t, ofDays[t]) * period / ofDays.length;
    }
    return means;
  }

  @Test
  void eachHourGetsItsOwnChanceWithAYearlyCycleOrWithout() {
    Observations record = found(of(7000, 4, 0, (t, z) -> z + 1.5 * wave(t, 1)));
    for (MarginRule rule : List.of(RULE, new MarginRule(RULE.tail(), 0.975, -1, Double.NaN))) {
      double[] chances = byPhase(record, rule, 0.5, 4);
      double[] scores = {1, -0.5, -2, -0.5};
      for (int phase = 0; phase < scores.length; phase++) {
        assertEquals(1, chances[phase] / Normal.cdf(scores[phase]), 0.2);
      }
    }
  }

  @Test
  void thePhasesAverageToTheDaysChanceFarBeyondTheRecord() {
    Observations record = found(of(3000, 8, 0.5, (t, z) -> z + 2 * wave(t, 1)));
    Phases phases = new FrechetTransform(record.series(), RULE).cycles().ofRecord();
    for (double chance : new double[] {0.9, 0.1, 1e-3, 1e-9}) {
      double sum = IntStream.range(800, 808).mapToDouble(t -> phases.chance(t, chance)).sum();
      assertEquals(1, sum / 8 / chance, 0.02);
    }
  }

  @Test
  void aTideIsTakenOutOfTheFrechetValues() {
    Observations record =
        found(of(15_000, 1, 0.5, (t, z) -> z + 4 * wave(t, 14.7653) + 2 * wave(t, 27.5546)));
    double[] noise = of(15_000, 1, 0.5, (t, z) -> z).series().values();
    double[] frechet = new FrechetTransform(record.series(), RULE).frechet();
    double error =
        IntStream.range(0, noise.length)
            .mapToDouble(t -> Math.abs(Math.exp(-Math.pow(frechet[t], -2)) - Normal.cdf(noise[t])))
            .average()
            .orElseThrow();
    assertEquals(0, error, 0.04);
  }

  @Test
  void dryHoursDoNotBecomeHighValues() {
    Series rain =
        found(
                of(
                    3000,
                    8,
                    0.7,
                    (t, z) -> Math.max(0, z + 0.5 * wave(t, 1) + 0.4 * wave(t, 365) - 1.5)))
            .series();
    assertTrue(rain.calendar().hasCycles());
    double[] frechet = new FrechetTransform(rain, RULE).frechet();
    double high = FrechetTransform.frechetOfSurvival(0.35);
    assertTrue(
        IntStream.range(0, frechet.length)
            .allMatch(t -> rain.values()[t] > 0 || frechet[t] < high));
  }

  @Test
  void nightsWithoutSunAreNoPartOfTheClustering() {
    Observations sun = found(of(3000, 8, 0.7, (t, z) -> Math.max(0, wave(t, 1) - 0.1) * (9 + z)));
    Series kept = MarginModel.of(sun, RULE, 0).clustering().series();
    assertEquals(3.0 / 8, kept.observed() / (double) kept.values().length, 1e-3);
  }

  @Test
  void theRecordAnyPartOfItAndNewValuesConvertBack() {
    Series series = found(of(2000, 8, 0.7, (t, z) -> z + wave(t, 1))).series();
    FrechetTransform margins = new FrechetTransform(series, RULE);
    double[] frechet = margins.frechet();
    assertArrayEquals(frechet, margins.toFrechet(series.values(), days(series)), 1e-9);
    assertArrayEquals(series.values(), margins.fromFrechet(frechet, days(series)), 1e-6);
    int[] some = {900, 3, 5004};
    int[] days = Arrays.stream(some).map(series.calendar()::day).toArray();
    double[] values = Vectors.pick(series.values(), some);
    assertArrayEquals(values, margins.fromFrechet(Vectors.pick(frechet, some), days), 1e-6);
    assertArrayEquals(values, margins.fromFrechet(margins.toFrechet(values, days), days), 1e-6);
  }

  @Test
  void aResampleKeepsItsPhases() {
    Series series = found(of(2000, 8, 0.7, (t, z) -> z + wave(t, 1))).series();
    Series drawn = series.at(new int[] {900, 3}, new int[] {2});
    assertArrayEquals(new double[] {8}, drawn.calendar().periods());
    assertEquals(897, drawn.calendar().tick(0) - drawn.calendar().tick(1));
  }

  @Test
  void aSeasonsWorkingDaysFallOnTheRecords() {
    Observations record = found(of(5000, 1, 0.5, (t, z) -> z + t % 7, t -> t % 7 < 5));
    int[] days = record.season().from(200, 365).days();
    int[] ticks = SeasonTicks.of(record.series(), days).get(0);
    assertTrue(IntStream.range(0, days.length).allMatch(i -> days[i] < 0 || ticks[i] % 7 < 5));
  }
}
