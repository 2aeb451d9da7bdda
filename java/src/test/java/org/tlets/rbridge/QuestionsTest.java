package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.process.diagnosis.LeftoverTrend;

/** The questions through the bridge, on Gaussian seasons whose truths can be counted. */
class QuestionsTest {
  private static final int DAYS = 50;
  private static final double[] X = Samples.gaussian(200 * DAYS, 0.7, 1);
  private static final double[] TRUTH = Samples.gaussian(20_000 * DAYS, 0.7, 2);
  private static final double[] ENDS =
      IntStream.rangeClosed(1, 200).mapToDouble(s -> s * DAYS).toArray();
  private static final double[] TIME =
      IntStream.range(0, X.length).mapToDouble(t -> (t / DAYS) / 199.0 - 1).toArray();
  private static final double[] WARMING = MathArrays.ebeAdd(X, TIME);

  private static Call of(String operation, boolean trend) {
    Call call = new Call(operation).with("x", trend ? WARMING : X).with("seasonEnds", ENDS);
    return trend
        ? call.with("trend", "shift").with("covariate", TIME).with("covariateMarks", 0, -1, -1, 0)
        : call;
  }

  private static Call ask(String operation, boolean trend) {
    Call fit = of("fitGenerator", trend);
    return of(operation, trend)
        .with("family", "generator")
        .with("par", fit.get("par"))
        .with("point", fit.get("point"))
        .with("misfit", fit.get("misfit"))
        .with("seed", 1);
  }

  private static Call ofSpells(String operation, boolean trend) {
    return ask(operation, trend)
        .with("days", 3)
        .with("season", new double[DAYS])
        .with("level", 0.95)
        .with("replicates", 20)
        .with("count", 5000);
  }

  /** Each season's highest level that three days in a row reach, in order. */
  private static double[] maxima(double[] x) {
    return IntStream.range(0, x.length / DAYS)
        .mapToDouble(
            s ->
                IntStream.range(s * DAYS, (s + 1) * DAYS - 2)
                    .mapToDouble(t -> Math.min(x[t], Math.min(x[t + 1], x[t + 2])))
                    .max()
                    .orElseThrow())
        .sorted()
        .toArray();
  }

  @Test
  void spellsInARowFollowTheTrend() {
    Call risk = ofSpells("ratio", true).with("above", 1.2).with("consecutive", 1).with("at", -1, 0);
    assertEquals(risk.get("probability")[3] / risk.get("probability")[0], risk.first("ratio"));
    for (int k = 0; k < 2; k++) {
      double level = 2.2 - k;
      double truth = Arrays.stream(maxima(TRUTH)).filter(m -> m > level).count() / 20_000.0;
      assertEquals(0, Math.log(risk.get("probability")[3 * k] / truth), 0.4 - 0.3 * k);
      double[] draws = Arrays.copyOfRange(risk.get("draws"), 20 * k, 20 * k + 20);
      assertEquals(risk.get("probability")[3 * k], Samples.mean(draws), Samples.deviation(draws));
    }
  }

  @Test
  void returnLevelsAreQuantilesOfTheSeasonsMaxima() {
    Call call = ofSpells("returnLevels", false).with("periods", 2, 10, 2000);
    double[] levels = call.get("levels");
    double[] maxima = maxima(TRUTH);
    assertEquals(9, levels.length);
    assertEquals(maxima[10_000], levels[0], 0.06);
    assertEquals(maxima[18_000], levels[3], 0.08);
    assertEquals(maxima[19_990], levels[6], 0.4);
    assertArrayEquals(maxima(X), call.get("maxima"));
  }

  @Test
  void aTrendIsNoticedOnlyWhileItIsLeftIn() {
    assertEquals("", ask("verdict", true).messages());
    assertTrue(LeftoverTrend.of(new Dataset(Series.of(WARMING), Samples.GPD, 0)).isClear());
  }

  @Test
  void spellsJoinAcrossDipsButNotGaps() {
    Call call =
        new Call("spells")
            .with("x", 2, 0, 3, Double.NaN, 5, 0, 0, 2, 2)
            .with("seasonEnds", 8, 9)
            .with("above", 1)
            .with("dip", 1);
    assertArrayEquals(new double[] {1, 5, 8, 9}, call.get("start"));
    assertArrayEquals(new double[] {3, 5, 8, 9}, call.get("end"));
    assertArrayEquals(new double[] {3, 4, 1, 1}, call.get("excess"));
  }

  @Test
  void aMovingMaximumOfTwoHasAnIndexOfAHalf() {
    double[] z = Samples.gaussian(40_001, 0, 3);
    double[] x = IntStream.range(0, 40_000).mapToDouble(t -> Math.max(z[t], z[t + 1])).toArray();
    for (String method : List.of("kgaps", "intervals")) {
      Call call =
          new Call("extremalIndex")
              .with("x", x)
              .with("indexMethod", method)
              .with("k", 1)
              .with("quantile", 0.98)
              .with("count", 99)
              .with("seed", 1)
              .with("level", 0.95);
      assertEquals(0.5, call.first("index"), 0.05);
      assertEquals(call.first("index"), Samples.mean(call.get("draws")), 0.02);
    }
    Call own =
        ask("simulatedIndex", false)
            .with("indexMethod", "kgaps")
            .with("k", 1)
            .with("count", 9)
            .with("level", 0.95);
    assertEquals(own.first("observed"), Samples.mean(own.get("draws")), 0.04);
  }

  @Test
  void marginsGiveTheirRefitsAndChecks() {
    Call refits = of("marginRefits", true).with("count", 30).with("level", 0.95).with("seed", 1);
    double[] ends = refits.get("ends");
    assertTrue(ends[4] < 1 && 1 < ends[5], "The slope is 1");
    assertEquals(4 * Math.sqrt(refits.get("covariance")[8]), ends[5] - ends[4], 0.1);
    Call checks = of("tailChecks", false).with("quantiles", 0.975, 0.9999);
    assertArrayEquals(of("margins", false).get("shape"), checks.get("shape"), 1e-9);
    assertEquals(checks.get("excesses")[125], checks.get("model")[125], 0.05);
  }

  @Test
  void aBatchGivesEachSeriesItsOwnRiskAtItsOwnValue() {
    Call batch =
        of("riskMany", true)
            .with("1.x", new double[X.length])
            .with("1.at", 0)
            .with("2.at", -1)
            .with("3.at", -0.2)
            .with("above", 1.5)
            .with("days", 3)
            .with("season", new double[DAYS])
            .with("level", 0.95)
            .with("replicates", 20)
            .with("count", 5000)
            .with("seed", 1);
    assertArrayEquals(new double[] {2, 3}, batch.get("series"));
    Call alone = ofSpells("risk", true).with("above", 1.5).with("at", -0.2);
    assertArrayEquals(alone.get("probability"), Arrays.copyOfRange(batch.get("probability"), 3, 6));
    assertArrayEquals(new double[] {-1, -0.2}, batch.get("at"));
  }

  @Test
  void twoFitsOfARatioKeepTheirOwnLevels() {
    Call ratio = ofSpells("ratio", false).with("1.above", 2).with("2.above", 1).with("seed", 1, 2);
    Call second = ofSpells("risk", false).with("above", 1).with("seed", 2);
    assertArrayEquals(
        second.get("probability"), Arrays.copyOfRange(ratio.get("probability"), 3, 6));
    assertEquals(0.0228 * DAYS, ratio.first("expected"), 0.2);
  }

  @Test
  void aKeptFitAnswersAsANewOneDoesAndAFailedJobKeepsNothing() {
    Call kept = ofSpells("risk", true).with("above", 2.2);
    Call fresh = ofSpells("risk", true).with("above", 2.2).with("threads", 1);
    Call failing = ofSpells("risk", true).with("above", 2.2).with("sites", 2);
    Call earlier = ofSpells("returnLevels", true).with("periods", 10);
    KeptFits.forget();
    assertEquals(Bridge.DONE, earlier.state());
    double[] answer = kept.get("probability");
    assertEquals(1, KeptFits.count());
    assertEquals(Bridge.FAILED, failing.state());
    assertEquals(0, KeptFits.count());
    assertArrayEquals(answer, fresh.get("probability"));
  }

  @Test
  void theSameCoefficientsUnderAnyOtherSettingAreAnotherFit() {
    Call fit = of("fitGenerator", false);
    Supplier<Call> plain =
        () ->
            new Call("simulate")
                .with("x", X)
                .with("family", "generator")
                .with("par", fit.get("par"))
                .with("point", fit.get("point"))
                .with("count", 1)
                .with("seed", 1);
    for (Call other :
        List.of(
            plain.get().with("tailQuantile", 0.9),
            plain.get().with("tail", "empirical"),
            plain.get().with("shape", 0),
            plain.get().with("blocks", 7),
            plain.get().with("resolution", 0.5),
            plain.get().with("seasonalScale", 1),
            plain.get().with("side", "lower"),
            plain.get().with("seasonEnds", ENDS),
            plain.get().with("season", new double[DAYS]),
            plain.get().with("seasonSpan", DAYS),
            plain.get().with("stepDays", 1))) {
      KeptFits.forget();
      assertEquals(Bridge.DONE, plain.get().state());
      assertEquals(Bridge.DONE, other.state(), other.messages());
      assertEquals(2, KeptFits.count());
    }
  }
}
