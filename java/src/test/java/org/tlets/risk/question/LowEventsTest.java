package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Amounts;
import org.tlets.risk.event.Measure;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

/** Cold, low flows and dry spells, under a process that is known. */
class LowEventsTest extends EventCases {
  private static ProcessModel lower(double[] values) {
    return ProcessModels.of(
        Amounts.lowerSide(ProcessModels.seasons(values)), Samples.GPD, ProcessModels.CERTAIN);
  }

  @Test
  void theLowerSideMirrorsTheUpper() {
    double[] values = ProcessModels.values(100, u -> -Math.log1p(-u));
    ProcessModel upper =
        ProcessModels.of(ProcessModels.seasons(values), Samples.GPD, ProcessModels.CERTAIN);
    ProcessModel lower = lower(Arrays.stream(values).map(x -> -x).toArray());
    for (Measure measure : List.of(of(2, Measure.Statistic.EACH), of(3, Measure.Statistic.MEAN))) {
      assertEquals(
          risk(upper, Asking.above(measure, 4)).bounds(), risk(lower, below(measure, -4)).bounds());
      LevelsAnswer high =
          LevelsAnswer.of(upper, List.of(measure), new double[] {10}, QUESTION, notices).get(0);
      LevelsAnswer low =
          LevelsAnswer.of(lower, List.of(measure), new double[] {10}, QUESTION, notices).get(0);
      assertEquals(-high.asked().get(0).level(), low.asked().get(0).level());
      assertEquals(-high.asked().get(0).bounds().upper(), low.asked().get(0).bounds().lower());
      assertEquals(-high.maxima()[99], low.maxima()[99]);
    }
    assertEquals(-upper.simulate(1, new Draws(1))[7], lower.simulate(1, new Draws(1))[7]);
    Samples.assertRefused(
        "Ask with `below`", () -> risk(lower, Asking.above(of(1, Measure.Statistic.EACH), 1)));
    Samples.assertRefused(
        "side = \"lower\"", () -> risk(upper, below(of(1, Measure.Statistic.EACH), 1)));
  }

  @Test
  void lowAmountsNeverFallBelowZero() {
    DoubleUnaryOperator flow = u -> Math.pow(-Math.log(u), 0.7);
    ProcessModel subject = lower(ProcessModels.values(300, flow));
    LevelsAnswer levels =
        LevelsAnswer.of(
                subject,
                List.of(of(7, Measure.Statistic.MEAN)),
                new double[] {10, 1e6},
                QUESTION,
                notices)
            .get(0);
    assertHolds(
        Quantiles.of(means(ProcessModels.values(30_000, flow), 7, -1), 0.1)[0],
        levels.asked().get(0).level(),
        levels.asked().get(0).bounds(),
        0.02);
    assertTrue(levels.asked().get(1).bounds().lower() >= 0);
    assertTrue(Arrays.stream(subject.simulate(5, new Draws(1))).allMatch(x -> x >= 0));
    notices.clear();
    assertEquals(new Bounds(0, 0), risk(subject, below(of(1, Measure.Statistic.EACH), 0)).bounds());
    assertEquals(List.of("endpoint"), kinds());
  }

  @Test
  void drySpellsAreFittedAtTheLevelAsked() {
    DoubleUnaryOperator rain = u -> Math.rint(Math.max(0, -10 * Math.log1p(-u) - 5));
    double[] truth = ProcessModels.values(30_000, rain);
    ProcessModel subject = lower(ProcessModels.values(600, rain));
    double[] longest =
        IntStream.range(0, 30_000)
            .mapToDouble(
                s ->
                    IntStream.rangeClosed(30 * s, 30 * s + 12)
                        .mapToDouble(t -> Arrays.stream(truth, t, t + 18).max().orElseThrow())
                        .min()
                        .orElseThrow())
            .toArray();
    Measure spell = of(18, Measure.Statistic.EACH);
    RiskAnswer dry = risk(subject, below(spell, 1));
    assertHolds(
        Arrays.stream(longest).filter(x -> x < 1).count() / 30_000.0,
        dry.simulated().probability(),
        dry.bounds(),
        0.012);
    assertFalse(dry.fromSeasons() || dry.observed().disagrees());
    List<LevelsAnswer.Level> levels =
        LevelsAnswer.of(subject, List.of(spell), new double[] {3, 500}, QUESTION, notices)
            .get(0)
            .asked();
    assertHolds(
        Quantiles.of(longest, 1 / 3.0)[0], levels.get(0).level(), levels.get(0).bounds(), 1);
    assertEquals(0, levels.get(1).level(), 0);
    assertEquals(List.of("zero"), kinds());
    assertEquals(List.of(), subject.checks());
  }

  @Test
  void aDryTotalOfNothingIsASpellOfZerosAndGrowsWithItsLevel() {
    DoubleUnaryOperator rain = u -> Math.rint(Math.max(0, -10 * Math.log1p(-u) - 3));
    ProcessModel subject = lower(ProcessModels.values(400, rain));
    double[] truth = means(ProcessModels.values(30_000, rain), 24, -1);
    double last =
        risk(subject, below(of(24, Measure.Statistic.EACH), 0.5)).simulated().probability();
    assertEquals(
        last, risk(subject, below(of(24, Measure.Statistic.TOTAL), 0.5)).simulated().probability());
    for (double total : new double[] {5.5, 20.5, 50.5, 100.5, 400.5}) {
      RiskAnswer low = risk(subject, below(of(24, Measure.Statistic.TOTAL), total));
      double wanted = Arrays.stream(truth).filter(mean -> 24 * mean < total).count() / 30_000.0;
      assertTrue(
          low.bounds().lower() <= wanted && wanted <= low.bounds().upper(),
          low.bounds() + " " + wanted);
      assertEquals(wanted, low.simulated().probability(), 2 * Math.sqrt(wanted / 400));
      assertTrue(low.simulated().probability() > last && Double.isNaN(low.simulated().expected()));
      last = low.simulated().probability();
    }
    LevelsAnswer.Level rare =
        LevelsAnswer.of(
                subject,
                List.of(of(24, Measure.Statistic.TOTAL)),
                new double[] {20},
                QUESTION,
                notices)
            .get(0)
            .asked()
            .get(0);
    // Counting gives the 20th of the 400 seasons, and an interval from about the 12th to the 29th.
    double[] own = IndexSort.sorted(means(ProcessModels.values(400, rain), 24, -1));
    assertArrayEquals(
        new double[] {24 * own[11], 24 * own[19], 24 * own[28]},
        new double[] {rare.bounds().lower(), rare.level(), rare.bounds().upper()},
        5);
    assertEquals(List.of(), kinds());
  }
}
