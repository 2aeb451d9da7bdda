package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.api.Records.DAYS;
import static org.tlets.api.Records.QUICK;
import static org.tlets.api.Records.SERIAL;
import static org.tlets.api.Records.assertRefused;
import static org.tlets.api.Records.kinds;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

/** The questions, against counts in 20,000 more seasons of the record's own process. */
class FitTest {
  private static final double[] TRUTH = Records.maximaOfTwo(Records.seasons(20_000, 0, 2));
  private static final GeneratorFit STEADY =
      Tlets.fitGenerator(TimeSeries.ofSeasons(Records.seasons(200, 0, 1)), SERIAL.withoutWindow());
  private static final TimeSeries RISING =
      TimeSeries.of(Records.winters(200), Records.flat(Records.seasons(200, 1, 1)));
  private static final GeneratorFit WARMING =
      Tlets.fitGenerator(RISING.withTimeCovariate(), SERIAL);
  private static final Event TWO = Event.inARow(2, 2);

  private static double trueRisk(double level) {
    return Arrays.stream(TRUTH).filter(most -> most > level).count() / (double) TRUTH.length;
  }

  private static void assertHolds(double truth, Interval interval, double width) {
    assertTrue(interval.lower() < truth && truth < interval.upper(), truth + " in " + interval);
    assertTrue(interval.upper() - interval.lower() < width, interval.toString());
  }

  @Test
  void aRiskHoldsTheTruthAndHasItsVerdict() {
    Risk risk = STEADY.risk(TWO, QUICK);
    assertHolds(trueRisk(2), risk.probability(), 0.15);
    assertEquals(0.0228 * DAYS, risk.expected(), 0.2);
    assertEquals(DAYS, risk.seasonLength());
    assertEquals(Double.NaN, risk.at());
    assertEquals(Verdict.Outcome.REPRODUCES, risk.verdict().outcome());
    assertEquals(
        "Probability of at least 2 values in a row above 2 in a season: "
            + risk.probability()
            + "\nSeen in "
            + risk.seen().events()
            + " of the record's 200 seasons; the model expects "
            + Math.round(200 * risk.probability().estimate())
            + ".",
        risk.toString());
    Query best = QUICK.withPredictive(false);
    assertEquals(
        2 * STEADY.risk(TWO, best).expected(),
        STEADY.risk(TWO, best.withSeasonLength(2 * DAYS)).expected(),
        1e-9);
    Interval narrower = STEADY.risk(TWO, QUICK.withLevel(0.5)).probability();
    assertTrue(narrower.lower() > risk.probability().lower());
  }

  @Test
  void anAnswerThatTheRecordDeniesHasABadVerdictOfItsOwn() {
    // Every season has one spike, which no steady process would give.
    double[][] seasons = new double[100][];
    Arrays.setAll(seasons, s -> Samples.gaussian(100, 0, s));
    Arrays.stream(seasons).forEach(season -> season[50] = 5 + season[0] / 9);
    Fit fit =
        Tlets.fit(
            TimeSeries.ofSeasons(seasons),
            new Order(1, 0),
            Options.defaults().withMargins(Options.Margins.EMPIRICAL));
    Risk risk = fit.risk(Event.atLeast(1, 4.5), QUICK.withReplicates(5));
    assertEquals(100, risk.seen().events());
    assertTrue(risk.seen().disagrees());
    assertTrue(risk.warnings().stream().anyMatch(warning -> warning.kind().equals("witness")));
    assertEquals(Verdict.Outcome.FAILS, risk.verdict().outcome());
    assertTrue(risk.verdict().toString().contains("own count disagrees"));
    assertFalse(fit.verdict().toString().contains("own count"));
    assertTrue(
        fit.returnLevels(new double[] {1.3}, 1, QUICK.withReplicates(5))
            .verdict()
            .toString()
            .contains("own count"));
  }

  @Test
  void theRoundingAndThePredictionCanBeOverruled() {
    double[][] seasons = new double[60][];
    Arrays.setAll(
        seasons,
        s -> Arrays.stream(Samples.gaussian(90, 0, s)).map(z -> Math.rint(3 * z)).toArray());
    GeneratorFit found = Tlets.fitGenerator(TimeSeries.ofSeasons(seasons), Options.defaults());
    assertEquals(1, found.resolution());
    assertEquals(List.of(), found.warnings());
    assertArrayEquals(new double[90], found.slopes());
    assertEquals(
        0,
        Tlets.fitGenerator(TimeSeries.ofSeasons(seasons), Options.defaults().withResolution(0))
            .resolution());
    assertThrows(TletsException.class, () -> Options.defaults().withResolution(-1));
    Event far = Event.atLeast(1, 40);
    double best =
        found.risk(far, QUICK.withPredictive(false).withLevel(0.9)).probability().estimate();
    assertTrue(found.risk(far, QUICK).probability().estimate() > 1000 * best);
  }

  @Test
  void aRatioHoldsTheTruthWithinAFitAndBetweenTwo() {
    Ratio ratio = WARMING.ratio(TWO, QUICK);
    assertEquals(1821.94, ratio.first().at(), 0.01);
    assertEquals(2021.07, ratio.second().at(), 0.01);
    assertHolds(trueRisk(1) / trueRisk(2), ratio.ratio(), 5);
    Ratio between = STEADY.ratio(WARMING, TWO, QUICK.withAt(1921));
    assertHolds(trueRisk(1.5) / trueRisk(2), between.ratio(), 2);
    assertEquals(STEADY.risk(TWO, QUICK).probability(), between.first().probability());
    assertSame(WARMING.verdict(), between.second().verdict());
  }

  @Test
  void returnLevelsHoldTheTruthInEachClimate() {
    double[] periods = {20, 2};
    ReturnLevels levels = WARMING.returnLevels(periods, 2, QUICK.withAt(1822).withReplicates(19));
    assertHolds(TRUTH[19_000], levels.levels().get(0), 0.6);
    assertHolds(TRUTH[10_000], levels.levels().get(1), 0.5);
    assertHolds(TRUTH[10_000] + 1, WARMING.returnLevels(periods, 2, QUICK).levels().get(1), 0.5);
    assertArrayEquals(periods, levels.periods());
    assertEquals(1822, levels.at());
    assertEquals(DAYS, levels.seasonLength());
    assertTrue(
        levels
            .toString()
            .startsWith(
                "Once in 20 seasons: "
                    + levels.levels().get(0)
                    + ". "
                    + levels.seen().get(0)
                    + "\n"));
  }

  @Test
  void anAnswerTellsOfAWrongModelAndAnIgnoredTrend() {
    Fit brief =
        Tlets.fit(RISING, new Order(0, 1), SERIAL.withMaxLag(2).withDebias(false).withoutTrend());
    Risk risk = brief.risk(Event.atLeast(1, 2), QUICK.withNsim(200).withReplicates(2));
    assertEquals(Verdict.Outcome.FAILS, risk.verdict().outcome());
    assertEquals(List.of("trend"), kinds(risk.verdict().warnings()));
    assertTrue(kinds(risk.warnings()).containsAll(List.of("bias", "trend")));
    assertTrue(risk.toString().contains("does not reproduce the record's clusters: the "));
    assertTrue(risk.toString().contains("clear trend"));
  }

  @Test
  void aGeneratorsIntervalsSurroundItsCoefficients() {
    List<Interval> intervals = STEADY.intervals(QUICK);
    assertArrayEquals(
        STEADY.coefficients(), intervals.stream().mapToDouble(Interval::estimate).toArray());
    assertEquals(7, intervals.size());
    assertTrue(intervals.get(0).lower() < intervals.get(0).upper());
    assertTrue(STEADY.converged() && STEADY.misfit() > 0 && STEADY.misfit() < 1);
    STEADY.coefficients()[0] = -7;
    assertEquals(intervals, STEADY.intervals(QUICK));
  }

  @Test
  void threadsThatShareAFitGetOneAnswerAndSeedsDiffer() {
    TimeSeries series = TimeSeries.ofSeasons(Records.seasons(200, 0, 1));
    Fit fresh = Tlets.fitGenerator(series, Options.defaults().withoutWindow().withThreads(3));
    Interval alone = STEADY.risk(TWO, QUICK).probability();
    assertEquals(
        List.of(alone),
        IntStream.range(0, 4)
            .parallel()
            .mapToObj(k -> fresh.risk(TWO, QUICK).probability())
            .distinct()
            .toList());
    assertNotEquals(
        alone, STEADY.risk(TWO, Query.of(2).withNsim(4000).withReplicates(9)).probability());
  }

  @Test
  void anInterruptEndsAQuestionAndSpoilsNoLaterOne() {
    Interval before = STEADY.risk(TWO, QUICK).probability();
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> STEADY.risk(TWO, QUICK));
    } finally {
      Thread.interrupted();
    }
    assertEquals(before, STEADY.risk(TWO, QUICK).probability());
  }

  @Test
  void aShortRecordCanFollowTheAdviceToLowerItsTail() {
    TimeSeries brief = TimeSeries.ofSeasons(Records.seasons(7, 0, 1));
    assertRefused(
        "exceedances",
        "`quantile` in fit_margins()",
        () -> Tlets.fit(brief, new Order(1, 0), SERIAL));
    Fit fit = Tlets.fit(brief, new Order(1, 0), SERIAL.withTailQuantile(0.8).withQuantile(0.8));
    assertEquals(0.159 * DAYS, fit.risk(Event.atLeast(1, 1), QUICK).expected(), 4);
  }

  @Test
  void badQuestionsAreRefused() {
    assertRefused("input", "`days`", () -> Event.inARow(0, 1));
    assertRefused("input", "`above`", () -> Event.atLeast(1, Double.NaN));
    assertRefused("input", "only 50", () -> STEADY.risk(Event.atLeast(51, 1), QUICK));
    assertRefused("covariate", "two climates", () -> STEADY.ratio(TWO, QUICK));
    assertRefused("covariate", "no trend", () -> STEADY.risk(TWO, QUICK.withAt(1)));
    assertRefused("input", "above 1", () -> STEADY.returnLevels(new double[] {1}, 1, QUICK));
    assertRefused("input", "above 1", () -> STEADY.returnLevels(new double[0], 1, QUICK));
    assertRefused("limit", "`period`", () -> STEADY.returnLevels(new double[] {2e6}, 1, QUICK));
    assertRefused(
        "input", "`nsim`", () -> STEADY.returnLevels(new double[] {2}, 1, QUICK.withNsim(199)));
    assertRefused("input", "`at`", () -> QUICK.withAt(Double.POSITIVE_INFINITY));
    assertRefused("limit", "`nsim`", () -> QUICK.withNsim(Integer.MAX_VALUE));
    assertRefused("input", "`replicates`", () -> QUICK.withReplicates(1));
    assertRefused("input", "`season_length`", () -> QUICK.withSeasonLength(0));
    assertRefused("input", "`level`", () -> QUICK.withLevel(0));
  }
}
