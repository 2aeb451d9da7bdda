package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;
import static org.tlets.risk.question.ProcessModels.CERTAIN;
import static org.tlets.risk.question.ProcessModels.DAYS;
import static org.tlets.risk.question.ProcessModels.TRUTH;
import static org.tlets.risk.question.ProcessModels.frechet;
import static org.tlets.risk.question.ProcessModels.frechetLevel;
import static org.tlets.risk.question.ProcessModels.question;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Covariate;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.risk.event.EventRule;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Notice;

class RatioAnswerTest {
  private static final EventRule THREE = new EventRule(3, false);
  private static final ProcessModel WARMING = ProcessModels.warming();
  private final List<Notice> notices = new ArrayList<>();

  private RatioAnswer between(ProcessModel first, ProcessModel second, double... at) {
    return Asking.between(
        List.of(first, second),
        THREE,
        new double[] {4, 4},
        ProcessModels.bestFit(300, 2, at),
        2,
        notices);
  }

  private static double exact(RiskAnswer risk) {
    return TRUTH.risk(risk.simulated().expected() / DAYS, THREE, DAYS);
  }

  @Test
  void oneFitGoesFromItsFirstClimateToItsLast() {
    RatioAnswer answer = Asking.ratio(WARMING, THREE, 4, question(20_000, 20), notices);
    assertEquals(10, answer.first().at().shown());
    assertEquals(11, answer.second().at().shown());
    assertEquals(1, answer.ratio() * exact(answer.first()) / exact(answer.second()), 0.05);
    double truth = TRUTH.risk(Math.exp(-2), THREE, DAYS) / TRUTH.risk(Math.exp(-4), THREE, DAYS);
    assertTrue(answer.bounds().lower() < truth && truth < answer.bounds().upper());
    assertTrue(answer.bounds().lower() > 2, "The rise is clear");
  }

  @Test
  void twoFitsHaveTheirOwnLevelsAndSeeds() {
    ProcessModel subject = frechet(20, CERTAIN);
    double[] above = {frechetLevel(0.02), frechetLevel(0.1)};
    RatioAnswer answer =
        Asking.between(List.of(subject, subject), THREE, above, question(20_000, 4), 7, notices);
    assertEquals(
        TRUTH.risk(0.1, THREE, DAYS) / TRUTH.risk(0.02, THREE, DAYS), answer.ratio(), 0.25);
    for (int k = 0; k < 2; k++) {
      Question own = new Question(List.of(), 0, 20_000, 4, 0.95, k == 0 ? 1 : 7, true);
      assertArrayEquals(
          Asking.risk(subject, THREE, above[k], own, notices).simulated().draws(),
          (k == 0 ? answer.first() : answer.second()).simulated().draws());
    }
    assertEquals(List.of(), notices);
  }

  @Test
  void twoFitsErrorsAreIndependentAndOneFitsAreShared() {
    RatioAnswer two = between(WARMING, WARMING, 11);
    ToDoubleFunction<Bounds> width = bounds -> Math.log(bounds.upper() / bounds.lower());
    double both =
        Math.hypot(
            width.applyAsDouble(two.first().bounds()), width.applyAsDouble(two.second().bounds()));
    assertEquals(both, width.applyAsDouble(two.bounds()), 0.1 * both);
    RatioAnswer one = Asking.ratio(WARMING, THREE, 4, question(300, 2, 11, 11), notices);
    assertEquals(new Bounds(1, 1), one.bounds());
  }

  @Test
  void aChanceBeyondAnyPeriodMayBeNothing() {
    RatioAnswer rising = Asking.ratio(WARMING, THREE, 15, question(300, 2, 10, 11), notices);
    assertTrue(rising.ratio() > 3 && rising.bounds().lower() > 1);
    assertEquals(Double.POSITIVE_INFINITY, rising.bounds().upper());
    assertEquals(
        0, Asking.ratio(WARMING, THREE, 15, question(300, 2, 11, 10), notices).bounds().lower());
    RatioAnswer never = Asking.ratio(WARMING, THREE, 30, question(300, 2), notices);
    assertEquals(Double.NaN, never.ratio());
    assertEquals(new Bounds(0, Double.POSITIVE_INFINITY), never.bounds());
  }

  @Test
  void eachFitIsAskedAtItsOwnValue() {
    RatioAnswer answer = between(WARMING, WARMING, 10, 11);
    assertEquals(10, answer.first().at().shown());
    assertEquals(11, answer.second().at().shown());
    double rise = answer.second().simulated().expected() / answer.first().simulated().expected();
    assertEquals(2, Math.log(rise), 0.4);
    assertEquals(10.5, between(WARMING, WARMING, 10.5).second().at().shown());
    assertEquals(11, between(WARMING, WARMING).first().at().shown());
  }

  @Test
  void onlyAFitWithATrendTakesAValue() {
    ProcessModel flat = frechet(20, CERTAIN);
    RatioAnswer answer = between(flat, WARMING, 10.5);
    assertEquals(Double.NaN, answer.first().at().shown());
    assertEquals(10.5, answer.second().at().shown());
    assertRefused("has no trend", () -> between(flat, flat, 10.5));
    assertRefused("one for each fit", () -> between(WARMING, WARMING, 1, 2, 3));
    assertRefused("two climates", () -> Asking.ratio(flat, THREE, 4, question(9, 2), notices));
  }

  @Test
  void unlikeSeasonsOrStepsAreRefused() {
    ProcessModel own = frechet(20, CERTAIN);
    between(like(own, 31, 1), like(own, 30, 1.02));
    assertEquals(List.of(), notices);
    assertRefused("30 and 33 days", () -> between(like(own, 30, 1), like(own, 33, 1)));
    assertRefused("unlike time steps", () -> between(like(own, 30, 1), like(own, 30, 7)));
  }

  private static ProcessModel like(ProcessModel subject, int length, double stepDays) {
    Observations record =
        new Observations(
            subject.record().series(),
            new Season(new int[length]),
            length,
            stepDays,
            Covariate.NONE);
    return ProcessModels.of(record, Samples.FRECHET, CERTAIN);
  }
}
