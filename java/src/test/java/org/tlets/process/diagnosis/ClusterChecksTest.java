package org.tlets.process.diagnosis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.process.diagnosis.ClusterChecks.Check;
import org.tlets.process.diagnosis.ClusterChecks.Kind;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

class ClusterChecksTest {
  private static final Arma MODEL = Arma.of(1, new double[] {0.75});

  /** Independent values, with a count of the series that it has made. */
  private static final class WhiteNoise implements StochasticProcess {
    private int runs;

    @Override
    public double[] parameters() {
      return new double[0];
    }

    @Override
    public int burnIn() {
      return 0;
    }

    @Override
    public double[][] noise(int burnIn, int length, Draws draws) {
      return new double[][] {
        DoubleStream.generate(draws::uniform).limit(burnIn + length).toArray()
      };
    }

    @Override
    public double[] filter(double[][] noise) {
      runs++;
      return noise[0].clone();
    }
  }

  private static Dataset data(double[] values) {
    return new Dataset(Series.of(values), Samples.FRECHET, 0);
  }

  private static double mean(List<PlainCounts> all, ToDoubleFunction<PlainCounts> count) {
    return all.stream().mapToDouble(count).average().orElseThrow();
  }

  private static void assertCheck(Check check, PlainCounts record, List<PlainCounts> model) {
    ToDoubleFunction<PlainCounts> count =
        c -> check.kind() == Kind.BUSY_STRETCHES ? c.busy(check.least()) : c.spells(check.least());
    double[] roots = model.stream().mapToDouble(count).map(Math::sqrt).toArray();
    double error = Samples.deviation(roots) * Math.sqrt(1 + 1.0 / roots.length);
    assertEquals(count.applyAsDouble(record), check.observed(), 1e-12);
    assertEquals(mean(model, count), check.expected(), 1e-10);
    assertEquals(
        (Math.sqrt(count.applyAsDouble(record)) - Samples.mean(roots)) / error,
        check.score(),
        1e-8);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.95", "3, 0.99"})
  void eachCheckIsAPlainCountAgainstTwentySimulations(int first, double quantile) {
    Dataset data = data(MODEL.frechet(4000, new Draws(5)));
    List<Check> all = ClusterChecks.of(MODEL, data, Samples.SERIAL);
    assertEquals(6, all.size());
    List<Check> checks = all.subList(first, first + 3);
    assertEquals(List.of(Kind.values()), checks.stream().map(Check::kind).toList());
    List<PlainCounts> model = PlainCounts.simulated(MODEL, data.series(), 20, 1, quantile);
    for (Check check : checks) {
      assertEquals(quantile, check.quantile());
      assertCheck(check, new PlainCounts(data.series().values(), quantile), model);
      assertFalse(check.fails());
    }
    assertEquals(1, checks.get(0).least());
    int length = checks.get(1).least();
    double few = Math.max(5, 0.08 * mean(model, c -> c.spells(1)));
    assertTrue(
        mean(model, c -> c.spells(length)) >= few && mean(model, c -> c.spells(length + 1)) < few);
    int busy = checks.get(2).least();
    assertTrue(mean(model, c -> c.busy(busy)) >= 0.05 && mean(model, c -> c.busy(busy + 1)) < 0.05);
  }

  @Test
  void aModelWithoutClustersFailsOnARecordWithThem() {
    Check spells =
        ClusterChecks.of(new WhiteNoise(), data(MODEL.frechet(4000, new Draws(5))), Samples.SERIAL)
            .get(0);
    assertEquals(4000 * 0.05 * 0.95, spells.expected(), 2);
    assertTrue(spells.fails() && spells.score() < 0);
  }

  @ParameterizedTest
  @CsvSource({
    "SPELLS, 111, 3.4, true",
    "SPELLS, 90, -3.4, true",
    "SPELLS, 110, 9, false",
    "SPELLS, 200, 3.3, false",
    "LONG_SPELLS, 128, 9, false",
    "LONG_SPELLS, 129, 9, true",
    "BUSY_STRETCHES, 78, -9, false",
    "BUSY_STRETCHES, 77, -9, true"
  })
  void aCheckFailsOnlyIfItsErrorIsBothClearAndLarge(
      Kind kind, double observed, double score, boolean fails) {
    assertEquals(fails, new Check(kind, 0.95, 1, observed, 100, score).fails());
  }

  @Test
  void aLevelLostInATieIsNotChecked() {
    double[] values = MODEL.frechet(2000, new Draws(5));
    double cap = Quantiles.of(values, 0.97)[0];
    List<Check> checks =
        ClusterChecks.of(
            MODEL,
            data(Arrays.stream(values).map(x -> Math.min(x, cap)).toArray()),
            Samples.SERIAL);
    assertEquals(List.of(0.95, 0.95, 0.95), checks.stream().map(Check::quantile).toList());
  }

  @Test
  void seasonsShorterThanAStretchHaveOnlyTheirSpellsChecked() {
    Dataset data =
        new Dataset(Samples.seasons(MODEL.frechet(2000, new Draws(5)), 50), Samples.FRECHET, 0);
    assertEquals(
        List.of(Kind.SPELLS, Kind.LONG_SPELLS, Kind.SPELLS, Kind.LONG_SPELLS),
        ClusterChecks.of(MODEL, data, Samples.SERIAL).stream().map(Check::kind).toList());
  }

  @Test
  void aLongRecordIsJudgedOnItsLatestValuesByTwentySimulations() {
    // The last 200,000 values rise 1,000 times from low to high; the earlier ones do so far
    // oftener.
    double[] values = new double[230_000];
    Arrays.setAll(values, t -> 10 + (t < 30_000 ? t % 20 * 10 : t % 200) + t * 1e-6);
    Series series = new Series(values, new int[] {10_000, 30_000, 230_000}, Calendar.NONE);
    WhiteNoise model = new WhiteNoise();
    Check spells =
        ClusterChecks.of(model, new Dataset(series, Samples.FRECHET, 0), Samples.SERIAL).get(0);
    assertEquals(1000, spells.observed());
    assertEquals(200_000 * 0.05 * 0.95, spells.expected(), 30);
    assertEquals(20, model.runs);
  }

  @Test
  void onlyADoubtfulRecordTakesAllTheSimulations() {
    WhiteNoise right = new WhiteNoise();
    double[] white = new Random(2).doubles(4000, 1, 2).toArray();
    assertTrue(
        ClusterChecks.of(right, data(white), Samples.SERIAL).stream()
            .allMatch(check -> Math.abs(check.score()) < 2));
    assertEquals(20, right.runs);
    WhiteNoise wrong = new WhiteNoise();
    Dataset clustered = data(MODEL.frechet(4000, new Draws(5)));
    Check spells = ClusterChecks.of(wrong, clustered, Samples.SERIAL).get(0);
    assertEquals(60, wrong.runs);
    assertCheck(
        spells,
        new PlainCounts(clustered.series().values(), 0.95),
        PlainCounts.simulated(wrong, clustered.series(), 60, 1, 0.95));
  }
}
