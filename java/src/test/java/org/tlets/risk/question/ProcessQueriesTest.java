package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;
import org.tlets.Samples;
import org.tlets.data.Amounts;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.margins.MarginRule;
import org.tlets.margins.model.MarginModel;
import org.tlets.process.resample.Bootstrap;
import org.tlets.risk.event.Measure;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** Which estimator answers, and what an answer advises. None of it needs a simulation. */
class ProcessQueriesTest extends EventCases {
  private static final MarginRule SEASONAL =
      new MarginRule(MarginRule.Tail.GPD, 0.975, 14, Double.NaN);
  private static final List<LocalDate> DATES = Dated.days(2001, 6);
  private static final Observations DATED = Dated.of(DATES, Samples.gaussian(DATES.size(), 0, 1));

  private static EventQuery query(ProcessModel model, Measure measure) {
    return EventQuery.on(model, measure, QUESTION);
  }

  private static ProcessModel lower(DoubleUnaryOperator quantile) {
    Observations record = ProcessModels.seasons(ProcessModels.values(60, quantile));
    return ProcessModels.of(Amounts.lowerSide(record), Samples.GPD, ProcessModels.CERTAIN);
  }

  private static ProcessModel dated(MarginRule rule) {
    return ProcessModels.of(DATED, rule, ProcessModels.CERTAIN);
  }

  @Test
  void ordinaryAndDryLevelsAreCountedAndOthersSimulated() {
    Measure day = of(1, Measure.Statistic.EACH);
    ProcessModel cold = lower(u -> Math.log(u / (1 - u)));
    ProcessModel flow = lower(u -> Math.exp(3 * u * u * u) + u);
    ProcessModel rain = lower(u -> Math.max(0, -10 * Math.log1p(-u) - 5));
    assertInstanceOf(SimulationEstimator.class, query(cold, day).estimator());
    assertInstanceOf(SimulationEstimator.class, query(flow, day).estimator());
    assertInstanceOf(DrySpellEstimator.class, query(rain, day).estimator());
    assertInstanceOf(
        SimulationEstimator.class, query(cold, of(9, Measure.Statistic.EACH)).estimator());
    assertInstanceOf(
        DrySpellEstimator.class, query(cold, of(10, Measure.Statistic.EACH)).estimator());
    assertEquals(Double.POSITIVE_INFINITY, query(cold, day).ceiling());
    assertEquals(0, query(rain, day).ceiling());
  }

  @Test
  void aTailHoldsFortyValuesOrItsShareButNoMoreThanFifteenPerCent() {
    assertEquals(0.975, ProcessQueries.tailQuantile(0.975, 10_000, 0));
    assertEquals(0.96, ProcessQueries.tailQuantile(0.975, 1000, 0), 1e-12);
    assertEquals(0.9, ProcessQueries.tailQuantile(0.975, 1000, 0.1), 1e-12);
    assertEquals(0.85, ProcessQueries.tailQuantile(0.975, 100, 0), 1e-12);
  }

  @Test
  void theRemedyIsOneThatTheFitHasNotTried() {
    Measure day = of(1, Measure.Statistic.EACH);
    String look = "Look for a break, a trend or a cycle in the record";
    assertEquals("Try fit_generator().", query(ProcessModels.paper(dated(SEASONAL)), day).remedy());
    assertTrue(query(dated(Samples.GPD), day).remedy().contains("a yearly cycle"));
    assertEquals(
        look + ", or ask about the event's own `months`.", query(dated(SEASONAL), day).remedy());
    assertEquals(
        look + ".", query(dated(SEASONAL), of(1, Measure.Statistic.EACH, 5, 6, 7, 8)).remedy());
    assertEquals(
        look + ".", query(ProcessModels.exponential(40, ProcessModels.CERTAIN), day).remedy());
  }

  @Test
  void anEventMustSuitTheRecord() {
    Measure day = of(1, Measure.Statistic.EACH);
    assertRefused("this fit is to one record", () -> query(dated(SEASONAL), day.withSites(2)));
    assertRefused(
        "this fit is to one record", () -> dated(SEASONAL).measured(day.withSites(2), QUESTION));
    ProcessModel undated = ProcessModels.exponential(40, ProcessModels.CERTAIN);
    assertRefused("`months`", () -> query(undated, of(1, Measure.Statistic.EACH, 7)));
    assertEquals(ProcessModels.DAYS, undated.measured(day, QUESTION).season().length());
  }

  @Test
  void aModelIsOfOneRecordUnderOneRuleAndKeepsWhatItHasFitted() {
    ProcessModel model = ProcessModels.exponential(40, ProcessModels.CERTAIN);
    Observations record = model.record();
    assertTrue(model.isOf(record, Samples.GPD));
    assertFalse(model.isOf(record, Samples.RANKS));
    assertFalse(model.isOf(record.asDry(), Samples.GPD));
    assertFalse(model.isOf(ProcessModels.seasons(ProcessModels.values(40, u -> u)), Samples.GPD));
    Workers others = new Workers(2);
    MarginModel margins = model.margins();
    Bootstrap replicates = model.replicates();
    ProcessModel resumed = model.resumed(record, others);
    assertSame(others, resumed.workers());
    assertSame(margins, resumed.margins());
    assertSame(replicates, resumed.replicates());
    assertSame(
        model.on(record, Samples.RANKS).margins(), model.on(record, Samples.RANKS).margins());
    assertNotSame(
        model.on(record, Samples.RANKS).margins(), model.on(record, Samples.GPD).margins());
  }

  @Test
  void aLeftoverTrendGetsTheRemedyThatSuitsTheFit() {
    double[] values = ProcessModels.values(200, u -> -Math.log1p(-u));
    Arrays.setAll(values, t -> values[t] + 3.0 * t / values.length);
    double[] other = IntStream.range(0, values.length).mapToDouble(t -> t / 30 % 2).toArray();
    Observations seasons = ProcessModels.seasons(values);
    assertRemedy("such as `covariate = \"time\"`.", seasons, Samples.GPD);
    assertRemedy("such as its time.", Observations.of(Series.of(values)), Samples.GPD);
    assertRemedy("in their own units, with a trend.", seasons, Samples.FRECHET);
    assertRemedy(
        "have another form.",
        seasons.with(Covariates.of(Covariate.of(Covariate.UNNAMED, other, values))),
        ProcessModels.warming().data().rule());
  }

  private static void assertRemedy(String remedy, Observations record, MarginRule rule) {
    List<Notice> said = ProcessModels.of(record, rule, ProcessModels.CERTAIN).leftoverTrend();
    assertTrue(said.get(0).message().endsWith(remedy), said.toString());
  }
}
