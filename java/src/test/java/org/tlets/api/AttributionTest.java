package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttributionTest {
  private static final double[][] SEASONS = Records.seasons(80, 1, 5);
  private static final List<LocalDate> DATES = Records.winters(80);
  private static final TimeSeries PLAIN = TimeSeries.of(DATES, Records.flat(SEASONS));
  private static final Map<Integer, Double> GLOBAL =
      IntStream.rangeClosed(1821, 1901)
          .boxed()
          .collect(Collectors.toMap(year -> year, year -> (year - 1821) / 80.0));
  private static final TimeSeries SERIES = PLAIN.withYearlyCovariate(GLOBAL);
  private static final GeneratorFit FIT = Tlets.fitGenerator(SERIES, Records.SERIAL);

  @Test
  void theRecordsEventIsFoundByItsYearOrItsDateOrGivenByItsLevel() {
    double[] values = Records.flat(SEASONS);
    int peak =
        IntStream.range(0, values.length)
            .filter(t -> DATES.get(t).getYear() == 1890)
            .boxed()
            .max(Comparator.comparingDouble(t -> values[t]))
            .orElseThrow();
    Attribution year = FIT.attribute(Event.Measure.inARow(1), 1890, Records.QUICK);
    assertEquals(values[peak], year.value());
    assertEquals(
        year.period(),
        FIT.attribute(Event.Measure.inARow(1), DATES.get(peak), Records.QUICK).period());
    Event event = Event.atLeast(1, values[peak]);
    assertEquals(
        FIT.ratio(event, Records.QUICK).ratio(),
        FIT.attribute(event, Records.QUICK).ratio().ratio());
    assertEquals(1 / year.ratio().second().probability().upper(), year.period().lower());
    assertEquals(1, year.change().estimate(), 0.3);
    assertEquals(
        100 / (year.value() / year.change().estimate() - 1), year.percent().estimate(), 1e-9);
    assertTrue(year.toString().contains("comes once in " + year.period()));
    assertEquals(Verdict.Outcome.REPRODUCES, year.verdict().outcome());
    LocalDate beside = DATES.get(peak % Records.DAYS == 0 ? peak + 1 : peak - 1);
    assertEquals(
        List.of("episode"),
        Records.kinds(FIT.attribute(Event.Measure.inARow(1), beside, Records.QUICK).warnings()));
    Records.assertRefused(
        "time",
        "no such event in 1700",
        () -> FIT.attribute(Event.Measure.mean(2), 1700, Records.QUICK));
  }

  @Test
  void everyProcessTakesEveryEventAndCountsItAsTheRecordDoes() {
    Event.DayQuantile cold = Event.DayQuantile.of(0.1).withYears(1830, 1860).withWindow(3, 11);
    List<Event> events =
        List.of(
            Event.Measure.total(4).below(-6),
            Event.Measure.inARow(2).inMonths(1).below(-1),
            Event.Measure.atLeast(6).below(cold),
            Event.Measure.mean(5).inMonths(12).below(cold));
    Options lower = Records.SERIAL.withSide(Options.Side.LOWER);
    GeneratorFit generator = Tlets.fitGenerator(SERIES, lower);
    assertEquals(1, generator.slopes()[0], 0.35);
    for (Fit fit : List.of(generator, Tlets.fit(SERIES, new Order(1, 0), lower))) {
      for (Event event : events) {
        Attribution answer = fit.attribute(event, Records.QUICK);
        Risk.Seen seen = answer.ratio().second().seen();
        assertEquals(event.countIn(SERIES), seen.events(), event.toString());
        assertEquals(seen.events(), seen.expected(), fit == generator ? 8 : 16, event.toString());
        assertTrue(answer.ratio().ratio().upper() < 1, answer.toString());
      }
    }
    assertEquals(
        "a mean of 5 values in a row below the day's 0.1 quantile in months [12]",
        events.get(3).toString());
  }

  @Test
  void aTableHasEachMeasureAtEachClimate() {
    List<Event.Measure> measures = List.of(Event.Measure.mean(6), Event.Measure.mean(2));
    List<ReturnLevels> table =
        FIT.returnLevels(new double[] {10}, measures, Records.QUICK.withAt(0, 1));
    assertEquals(List.of(0.0, 1.0, 0.0, 1.0), table.stream().map(ReturnLevels::at).toList());
    assertEquals("a mean of 2 values in a row", table.get(2).measure().toString());
    assertEquals(
        FIT.slopes()[0],
        table.get(1).levels().get(0).estimate() - table.get(0).levels().get(0).estimate(),
        0.05);
    assertTrue(table.get(0).levels().get(0).estimate() < table.get(2).levels().get(0).estimate());
    Records.assertRefused(
        "covariate",
        "one value",
        () -> FIT.returnLevels(new double[] {10}, 1, Records.QUICK.withAt(0, 1)));
    Records.assertRefused(
        "limit",
        "`days`",
        () ->
            FIT.returnLevels(
                new double[] {10}, Collections.nCopies(101, measures.get(0)), Records.QUICK));
  }

  @Test
  void badEventsAndYearsAreRefusedByName() {
    Map<Integer, Double> lacking = new HashMap<>(GLOBAL);
    lacking.keySet().removeAll(List.of(1830, 1831, 1832, 1890));
    Records.assertRefused(
        "covariate", "1830 to 1832, 1890.", () -> PLAIN.withYearlyCovariate(lacking));
    Records.assertRefused(
        "covariate",
        "no value for 1 to 80.",
        () -> TimeSeries.ofSeasons(SEASONS).withYearlyCovariate(GLOBAL));
    Records.assertRefused("input", "1 to 12", () -> Event.Measure.mean(2).inMonths(13));
    Records.assertRefused("input", "odd", () -> Event.DayQuantile.of(0.9).withWindow(5, 30));
    Records.assertRefused(
        "side", "lower", () -> FIT.risk(Event.Measure.mean(2).below(0), Records.QUICK));
    TimeSeries rain =
        TimeSeries.of(
            DATES, Arrays.stream(Records.flat(SEASONS)).map(x -> Math.max(0, x)).toArray());
    Records.assertRefused(
        "exceedances",
        "pile at zero",
        () -> Tlets.fit(rain, new Order(1, 0), Records.SERIAL.withSide(Options.Side.LOWER)));
  }
}
