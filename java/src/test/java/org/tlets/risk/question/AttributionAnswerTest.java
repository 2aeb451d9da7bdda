package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;
import org.tlets.Samples;
import org.tlets.data.Amounts;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Side;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;

class AttributionAnswerTest extends EventCases {
  private static final Measure DAY = of(1, Measure.Statistic.EACH);
  private static final Question QUICK = ProcessModels.question(1000, 2);

  /** Twelve years that warm by 2, with 14 on 10 July 2010 and 15 five days later. */
  private static ProcessModel dated() {
    List<LocalDate> days = Dated.days(2001, 12);
    double[] noise = Samples.gaussian(days.size(), 0, 1);
    double[] time = IntStream.range(0, noise.length).mapToDouble(t -> t / 4382.0).toArray();
    double[] values =
        IntStream.range(0, noise.length).mapToDouble(t -> 10 + noise[t] + 2 * time[t]).toArray();
    values[days.indexOf(LocalDate.of(2010, 7, 10))] = 14;
    values[days.indexOf(LocalDate.of(2010, 7, 15))] = 15;
    return ProcessModels.of(
        Dated.of(days, values).with(Covariates.of(Covariate.of(Covariate.UNNAMED, time, values))),
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SHIFT, false),
        new Sticky(0));
  }

  @Test
  void aDatesEventIsItsOwnThoughAGreaterOneIsNear() {
    ProcessModel model = dated();
    AttributionAnswer answer =
        AttributionAnswer.around(model, DAY, LocalDate.of(2010, 7, 10), QUICK, notices);
    assertEquals(14, answer.value());
    assertTrue(notices.get(0).message().contains("a more extreme event, of 15."));
    double change = answer.change().estimate();
    assertEquals(2, change, 0.3);
    assertEquals(100 * change / (14 - change), answer.percent().estimate(), 1e-9);
    RiskAnswer now = answer.risks().second();
    assertEquals(1, answer.period().estimate() * now.simulated().probability(), 1e-12);
    assertEquals(1, answer.period().bounds().lower() * now.bounds().upper(), 1e-12);
    assertEquals(1, answer.period().bounds().upper() * now.bounds().lower(), 1e-12);
    notices.clear();
    AttributionAnswer.around(model, DAY, LocalDate.of(2010, 7, 15), QUICK, notices);
    assertFalse(kinds().contains("episode"));
  }

  @Test
  void anAttributionNeedsATrendAndADateNeedsDates() {
    LocalDate date = LocalDate.of(2010, 7, 10);
    ProcessModel steady = ProcessModels.exponential(40, ProcessModels.CERTAIN);
    assertRefused(
        "needs two climates",
        () -> AttributionAnswer.of(steady, Asking.above(DAY, 3), QUICK, notices));
    assertRefused(
        "`on` needs a record with dates",
        () -> AttributionAnswer.around(ProcessModels.warming(), DAY, date, QUICK, notices));
    assertRefused(
        "takes one for all sites",
        () ->
            AttributionAnswer.of(
                steady, Definition.ofSites(DAY, new double[] {1, 2}, Side.UPPER), QUICK, notices));
  }

  @Test
  void aTotalsChanceInEachSeasonFollowsItsCovariateAndItsGaps() {
    ProcessModel model = ProcessModels.warming();
    Estimator totals =
        EventQuery.on(model, of(3, Measure.Statistic.TOTAL), ProcessModels.bestFit(2000, 2))
            .estimator();
    List<Climate> ends = model.record().covariates().relative(Climate.each(10, 10.5, 11), notices);
    double[] whole =
        totals.risks(15, ends).stream().mapToDouble(RiskEstimate::probability).toArray();
    List<Observations.Stretch> seasons =
        List.of(
            new Observations.Stretch(0, 30),
            new Observations.Stretch(3000, 3030),
            new Observations.Stretch(5970, 6000),
            new Observations.Stretch(5970, 5984));
    double[] level = {15};
    assertArrayEquals(
        new double[] {whole[0], whole[1], whole[2], 1 - Math.sqrt(1 - whole[2])},
        totals.inRecord(seasons, level, level, new double[1])[0],
        0.003);
    // Each of the three values rises by 2.
    assertEquals(9, totals.counterparts(15, List.of(ends.get(0), ends.get(2)))[0], 0.9);
    assertEquals(6, totals.valuesAt(ends.get(2))[0] - totals.valuesAt(ends.get(0))[0], 0.9);
  }

  @Test
  void drySpellsThatLengthenHaveALevelThatWasAsRare() {
    double[] values = ProcessModels.values(300, u -> -10 * Math.log1p(-u));
    double[] time = IntStream.range(0, values.length).mapToDouble(t -> t / 30 / 299.0).toArray();
    Arrays.setAll(values, t -> Math.max(0, values[t] - 3 - 4 * time[t]));
    Observations record =
        Amounts.lowerSide(
            ProcessModels.seasons(values)
                .with(Covariates.of(Covariate.of(Covariate.UNNAMED, time, values))));
    ProcessModel model =
        ProcessModels.of(
            record,
            new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SCALE, false),
            ProcessModels.CERTAIN);
    Measure spell = of(12, Measure.Statistic.EACH);
    // All values fell by 4, so a spell under 2 now is as rare as one under 6 was.
    AttributionAnswer answer = AttributionAnswer.of(model, below(spell, 2), QUICK, notices);
    assertHolds(-4, answer.change().estimate(), answer.change().bounds(), 1.5);
    assertFalse(kinds().contains("zero"));
    risk(model, below(spell, 1e-9));
    assertTrue(kinds().contains("zero"));
  }
}
