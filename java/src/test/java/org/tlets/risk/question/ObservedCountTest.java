package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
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
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.risk.event.EventRule;
import org.tlets.util.work.Notice;

class ObservedCountTest {
  private static final EventRule ONE = new EventRule(1, false);
  private final List<Notice> notices = new ArrayList<>();

  private ObservedCount observed(ProcessModel subject, double above, double... at) {
    return Asking.risk(subject, ONE, above, question(4000, 2, at), notices).observed();
  }

  /** Of so many seasons the first few have the event, and the answer gives it this chance. */
  private boolean disagrees(int seasons, int events, double chance) {
    double[] values =
        IntStream.range(0, seasons * DAYS).mapToDouble(t -> t < events * DAYS ? 9 : 1).toArray();
    ProcessModel subject =
        ProcessModels.of(ProcessModels.seasons(values), Samples.FRECHET, CERTAIN);
    return Asking.observed(
            subject,
            ONE,
            new double[] {5},
            new double[] {5},
            new double[] {chance},
            question(500, 2),
            notices)
        .get(0)
        .disagrees();
  }

  @Test
  void aWholeSteadyRecordIsCountedAndExpectsTheAnswer() {
    ProcessModel subject = frechet(80, CERTAIN);
    double[] x = subject.record().series().values();
    RiskAnswer answer = Asking.risk(subject, ONE, 6, question(4000, 2), notices);
    int plain =
        (int)
            IntStream.range(0, x.length)
                .filter(t -> x[t] > 6)
                .map(t -> t / DAYS)
                .distinct()
                .count();
    assertEquals(80, answer.observed().seasons());
    assertEquals(plain, answer.observed().events());
    assertEquals(80 * answer.simulated().probability(), answer.observed().expected(), 1e-9);
    assertEquals(List.of(), notices);
  }

  /**
   * By R's pbinom, 58 seasons at 0.1 have 12 or more with the chance 0.0115, and none with 0.002.
   */
  @ParameterizedTest
  @CsvSource({
    "58, 15, 0.1, true",
    "58, 12, 0.1, true",
    "58, 11, 0.1, false",
    "58, 1, 0.1, false",
    "58, 0, 0.1, true",
    "58, 0, 0, false",
    "58, 1, 0, true",
    "58, 58, 1, false",
    "4000, 2150, 0.5, false"
  })
  void aCountDisagreesIfItIsUnlikelyAndFarOff(
      int seasons, int events, double chance, boolean clear) {
    assertEquals(clear, disagrees(seasons, events, chance));
    assertEquals(clear ? List.of("witness") : List.of(), kinds(notices));
  }

  @Test
  void gapsLowerWhatIsExpectedAndAnEmptySeasonIsLeftOut() {
    double[] values = ProcessModels.values(101, u -> frechetLevel(1 - u));
    Arrays.setAll(values, t -> t % DAYS >= 24 || t < 20 ? Double.NaN : values[t]);
    ObservedCount observed =
        observed(
            ProcessModels.of(ProcessModels.seasons(values), Samples.FRECHET, CERTAIN),
            frechetLevel(0.03));
    assertEquals(100, observed.seasons());
    assertEquals(100 * TRUTH.risk(0.03, ONE, 24), observed.expected(), 1.5);
  }

  @Test
  void eachSeasonIsExpectedAtItsOwnCovariateWhateverIsAsked() {
    ProcessModel subject = ProcessModels.warming();
    double expected =
        IntStream.range(0, 200)
            .mapToDouble(
                s ->
                    TRUTH.risk(
                        subject.margins()
                            .chancesAbove(4.5, new int[1], Climate.of(s / 199.0 - 1))[0],
                        ONE,
                        DAYS))
            .sum();
    assertEquals(expected, observed(subject, 4.5, 10).expected(), 0.04 * expected);
    assertEquals(expected, observed(subject, 4.5, 11).expected(), 0.04 * expected);
    assertEquals(List.of(), notices);
  }

  @Test
  void eachEraIsExpectedAtItsOwnRounding() {
    double[] values = ProcessModels.values(1000, u -> 3 - Math.log1p(-u));
    Arrays.setAll(values, t -> t < 500 * DAYS ? Math.rint(values[t]) : values[t]);
    RiskAnswer answer =
        Asking.risk(
            ProcessModels.of(ProcessModels.seasons(values), Samples.GPD, CERTAIN),
            ONE,
            7,
            question(4000, 2),
            notices);
    double lower = TRUTH.risk(Math.exp(-4.5), ONE, DAYS) / TRUTH.risk(Math.exp(-4), ONE, DAYS);
    assertEquals(
        (1 + lower) / 2,
        answer.observed().expected() / 1000 / answer.simulated().probability(),
        0.04);
  }

  @Test
  void aWrongClusteringIsCaughtInRisksAndInLevels() {
    ProcessModel wrong = ProcessModels.paper(frechet(100, new Sticky(0.95)));
    assertTrue(observed(wrong, 6).disagrees());
    List<ObservedCount> counts =
        Asking.levels(wrong, ONE, new double[] {5, 1e4}, question(4000, 2), notices).counts();
    assertEquals(List.of(true, false), counts.stream().map(ObservedCount::disagrees).toList());
    assertEquals(20, counts.get(0).expected(), 1e-9);
    assertEquals(List.of("witness", "witness"), kinds(notices));
  }

  @Test
  void aSlopeThatTheEventsDoNotFollowIsCaughtThoughTheTotalIsRight() {
    // All values warm but the highest, which are the only ones that pass the level.
    double[] values = ProcessModels.values(2000, u -> -Math.log1p(-u));
    double[] covariate =
        IntStream.range(0, values.length).mapToDouble(t -> t / (double) values.length).toArray();
    Arrays.setAll(values, t -> values[t] + (values[t] < 4 ? covariate[t] : 0));
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SHIFT, false);
    ObservedCount observed =
        observed(
            ProcessModels.of(
                ProcessModels.seasons(values)
                    .with(Covariates.of(Covariate.of(Covariate.UNNAMED, covariate, values))),
                rule,
                CERTAIN),
            5.5);
    assertTrue(observed.disagrees());
    assertTrue(
        notices.get(notices.size() - 1).message().contains("666 seasons at each end"),
        notices.toString());
  }

  @Test
  void aRecordWithFewSeasonsSaysThatItCannotCheck() {
    Question longer = new Question(List.of(), 100, 500, 2, 0.95, 1, true);
    assertEquals(
        new ObservedCount(0, 0, 0, false),
        Asking.risk(frechet(20, CERTAIN), ONE, 6, longer, notices).observed());
    assertEquals(List.of("seasons"), kinds(notices));
  }

  @Test
  void aRecordThatIsPatchyThroughoutStillCounts() {
    double[] values = ProcessModels.values(20, u -> frechetLevel(1 - u));
    Arrays.setAll(values, t -> t % 2 == 0 ? Double.NaN : values[t]);
    assertEquals(
        20,
        observed(ProcessModels.of(ProcessModels.seasons(values), Samples.FRECHET, CERTAIN), 6)
            .seasons());
  }

  @Test
  void aTinySimulationsErrorIsNotTakenForTheModels() {
    ProcessModel subject = ProcessModels.paper(frechet(100, CERTAIN));
    ObservedCount observed =
        Asking.risk(subject, ONE, frechetLevel(0.03), question(1, 2), notices).observed();
    assertEquals(100 * TRUTH.risk(0.03, ONE, DAYS), observed.expected(), 3);
  }

  @Test
  void aSeasonsQuietStartIsLeftOutAndMovesNoOtherDay() {
    ProcessModel whole = ProcessModels.warming();
    double[] values = whole.record().series().values().clone();
    Arrays.setAll(values, t -> t % DAYS < 5 ? Double.NaN : values[t]);
    ProcessModel subject =
        ProcessModels.of(
            whole.record().with(whole.record().series().with(values)),
            whole.data().rule(),
            CERTAIN);
    double expected =
        IntStream.range(0, 200)
            .mapToDouble(
                s ->
                    TRUTH.risk(
                        subject.margins()
                            .chancesAbove(4.5, new int[1], Climate.of(s / 199.0 - 1))[0],
                        ONE,
                        DAYS - 5))
            .sum();
    assertEquals(expected, observed(subject, 4.5, 11).expected(), 0.04 * expected);
  }
}
