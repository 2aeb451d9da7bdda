package org.tlets.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.question.Subjects.CERTAIN;
import static org.tlets.question.Subjects.DAYS;
import static org.tlets.question.Subjects.TRUTH;
import static org.tlets.question.Subjects.frechet;
import static org.tlets.question.Subjects.frechetLevel;
import static org.tlets.question.Subjects.kinds;
import static org.tlets.question.Subjects.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.event.Event;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.record.Covariate;
import org.tlets.work.Notice;

class WitnessTest {
  private static final Event ONE = new Event(1, false);
  private final List<Notice> notices = new ArrayList<>();

  private Witness witness(Subject subject, double above, double... at) {
    return Asking.risk(subject, ONE, above, question(4000, 2, at), notices).witness();
  }

  /** Of so many seasons the first few have the event, and the answer gives it this chance. */
  private boolean disagrees(int seasons, int events, double chance) {
    double[] values =
        IntStream.range(0, seasons * DAYS).mapToDouble(t -> t < events * DAYS ? 9 : 1).toArray();
    Subject subject = Subjects.of(Subjects.seasons(values), Samples.FRECHET, CERTAIN);
    return Asking.witness(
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
    Subject subject = frechet(80, CERTAIN);
    double[] x = subject.record().series().values();
    RiskAnswer answer = Asking.risk(subject, ONE, 6, question(4000, 2), notices);
    int plain =
        (int)
            IntStream.range(0, x.length)
                .filter(t -> x[t] > 6)
                .map(t -> t / DAYS)
                .distinct()
                .count();
    assertEquals(80, answer.witness().seasons());
    assertEquals(plain, answer.witness().events());
    assertEquals(80 * answer.simulated().probability(), answer.witness().expected(), 1e-9);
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
    double[] values = Subjects.values(101, u -> frechetLevel(1 - u));
    Arrays.setAll(values, t -> t % DAYS >= 24 || t < 20 ? Double.NaN : values[t]);
    Witness witness =
        witness(
            Subjects.of(Subjects.seasons(values), Samples.FRECHET, CERTAIN), frechetLevel(0.03));
    assertEquals(100, witness.seasons());
    assertEquals(100 * TRUTH.risk(0.03, ONE, 24), witness.expected(), 1.5);
  }

  @Test
  void eachSeasonIsExpectedAtItsOwnCovariateWhateverIsAsked() {
    Subject subject = Subjects.warming();
    double expected =
        IntStream.range(0, 200)
            .mapToDouble(
                s ->
                    TRUTH.risk(
                        subject.margins().chancesAbove(4.5, new int[1], s / 199.0 - 1)[0],
                        ONE,
                        DAYS))
            .sum();
    assertEquals(expected, witness(subject, 4.5, 10).expected(), 0.04 * expected);
    assertEquals(expected, witness(subject, 4.5, 11).expected(), 0.04 * expected);
    assertEquals(List.of(), notices);
  }

  @Test
  void eachEraIsExpectedAtItsOwnRounding() {
    double[] values = Subjects.values(1000, u -> 3 - Math.log1p(-u));
    Arrays.setAll(values, t -> t < 500 * DAYS ? Math.rint(values[t]) : values[t]);
    RiskAnswer answer =
        Asking.risk(
            Subjects.of(Subjects.seasons(values), Samples.GPD, CERTAIN),
            ONE,
            7,
            question(4000, 2),
            notices);
    double lower = TRUTH.risk(Math.exp(-4.5), ONE, DAYS) / TRUTH.risk(Math.exp(-4), ONE, DAYS);
    assertEquals(
        (1 + lower) / 2,
        answer.witness().expected() / 1000 / answer.simulated().probability(),
        0.04);
  }

  @Test
  void aWrongClusteringIsCaughtInRisksAndInLevels() {
    Subject wrong = Subjects.paper(frechet(100, new Sticky(0.95)));
    assertTrue(witness(wrong, 6).disagrees());
    List<Witness> counts =
        Asking.levels(wrong, ONE, new double[] {5, 1e4}, question(4000, 2), notices).witnesses();
    assertEquals(List.of(true, false), counts.stream().map(Witness::disagrees).toList());
    assertEquals(20, counts.get(0).expected(), 1e-9);
    assertEquals(List.of("witness", "witness"), kinds(notices));
  }

  @Test
  void aSlopeThatTheEventsDoNotFollowIsCaughtThoughTheTotalIsRight() {
    // All values warm but the highest, which are the only ones that pass the level.
    double[] values = Subjects.values(2000, u -> -Math.log1p(-u));
    double[] covariate =
        IntStream.range(0, values.length).mapToDouble(t -> t / (double) values.length).toArray();
    Arrays.setAll(values, t -> values[t] + (values[t] < 4 ? covariate[t] : 0));
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SHIFT, false);
    Witness witness =
        witness(
            Subjects.of(
                Subjects.seasons(values).with(Covariate.of(covariate, values)), rule, CERTAIN),
            5.5);
    assertTrue(witness.disagrees());
    assertTrue(
        notices.get(notices.size() - 1).message().contains("666 seasons at each end"),
        notices.toString());
  }

  @Test
  void aRecordWithFewSeasonsSaysThatItCannotCheck() {
    Question longer = new Question(new double[0], 100, 500, 2, 0.95, 1, true);
    assertEquals(
        new Witness(0, 0, 0, false),
        Asking.risk(frechet(20, CERTAIN), ONE, 6, longer, notices).witness());
    assertEquals(List.of("seasons"), kinds(notices));
  }

  @Test
  void aRecordThatIsPatchyThroughoutStillCounts() {
    double[] values = Subjects.values(20, u -> frechetLevel(1 - u));
    Arrays.setAll(values, t -> t % 2 == 0 ? Double.NaN : values[t]);
    assertEquals(
        20, witness(Subjects.of(Subjects.seasons(values), Samples.FRECHET, CERTAIN), 6).seasons());
  }

  @Test
  void aTinySimulationsErrorIsNotTakenForTheModels() {
    Subject subject = Subjects.paper(frechet(100, CERTAIN));
    Witness witness =
        Asking.risk(subject, ONE, frechetLevel(0.03), question(1, 2), notices).witness();
    assertEquals(100 * TRUTH.risk(0.03, ONE, DAYS), witness.expected(), 3);
  }
}
