package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.process.sites.PlainSites;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

class SitesFitTest {
  private static final double[][] RAIN = PlainSites.rain(3, 30, 1);
  private static final List<LocalDate> DATES =
      IntStream.range(0, 3000)
          .mapToObj(t -> LocalDate.of(1991 + t / 100, 6, 1).plusDays(t % 100))
          .toList();
  private static final Query QUERY = Query.of(1).withNsim(1000).withReplicates(24);
  private static final SitesFit FIT =
      Tlets.fitSites(sites(x -> TimeSeries.of(DATES, x)), Options.defaults());

  private static Map<String, TimeSeries> sites(Function<double[], TimeSeries> series) {
    Map<String, TimeSeries> sites = new LinkedHashMap<>();
    for (int i = 0; i < RAIN.length; i++) {
      sites.put(List.of("west", "middle", "east").get(i), series.apply(RAIN[i]));
    }
    return sites;
  }

  private static String refusal(Runnable work) {
    return assertThrows(TletsException.class, work::run).getMessage();
  }

  @Test
  void aRegionalRiskHasItsCountAndVerdict() {
    double[] levels = {8, 10, 12};
    Risk risk =
        FIT.risk(Event.Measure.inARow(2).atSites(2).inMonths(6, 7, 8, 9).aboveEach(levels), QUERY);
    assertEquals(PlainSites.count(RAIN, levels, 2, 1, 2), risk.seen().events());
    assertEquals(Verdict.Outcome.REPRODUCES, risk.verdict().outcome());
    assertTrue(
        risk.toString().contains("in a row above the site's level at 2 sites or more in months"));
    assertEquals(List.of("west", "middle", "east"), FIT.names());
    assertEquals(8, FIT.coefficients().length);
    // The true chi is 0.31.
    assertEquals(0.31, FIT.chi(0.95)[0][2], 0.1);
    assertEquals("Joint process of 3 sites", FIT.toString());
  }

  @Test
  void theSitesMeanIsWhatEventSetsCountAndAgreesWithThatSeries() {
    double[] mean =
        IntStream.range(0, 3000)
            .mapToDouble(t -> Math.rint(10 * (RAIN[0][t] + RAIN[1][t] + RAIN[2][t])) / 30)
            .toArray();
    Risk alone =
        Tlets.fitGenerator(TimeSeries.of(DATES, mean), Options.defaults())
            .risk(Event.Measure.total(3).above(40.05), QUERY);
    Risk regional = FIT.risk(Event.Measure.total(3).ofSiteMean().above(40.05), QUERY);
    double counted =
        FIT.simulate(100, false, 1).stream()
            .mapToInt(
                set ->
                    PlainSites.count(
                        new double[][] {
                          Matrices.combineRows(
                              set.values().toArray(new double[0][]), Vectors.filled(3, 1))
                        },
                        new double[] {120.15},
                        1,
                        3,
                        1))
            .average()
            .orElseThrow();
    double chance = regional.probability().estimate();
    assertEquals(counted / 30, chance, 0.035);
    assertTrue(alone.probability().lower() < chance && chance < alone.probability().upper());
    assertEquals(alone.seen().events(), regional.seen().events());
  }

  @Test
  void sitesWithOtherGapsShareTheirYearsAndTheirTrend() {
    Map<String, TimeSeries> sites = sites(x -> TimeSeries.of(DATES, x).withTimeCovariate());
    double[] late = RAIN[0].clone();
    Arrays.fill(late, 2500, 3000, Double.NaN);
    sites.put("west", TimeSeries.of(DATES, late).withTimeCovariate());
    SitesFit fit = Tlets.fitSites(sites, Options.defaults().withTrend(Options.Trend.SCALE));
    Attribution found = fit.attribute(Event.Measure.inARow(1).atSites(2), 2020, QUERY);
    assertEquals(
        IntStream.range(2900, 3000)
            .mapToDouble(t -> Math.min(RAIN[1][t], RAIN[2][t]))
            .max()
            .orElseThrow(),
        found.value());
    assertEquals(2020.7, found.ratio().second().at(), 0.05);
    Map<String, double[]> set = fit.simulate(2, true, 1).get(1);
    assertEquals(500, Arrays.stream(set.get("west"), 2500, 3000).filter(Double::isNaN).count());
    assertEquals(3000, Arrays.stream(set.get("east")).filter(Double::isFinite).count());
    assertTrue(
        refusal(() -> fit.attribute(Event.Measure.inARow(1).atSites(2).aboveEach(1, 2, 3), QUERY))
            .contains("risk_ratio()"));
  }

  @Test
  void badSitesAndEventsAreRefusedByName() {
    Map<String, TimeSeries> sites = sites(x -> TimeSeries.of(DATES, x));
    sites.put("east", TimeSeries.of(DATES, RAIN[2]).withTimeCovariate());
    assertTrue(
        refusal(() -> Tlets.fitSites(sites, Options.defaults()))
            .startsWith("Site east has another covariate"));
    sites.put("east", TimeSeries.of(RAIN[2]));
    assertTrue(
        refusal(() -> Tlets.fitSites(sites, Options.defaults()))
            .startsWith("Site east has other dates"));
    sites.put("east", TimeSeries.of(DATES, new double[3000]));
    assertTrue(
        refusal(() -> Tlets.fitSites(sites, Options.defaults()))
            .startsWith("At site east: The series is constant"));
    assertTrue(refusal(() -> Tlets.fitSites(Map.of(), Options.defaults())).contains("two sites"));
    assertTrue(refusal(() -> FIT.risk(Event.inARow(1, 5), QUERY)).contains("`sites`"));
    assertTrue(refusal(() -> Event.Measure.inARow(1).belowEach(1, 2)).contains("atSites()"));
    Event regional = Event.Measure.inARow(1).atSites(1).above(5);
    assertTrue(refusal(() -> regional.countIn(sites.get("west"))).contains("seen()"));
    assertTrue(
        refusal(
                () ->
                    Tlets.fitGenerator(sites.get("west"), Options.defaults()).risk(regional, QUERY))
            .contains("fit_sites()"));
  }
}
