package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.process.diagnosis.LeftoverTrend;
import org.tlets.util.numerics.Vectors;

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
    Call call =
        new Call(operation)
            .with("x", trend ? WARMING : X)
            .with("seasonEnds", ENDS)
            .with("window", "none");
    return trend
        ? call.with("trend", "shift")
            .with("covariateSteps", TIME)
            .with("covariateMarks", 0, -1, -1, 0)
        : call;
  }

  private static Call ask(String operation, boolean trend) {
    Call fit = of("fitGenerator", trend);
    return of(operation, trend)
        .with("family", "generator")
        .with("par", fit.get("coefficients"))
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
        .with("nsim", 5000);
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
    assertEquals(
        risk.get("risks.probability")[1] / risk.get("risks.probability")[0],
        risk.first("ratio.ratio"));
    for (int k = 0; k < 2; k++) {
      double level = 2.2 - k;
      double truth = Arrays.stream(maxima(TRUTH)).filter(m -> m > level).count() / 20_000.0;
      assertEquals(0, Math.log(risk.get("risks.probability")[k] / truth), 0.4 - 0.3 * k);
      double[] draws = Arrays.copyOfRange(risk.get("risks.draws"), 20 * k, 20 * k + 20);
      assertEquals(risk.get("risks.probability")[k], Samples.mean(draws), Samples.deviation(draws));
    }
  }

  @Test
  void returnLevelsAreQuantilesOfTheSeasonsMaxima() {
    Call call = ofSpells("returnLevels", false).with("periods", 2, 10, 2000).with("consecutive", 1);
    double[] levels = call.get("levels.return_level");
    double[] maxima = maxima(TRUTH);
    assertEquals(3, levels.length);
    assertEquals(maxima[10_000], levels[0], 0.06);
    assertEquals(maxima[18_000], levels[1], 0.08);
    assertEquals(maxima[19_990], levels[2], 0.4);
    assertArrayEquals(maxima(X), call.get("answers.maxima"));
  }

  @Test
  void aTrendIsNoticedOnlyWhileItIsLeftIn() {
    assertEquals(List.of(), ask("verdict", true).texts("ignored_trend"));
    assertTrue(LeftoverTrend.of(new Dataset(Series.of(WARMING), Samples.GPD, 0)).isClear());
  }

  @Test
  void spellsJoinAcrossDipsButNotGaps() {
    Call call =
        new Call("spells")
            .with("x", 2, 0, 3, Double.NaN, 5, 0, 0, 2, 2)
            .with("seasonEnds", 8, 9)
            .with("above", 1)
            .with("dip", 1)
            .with("shortest", 1);
    assertArrayEquals(new double[] {1, 5, 8, 9}, call.get("spells.start"));
    assertArrayEquals(new double[] {3, 5, 8, 9}, call.get("spells.end"));
    assertArrayEquals(new double[] {3, 4, 1, 1}, call.get("spells.excess"));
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
              .with("indexQuantile", 0.98)
              .with("replicates", 99)
              .with("seed", 1)
              .with("level", 0.95);
      assertEquals(0.5, call.first("index.estimate"), 0.05);
      assertEquals(call.first("index.estimate"), Samples.mean(call.get("draws")), 0.02);
    }
    Call own =
        ask("simulatedIndex", false)
            .with("indexMethod", "kgaps")
            .with("k", 1)
            .with("indexQuantile", 0.95)
            .with("replicates", 9)
            .with("level", 0.95);
    assertEquals(own.first("observed"), Samples.mean(own.get("draws")), 0.04);
  }

  @Test
  void marginsGiveTheirRefitsAndChecks() {
    Call refits =
        of("marginRefits", true).with("replicates", 30).with("level", 0.95).with("seed", 1);
    double lower = refits.get("ends.lower")[2];
    double upper = refits.get("ends.upper")[2];
    assertTrue(lower < 1 && 1 < upper, "The slope is 1");
    assertEquals(4 * Math.sqrt(refits.get("covariance")[8]), upper - lower, 0.1);
    Call checks = of("marginChecks", true);
    double shape = of("fitGenerator", true).get("terms.estimate")[2];
    assertEquals(shape, checks.first("shape"));
    assertEquals(shape, checks.get("stability.shape")[4]);
    assertEquals(shape, of("marginTerms", true).get("terms.estimate")[2]);
    assertEquals(checks.get("excesses")[125], checks.get("expected")[125], 0.05);
  }

  @Test
  void aBatchBuildsEachSeriesRecordAndGivesItsOwnRisk() {
    Call batch =
        new Call("riskMany")
            .with("x", WARMING)
            .with("seasonSizes", Vectors.filled(200, DAYS))
            .with("covariate", TIME)
            .with("window", "none")
            .with("1.x", new double[X.length])
            .with("1.at", 0)
            .with("2.at", -1)
            .with("3.at", -0.2)
            .with("above", 1.5)
            .with("days", 3)
            .with("replicates", 20)
            .with("nsim", 5000)
            .with("seed", 1);
    assertArrayEquals(new double[] {2, 3}, batch.get("risks.series"));
    assertArrayEquals(new double[] {-1, -0.2}, batch.get("risks.at"));
    Call alone = ofSpells("risk", true).with("above", 1.5).with("at", -0.2);
    for (String column :
        List.of("risks.probability", "risks.lower", "risks.upper", "seen.events")) {
      assertEquals(alone.first(column), batch.get(column)[1], column);
    }
  }

  @Test
  void twoFitsOfARatioKeepTheirOwnLevels() {
    Call ratio = ofSpells("ratio", false).with("1.above", 2).with("2.above", 1).with("seed", 1, 2);
    Call second = ofSpells("risk", false).with("above", 1).with("seed", 2);
    assertArrayEquals(
        second.get("risks.probability"), Arrays.copyOfRange(ratio.get("risks.probability"), 1, 2));
    assertEquals(0.0228 * DAYS, ratio.first("risks.expected"), 0.2);
  }

  @Test
  void aKeptFitAnswersAsANewOneDoesAndAFailedJobKeepsNothing() {
    Call kept = ofSpells("risk", true).with("above", 2.2);
    Call fresh = ofSpells("risk", true).with("above", 2.2).with("threads", 1);
    Call failing = ofSpells("risk", true).with("above", 2.2).with("sites", 2);
    Call earlier = ofSpells("returnLevels", true).with("periods", 10);
    KeptFits.forget();
    assertEquals(Bridge.DONE, earlier.state());
    double[] answer = kept.get("risks.probability");
    assertEquals(1, KeptFits.count());
    assertEquals(Bridge.FAILED, failing.state());
    assertEquals(0, KeptFits.count());
    assertArrayEquals(answer, fresh.get("risks.probability"));
  }

  @Test
  void theSameCoefficientsUnderAnyOtherSettingAreAnotherFit() {
    Call fit = of("fitGenerator", false);
    Supplier<Call> plain =
        () ->
            new Call("simulate")
                .with("x", X)
                .with("family", "generator")
                .with("par", fit.get("coefficients"))
                .with("point", fit.get("point"))
                .with("count", 1)
                .with("seed", 1);
    for (Call other :
        List.of(
            plain.get().with("tail_quantile", 0.9),
            plain.get().with("margins", "empirical"),
            plain.get().with("shape", 0),
            plain.get().with("blocks", 7),
            plain.get().with("resolution", 0.5),
            plain.get().with("scale", "constant"),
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

  @Test
  void aBatchOfYearlyValuesFitsEachAsItWouldBeAlone() {
    double[] years = IntStream.range(1961, 2021).asDoubleStream().toArray();
    double[] steady = new Random(1).doubles(60).map(u -> 30 - Math.log(-Math.log(u))).toArray();
    double[] rising = IntStream.range(0, 60).mapToDouble(t -> steady[t] + 0.1 * t).toArray();
    Call batch =
        new Call("levelsMany")
            .with("distribution", "gumbel")
            .with("seasonYears", years)
            .with("1.x", steady)
            .with("2.x", rising)
            .with("periods", 50)
            .with("days", 1)
            .with("seed", 1);
    double level = 30 - Math.log(-Math.log(0.98));
    assertArrayEquals(new double[] {level, level + 5.9}, batch.get("levels.return_level"), 0.8);
    assertArrayEquals(new double[] {0, 1}, batch.get("climate.changes"));
    assertArrayEquals(new double[] {2020, 2020}, batch.get("climate.at"));
    assertArrayEquals(new double[] {60, 60}, batch.get("fit.n"));
  }
}
