package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.risk.question.ProcessModels.CERTAIN;
import static org.tlets.risk.question.ProcessModels.DAYS;
import static org.tlets.risk.question.ProcessModels.TRUTH;
import static org.tlets.risk.question.ProcessModels.bestFit;
import static org.tlets.risk.question.ProcessModels.frechet;
import static org.tlets.risk.question.ProcessModels.frechetLevel;
import static org.tlets.risk.question.ProcessModels.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.margins.MarginRule;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.season.Scenario;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** Answers that average over a fit's uncertainty, and their intervals. */
class PredictiveTest {
  private static final EventRule ONE = new EventRule(1, true);
  private static final ProcessModel SUBJECT = ProcessModels.exponential(100, TRUTH);
  private final List<Notice> notices = new ArrayList<>();

  private RiskAnswer risk(ProcessModel subject, EventRule event, double above, Question question) {
    return Asking.risk(subject, event, above, question, notices);
  }

  private LevelsAnswer.Level level(ProcessModel subject, double period, Question question) {
    return Asking.levels(subject, ONE, new double[] {period}, question, notices).asked().get(0);
  }

  @Test
  void noEstimateDependsOnTheReplicates() {
    for (int replicates : new int[] {24, 60}) {
      assertEquals(
          risk(SUBJECT, new EventRule(3, true), 5, question(2000, 2)).simulated().probability(),
          risk(SUBJECT, new EventRule(3, true), 5, question(2000, replicates))
              .simulated()
              .probability());
      assertEquals(
          level(SUBJECT, 50, question(2000, 2)).level(),
          level(SUBJECT, 50, question(2000, replicates)).level());
    }
  }

  @Test
  void aLevelsRiskIsOneInItsPeriod() {
    for (Question question : List.of(question(2000, 2), bestFit(2000, 2))) {
      for (double period : new double[] {2, 20, 500}) {
        double level = level(SUBJECT, period, question).level();
        assertEquals(
            1, period * risk(SUBJECT, ONE, level, question).simulated().probability(), 0.02);
      }
    }
  }

  @Test
  void doubtRaisesARareLevelButNotItsInterval() {
    LevelsAnswer.Level best = level(SUBJECT, 5000, bestFit(2000, 2));
    LevelsAnswer.Level predictive = level(SUBJECT, 5000, question(2000, 2));
    assertTrue(predictive.level() > best.level() + 0.5);
    assertEquals(best.bounds(), predictive.bounds());
    double truth = -Math.log(TRUTH.chanceFor(5000, ONE, DAYS));
    assertTrue(best.bounds().lower() < truth && truth < best.bounds().upper());
  }

  @Test
  void onlyTheBestFitCallsALevelImpossible() {
    ProcessModel bounded =
        ProcessModels.of(
            ProcessModels.seasons(ProcessModels.values(60, u -> 1 - Math.sqrt(1 - u))),
            Samples.GPD,
            CERTAIN);
    RiskAnswer predictive = risk(bounded, ONE, 1.3, question(500, 2));
    assertTrue(predictive.endpoint() < 1.3);
    assertTrue(predictive.simulated().probability() > 0);
    assertTrue(predictive.simulated().probability() <= predictive.simulated().expected());
    assertEquals(0, risk(bounded, ONE, 1.3, bestFit(500, 2)).simulated().probability());
    assertEquals(List.of("endpoint", "endpoint"), ProcessModels.kinds(notices));
    assertTrue(notices.get(0).message().contains("order of magnitude"));
    assertTrue(notices.get(1).message().contains("no chance"));
  }

  @Test
  void anEventRarerThanTheSimulationHasAChanceAndAnIntervalThatHoldsIt() {
    EventRule event = new EventRule(4, true);
    RiskAnswer answer = risk(frechet(20, CERTAIN), event, frechetLevel(1e-5), question(5000, 2));
    double exact = TRUTH.risk(1e-5, event, DAYS);
    assertEquals(0, Math.log(answer.simulated().probability() / exact), 0.7);
    assertTrue(answer.bounds().lower() < exact && exact < answer.bounds().upper());
  }

  /** The estimate of keep is binomial, and the exact risk says how much that matters. */
  @Test
  void theClusteringsUncertaintyIsCountedOnce() {
    EventRule event = new EventRule(8, true);
    double[] draws =
        risk(frechet(40, TRUTH), event, frechetLevel(0.3), question(100_000, 50))
            .simulated()
            .draws();
    double error = Math.sqrt(0.6 * 0.4 / (40 * DAYS));
    double change =
        (new Sticky(0.6 + error).risk(0.3, event, DAYS)
                - new Sticky(0.6 - error).risk(0.3, event, DAYS))
            / 2;
    assertEquals(change, Samples.deviation(draws), 0.3 * change);
  }

  /** With independent values and a known shape, a far level has the error of a mean and a count. */
  @Test
  void theTailsUncertaintyIsCountedOnce() {
    Sticky loose = new Sticky(0);
    double[] values =
        Arrays.stream(loose.simulate(400 * DAYS, new Draws(3))).map(u -> -Math.log(u)).toArray();
    ProcessModel subject =
        ProcessModels.of(
            ProcessModels.seasons(values),
            new MarginRule(MarginRule.Tail.GPD, 0.975, -1, 0),
            loose);
    Bounds bounds = level(subject, 20, question(20_000, 2)).bounds();
    double width =
        2 * 1.96 * Math.hypot(1, Math.log(0.025 / loose.chanceFor(20, ONE, DAYS))) / Math.sqrt(300);
    assertEquals(width, bounds.upper() - bounds.lower(), 0.18 * width);
  }

  @Test
  void theRecordsOwnMaximaPullAnEstimateTowardsThem() {
    // The fit is stickier than its data, so it has too few seasons with a value above the level.
    ProcessModel wrong = ProcessModels.exponential(60, new Sticky(0.75));
    double best = risk(wrong, ONE, 3.2, bestFit(4000, 2)).simulated().probability();
    RiskAnswer answer = risk(wrong, ONE, 3.2, question(4000, 2));
    double truth = TRUTH.risk(Math.exp(-3.2), ONE, DAYS);
    double counted = answer.observed().events() / 60.0;
    assertTrue(best < Math.min(truth, counted) - 0.02);
    assertTrue(answer.simulated().probability() > best + 0.02);
    assertTrue(answer.simulated().probability() < Math.max(truth, counted) + 0.04);
  }

  @Test
  void wholeNumbersGiveTheRiskOfTheirUpperEdgeUnderEitherKindOfFit() {
    double[] values = ProcessModels.values(2000, u -> Math.rint(3 - 1.5 * Math.log1p(-u)));
    ProcessModel rounded = ProcessModels.of(ProcessModels.seasons(values), Samples.GPD, CERTAIN);
    for (ProcessModel subject : List.of(rounded, ProcessModels.paper(rounded))) {
      RiskAnswer answer = risk(subject, ONE, 10, question(20_000, 2));
      assertEquals(10.5, answer.trueLevel(), 1e-9);
      assertEquals(1, answer.simulated().probability() / TRUTH.risk(Math.exp(-5), ONE, DAYS), 0.12);
    }
  }

  @Test
  void picksFollowTheWeightsInAnOrderOfTheirOwn() {
    double[] weights = {0, 0.5, 0.125, 0, 0.375, 0, 0, 0};
    int[] picks = PosteriorRisk.picks(weights, new Draws(1));
    assertArrayEquals(new int[] {1, 1, 1, 1, 2, 4, 4, 4}, Arrays.stream(picks).sorted().toArray());
    assertFalse(Arrays.equals(picks, PosteriorRisk.picks(weights, new Draws(2))));
  }

  /** A run of 200 such seasons expects 20 values above the level, and the event needs 30. */
  @Test
  void aSpellThatIsLongerThanARunsShareCanOccur() {
    Sticky slow = new Sticky(0.97);
    EventRule event = new EventRule(30, true);
    double[][] chances = {Vectors.filled(8000, 1.25e-5)};
    long hits =
        Scenario.count(
            List.of(new Scenario(slow, chances)), event, 8000, new Draws(1), new Workers(2))[0][0];
    assertEquals(8000 * slow.risk(1.25e-5, event, 8000), (double) hits, 5);
  }
}
