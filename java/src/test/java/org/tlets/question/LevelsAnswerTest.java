package org.tlets.question;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;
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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.event.Event;
import org.tlets.interval.Bounds;
import org.tlets.record.Observations;
import org.tlets.record.Series;
import org.tlets.work.Notice;

class LevelsAnswerTest {
  private static final Event ONE = new Event(1, true);
  private final List<Notice> notices = new ArrayList<>();

  private LevelsAnswer levels(Subject subject, Question question, double... periods) {
    return Asking.levels(subject, ONE, periods, question, notices);
  }

  private static double width(LevelsAnswer answer) {
    Bounds bounds = answer.asked().get(0).bounds();
    return bounds.upper() - bounds.lower();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "4, false", "1, true", "4, true"})
  void levelsAreTheMarkovChains(int days, boolean paper) {
    Subject subject = paper ? Subjects.paper(frechet(20, CERTAIN)) : frechet(20, CERTAIN);
    Event event = new Event(days, true);
    double[] periods = {100, 2, 10};
    LevelsAnswer answer = Asking.levels(subject, event, periods, question(60_000, 2), notices);
    double[] tolerances = {0.05, 0.015, 0.02};
    for (int k = 0; k < periods.length; k++) {
      LevelsAnswer.Level level = answer.asked().get(k);
      assertEquals(periods[k], level.period());
      double exact = frechetLevel(TRUTH.chanceFor(periods[k], event, DAYS));
      assertEquals(0, Math.log(level.level() / exact), tolerances[k], "Period " + periods[k]);
    }
    LevelsAnswer.Level commonest = answer.curve().get(0);
    assertEquals(frechetLevel(TRUTH.chanceFor(1.1, event, DAYS)), commonest.level(), 0.05);
    assertEquals(Double.NaN, answer.at());
    assertEquals(DAYS, answer.seasonLength());
    assertEquals(List.of(), notices);
  }

  /**
   * The line's slope rests on a few dozen hits, so only the median over seeds is near the truth.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void beyondTheSimulationLevelsFollowALine(boolean paper) {
    Subject subject = paper ? Subjects.paper(frechet(20, CERTAIN)) : frechet(20, CERTAIN);
    double exact = frechetLevel(TRUTH.chanceFor(5000, ONE, DAYS));
    double[] errors = new double[15];
    for (int seed = 0; seed < errors.length; seed++) {
      Question question = new Question(new double[0], 0, 5000, 2, 0.95, seed, true);
      List<LevelsAnswer.Level> asked = levels(subject, question, 5e3, 5e4, 5e5).asked();
      double growth = asked.get(1).level() / asked.get(0).level();
      assertEquals(growth, asked.get(2).level() / asked.get(1).level(), 1e-3);
      assertTrue(growth < Math.sqrt(10) + 1e-3, "A Fréchet(2) level grows as the period's root");
      errors[seed] = Math.log(asked.get(0).level() / exact);
    }
    Arrays.sort(errors);
    assertEquals(0, errors[7], 0.1);
  }

  @Test
  void theCurveRunsEvenlyToTwiceTheRecordOrTheLongestPeriod() {
    assertArrayEquals(
        new double[] {1.1, 1.4, 2, 4, 5, 8, 16, 32, 64, 128, 256, 512},
        periods(levels(frechet(255, CERTAIN), question(500, 2), 5)).distinct().toArray());
    assertEquals(
        300, periods(levels(frechet(20, CERTAIN), question(500, 2), 300)).max().orElseThrow());
  }

  private static DoubleStream periods(LevelsAnswer answer) {
    return answer.curve().stream().mapToDouble(level -> Math.rint(level.period() * 1e6) / 1e6);
  }

  @Test
  void theRecordsOwnMaximaAreCounted() {
    Subject subject = frechet(20, CERTAIN);
    double[] x = subject.record().series().values();
    double[] plain =
        IntStream.range(0, 20)
            .mapToDouble(
                s ->
                    IntStream.range(s * DAYS, (s + 1) * DAYS - 1)
                        .mapToDouble(t -> Math.min(x[t], x[t + 1]))
                        .max()
                        .orElseThrow())
            .sorted()
            .toArray();
    assertArrayEquals(
        plain,
        Asking.levels(subject, new Event(2, true), new double[] {5}, question(500, 2), notices)
            .maxima());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void levelsAndMaximaMoveWithTheCovariate(boolean paper) {
    Subject subject = paper ? Subjects.paper(Subjects.warming()) : Subjects.warming();
    LevelsAnswer past = levels(subject, Subjects.bestFit(2000, 2, 10), 10);
    LevelsAnswer today = levels(subject, Subjects.bestFit(2000, 2), 10);
    assertEquals(10, past.at());
    assertEquals(11, today.at());
    assertEquals(-Math.log(TRUTH.chanceFor(10, ONE, DAYS)), past.asked().get(0).level(), 0.3);
    double rise = today.asked().get(0).level() - past.asked().get(0).level();
    assertEquals(2, rise, 0.35);
    assertEquals(rise, today.maxima()[100] - past.maxima()[100], 1e-6);
  }

  @Test
  void eachReplicateDrawsItsTailFromThePosterior() {
    assertEquals(
        0, width(levels(Subjects.paper(Subjects.repeated(0)), question(3000, 20), 50)), 1e-9);
    assertTrue(
        width(levels(Subjects.paper(Subjects.repeated(Double.NaN)), question(3000, 20), 50)) > 0.1);
  }

  @Test
  void replicatesRefitTheClustering() {
    // The fit is far stickier than its data, whose refits ask for a higher level.
    LevelsAnswer.Level level =
        levels(Subjects.paper(frechet(60, new Sticky(0.9))), question(8000, 10), 5).asked().get(0);
    assertEquals(frechetLevel(new Sticky(0.9).chanceFor(5, ONE, DAYS)), level.level(), 0.15);
    assertEquals(level.level(), level.bounds().lower());
    assertEquals(frechetLevel(TRUTH.chanceFor(5, ONE, DAYS)), level.bounds().upper(), 0.7);
  }

  @Test
  void lostReplicatesGetAWarning() {
    levels(Subjects.paper(Subjects.fragile(frechet(20, CERTAIN))), question(500, 8), 5);
    levels(Subjects.fragile(frechet(20, CERTAIN)), question(500, 40), 5);
    assertEquals(List.of("exceedances", "exceedances"), kinds(notices));
    assertTrue(notices.get(0).message().startsWith("Only 6 of 8"));
    assertTrue(notices.get(1).message().startsWith("Only 30 of 40"));
  }

  @Test
  void ranksGiveNoLevelBeyondTheRecordsLength() {
    Subject ranks =
        Subjects.of(Subjects.seasons(Subjects.values(40, u -> u)), Samples.RANKS, CERTAIN);
    assertEquals(
        1 - TRUTH.chanceFor(2, ONE, DAYS),
        levels(ranks, question(2000, 2), 2, 10).asked().get(0).level(),
        0.02);
    assertRefused("`period` of 41 is beyond", () -> levels(ranks, question(2000, 2), 41));
  }

  @Test
  void ranksOfAnUndatedRecordGiveNoneEither() {
    Subject ranks =
        Subjects.of(
            Observations.of(Series.of(Subjects.values(40, u -> u))), Samples.RANKS, CERTAIN);
    Question question = new Question(new double[0], 60, 500, 2, 0.95, 1, true);
    assertEquals(20, levels(ranks, question, 20).asked().get(0).period());
    assertRefused("`period` of 21 is beyond", () -> levels(ranks, question, 21));
  }

  @Test
  void aWholeSeasonInARowHasTheLevelOfIndependentDays() {
    Question whole = new Question(new double[0], 400, 4000, 2, 0.95, 1, false);
    double level =
        Asking.levels(
                frechet(200, new Sticky(0)), new Event(400, true), new double[] {5}, whole, notices)
            .asked()
            .get(0)
            .level();
    assertEquals(frechetLevel(Math.pow(0.2, 1.0 / 400)), level, 0.005);
  }

  @Test
  void aSpellThatNoSimulationHasIsRefused() {
    Subject loose = Subjects.paper(frechet(20, new Sticky(0)));
    Question endless = new Question(new double[0], 400, 300, 2, 0.95, 1, true);
    assertRefused(
        "Too few simulated seasons",
        () -> Asking.levels(loose, new Event(400, true), new double[] {5}, endless, notices));
  }
}
