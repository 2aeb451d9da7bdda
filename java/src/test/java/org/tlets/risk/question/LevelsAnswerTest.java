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
import static org.tlets.risk.question.ProcessModels.kinds;
import static org.tlets.risk.question.ProcessModels.question;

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
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.risk.event.EventRule;
import org.tlets.util.interval.Bounds;
import org.tlets.util.work.Notice;

class LevelsAnswerTest {
  private static final EventRule ONE = new EventRule(1, true);
  private final List<Notice> notices = new ArrayList<>();

  private LevelsAnswer levels(ProcessModel subject, Question question, double... periods) {
    return Asking.levels(subject, ONE, periods, question, notices);
  }

  private static double width(LevelsAnswer answer) {
    Bounds bounds = answer.asked().get(0).bounds();
    return bounds.upper() - bounds.lower();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "4, false", "1, true", "4, true"})
  void levelsAreTheMarkovChains(int days, boolean paper) {
    ProcessModel subject = paper ? ProcessModels.paper(frechet(20, CERTAIN)) : frechet(20, CERTAIN);
    EventRule event = new EventRule(days, true);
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
    assertEquals(Double.NaN, answer.at().shown());
    assertEquals(DAYS, answer.seasonLength());
    assertEquals(List.of(), notices);
  }

  /**
   * The line's slope rests on a few dozen hits, so only the median over seeds is near the truth.
   */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void beyondTheSimulationLevelsFollowALine(boolean paper) {
    ProcessModel subject = paper ? ProcessModels.paper(frechet(20, CERTAIN)) : frechet(20, CERTAIN);
    double exact = frechetLevel(TRUTH.chanceFor(5000, ONE, DAYS));
    double[] errors = new double[15];
    for (int seed = 0; seed < errors.length; seed++) {
      Question question = new Question(List.of(), 0, 5000, 2, 0.95, seed, true);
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
    ProcessModel subject = frechet(20, CERTAIN);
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
        Asking.levels(subject, new EventRule(2, true), new double[] {5}, question(500, 2), notices)
            .maxima());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void levelsAndMaximaMoveWithTheCovariate(boolean paper) {
    ProcessModel subject =
        paper ? ProcessModels.paper(ProcessModels.warming()) : ProcessModels.warming();
    LevelsAnswer past = levels(subject, ProcessModels.bestFit(2000, 2, 10), 10);
    LevelsAnswer today = levels(subject, ProcessModels.bestFit(2000, 2), 10);
    assertEquals(10, past.at().shown());
    assertEquals(11, today.at().shown());
    assertEquals(-Math.log(TRUTH.chanceFor(10, ONE, DAYS)), past.asked().get(0).level(), 0.3);
    double rise = today.asked().get(0).level() - past.asked().get(0).level();
    assertEquals(2, rise, 0.35);
    assertEquals(rise, today.maxima()[100] - past.maxima()[100], 1e-6);
  }

  @Test
  void anUnknownShapeWidensARareLevelsInterval() {
    ProcessModel free = ProcessModels.exponential(100, CERTAIN);
    ProcessModel fixed =
        ProcessModels.of(free.record(), new MarginRule(MarginRule.Tail.GPD, 0.975, -1, 0), CERTAIN);
    double known = width(levels(ProcessModels.paper(fixed), question(3000, 20), 500));
    assertTrue(width(levels(ProcessModels.paper(free), question(3000, 20), 500)) > 2 * known);
  }

  @Test
  void lostReplicatesGetAWarning() {
    levels(ProcessModels.paper(ProcessModels.fragile(frechet(20, CERTAIN))), question(500, 8), 5);
    levels(ProcessModels.fragile(frechet(20, CERTAIN)), question(500, 40), 5);
    assertEquals(List.of("exceedances", "exceedances"), kinds(notices));
    assertTrue(notices.get(0).message().startsWith("Only 18 of 24"));
    assertTrue(notices.get(1).message().startsWith("Only 30 of 40"));
  }

  @Test
  void ranksGiveNoLevelBeyondTheRecordsLength() {
    ProcessModel ranks =
        ProcessModels.of(
            ProcessModels.seasons(ProcessModels.values(40, u -> u)), Samples.RANKS, CERTAIN);
    assertEquals(
        1 - TRUTH.chanceFor(2, ONE, DAYS),
        levels(ranks, question(2000, 2), 2, 10).asked().get(0).level(),
        0.02);
    assertRefused("`period` of 41 is beyond", () -> levels(ranks, question(2000, 2), 41));
  }

  @Test
  void ranksOfAnUndatedRecordGiveNoneEither() {
    ProcessModel ranks =
        ProcessModels.of(
            Observations.of(Series.of(ProcessModels.values(40, u -> u))), Samples.RANKS, CERTAIN);
    Question question = new Question(List.of(), 60, 500, 2, 0.95, 1, true);
    assertEquals(20, levels(ranks, question, 20).asked().get(0).period());
    assertRefused("`period` of 21 is beyond", () -> levels(ranks, question, 21));
  }

  @Test
  void aWholeSeasonInARowHasTheLevelOfIndependentDays() {
    Question whole = new Question(List.of(), 400, 4000, 2, 0.95, 1, false);
    double level =
        Asking.levels(
                frechet(200, new Sticky(0)),
                new EventRule(400, true),
                new double[] {5},
                whole,
                notices)
            .asked()
            .get(0)
            .level();
    assertEquals(frechetLevel(Math.pow(0.2, 1.0 / 400)), level, 0.005);
  }
}
