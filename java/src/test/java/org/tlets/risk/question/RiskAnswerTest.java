package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;
import static org.tlets.risk.question.ProcessModels.CERTAIN;
import static org.tlets.risk.question.ProcessModels.DAYS;
import static org.tlets.risk.question.ProcessModels.TRUTH;
import static org.tlets.risk.question.ProcessModels.frechet;
import static org.tlets.risk.question.ProcessModels.frechetLevel;
import static org.tlets.risk.question.ProcessModels.kinds;
import static org.tlets.risk.question.ProcessModels.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Season;
import org.tlets.margins.MarginRule;
import org.tlets.risk.event.EventRule;
import org.tlets.util.work.Notice;

class RiskAnswerTest {
  private static final EventRule THREE = new EventRule(3, false);
  private final List<Notice> notices = new ArrayList<>();

  private RiskAnswer risk(ProcessModel subject, double above, Question question) {
    return Asking.risk(subject, THREE, above, question, notices);
  }

  @ParameterizedTest
  @CsvSource({"1, false, 0.01", "6, false, 0.1", "4, true, 0.1", "2, true, 0.3"})
  void aRiskIsTheMarkovChains(int least, boolean inARow, double chance) {
    EventRule event = new EventRule(least, inARow);
    RiskAnswer answer =
        Asking.risk(frechet(60, TRUTH), event, frechetLevel(chance), question(20_000, 8), notices);
    double exact = TRUTH.risk(chance, event, DAYS);
    assertEquals(exact, answer.simulated().probability(), 0.008);
    assertEquals(chance * DAYS, answer.simulated().expected(), 1e-9);
    assertTrue(answer.bounds().lower() < exact && exact < answer.bounds().upper());
    assertEquals(DAYS, answer.seasonLength());
    assertEquals(Double.NaN, answer.at().shown());
    assertEquals(List.of(), notices);
  }

  @Test
  void aSeasonOfAnotherLengthHasItsOwnRisk() {
    Question longer = new Question(List.of(), 70, 10_000, 2, 0.95, 1, true);
    RiskAnswer answer = risk(frechet(20, CERTAIN), frechetLevel(0.05), longer);
    assertEquals(TRUTH.risk(0.05, THREE, 70), answer.simulated().probability(), 0.012);
    assertEquals(70, answer.seasonLength());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withNothingElseUncertainTheDrawsHaveTheSimulationsError(boolean paper) {
    ProcessModel subject = paper ? ProcessModels.paper(frechet(20, CERTAIN)) : frechet(20, CERTAIN);
    RiskEstimate result =
        Asking.partOfRatio(subject, THREE, frechetLevel(0.05), question(4000, 150), notices)
            .get(0)
            .simulated();
    double p = result.probability();
    double binomial = Math.sqrt(p * (1 - p) / 4000);
    assertEquals(binomial, Samples.deviation(result.draws()), 0.15 * binomial);
    assertEquals(p, Samples.mean(result.draws()), 0.25 * binomial);
  }

  @Test
  void aRiskFollowsTheTrendAndByDefaultIsTodays() {
    ProcessModel subject = ProcessModels.warming();
    for (double at : new double[] {10, 11}) {
      RiskAnswer answer = risk(subject, 4, question(10_000, 2, at));
      double chance = answer.simulated().expected() / DAYS;
      assertEquals(2 * (at - 10) - 4, Math.log(chance), 0.3);
      assertEquals(TRUTH.risk(chance, THREE, DAYS), answer.simulated().probability(), 0.012);
      assertEquals(at, answer.at().shown());
    }
    RiskAnswer today = risk(subject, 4, question(500, 2));
    assertEquals(11, today.at().shown());
    assertEquals(risk(subject, 4, question(500, 2, 11)).bounds(), today.bounds());
    assertEquals(List.of(), notices);
    risk(subject, 4, question(500, 2, 12));
    assertEquals(List.of("extrapolation"), kinds(notices));
  }

  @Test
  void aLevelBeyondTheEndpointHasNoChanceAndAWarning() {
    Observations uniform = ProcessModels.seasons(ProcessModels.values(100, u -> u));
    ProcessModel subject =
        ProcessModels.of(uniform, new MarginRule(MarginRule.Tail.GPD, 0.9, -1, -0.9), CERTAIN);
    RiskAnswer answer = risk(ProcessModels.paper(subject), 1.2, question(500, 4));
    assertEquals(0, answer.simulated().probability());
    assertEquals(1, answer.endpoint(), 0.02);
    assertEquals(0, answer.bounds().lower());
    assertEquals(notices, answer.beyondEndpoint());
    assertEquals(List.of("endpoint"), kinds(notices));
  }

  @Test
  void ranksSayNothingBeyondTheData() {
    double[] values = ProcessModels.values(20, u -> u);
    ProcessModel subject = ProcessModels.of(ProcessModels.seasons(values), Samples.RANKS, CERTAIN);
    double top = Arrays.stream(values).max().orElseThrow();
    assertRefused("beyond the data", () -> risk(subject, top, question(100, 2)));
    assertEquals(
        Arrays.stream(values).filter(value -> value > 0.5).count() / 20.0,
        risk(subject, 0.5, ProcessModels.bestFit(100, 2)).simulated().expected(),
        0.2);
  }

  @Test
  void anEventNeedsRoomInItsSeason() {
    EventRule long31 = new EventRule(DAYS + 1, false);
    assertRefused(
        "a season has only 30",
        () -> Asking.risk(frechet(20, CERTAIN), long31, 1, question(100, 2), notices));
  }

  @Test
  void anAnswerOwnsUpToLostReplicatesFewBlocksAndATrend() {
    risk(ProcessModels.paper(ProcessModels.fragile(frechet(20, CERTAIN))), 3, question(100, 8));

    risk(frechet(4, CERTAIN), 3, question(100, 2));
    Observations rising = ProcessModels.warming().record().with(Covariates.NONE);
    risk(ProcessModels.of(rising, Samples.GPD, CERTAIN), 3, question(100, 2));
    assertEquals(List.of("exceedances", "blocks", "seasons", "trend"), kinds(notices));
  }

  @Test
  void daysThatDoNotCountAddNoRisk() {
    int[] days = IntStream.range(0, 50).map(day -> day < 12 || day > 41 ? -1 : 0).toArray();
    ProcessModel subject = frechet(20, CERTAIN);
    EventRule one = new EventRule(1, false);
    RiskEstimate result =
        new SimulationEstimator(subject, one, new Season(days), ProcessModels.bestFit(70_000, 2))
            .risks(frechetLevel(0.03), List.of(Climate.REFERENCE))
            .get(0);
    assertEquals(TRUTH.risk(0.03, one, DAYS), result.probability(), 0.004);
  }
}
