package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Daily values with several covariates, and of several runs. */
class RunsAndCovariatesTest {
  private static final Query QUERY = Query.of(1).withNsim(1000).withReplicates(24);
  private static final Options OPTIONS = Options.defaults();

  private static List<LocalDate> days(int years) {
    return LocalDate.of(1961, 1, 1).datesUntil(LocalDate.of(1961 + years, 1, 1)).toList();
  }

  /** Heat that peaks in January, as in the south. */
  private static double[] heat(
      List<LocalDate> dates, long seed, ToDoubleFunction<LocalDate> added) {
    Random random = new Random(seed);
    double[] values = new double[dates.size()];
    double weather = 0;
    for (int t = 0; t < values.length; t++) {
      weather = 0.6 * weather + 0.8 * random.nextGaussian();
      values[t] =
          20
              + 8 * Math.cos(2 * Math.PI * (dates.get(t).getDayOfYear() - 15) / 365)
              + 2 * weather
              + added.applyAsDouble(dates.get(t));
    }
    return values;
  }

  private static Map<Integer, Double> byYear(int years, IntToDoubleFunction value) {
    return IntStream.range(0, years)
        .boxed()
        .collect(Collectors.toMap(t -> 1961 + t, value::applyAsDouble));
  }

  @Test
  void eachCovariateHasItsOwnSlopeInEachSeason() {
    Random random = new Random(1);
    Map<Integer, Double> warming = byYear(60, t -> t / 59.0);
    Map<Integer, Double> ocean = byYear(60, t -> t / 59.0 + random.nextGaussian());
    List<LocalDate> dates = days(60);
    // The ocean warms the hot season, and cools the cold one.
    double[] values =
        heat(
            dates,
            2,
            day ->
                2 * warming.get(day.getYear())
                    + Math.cos(2 * Math.PI * (day.getDayOfYear() - 15) / 365)
                        * ocean.get(day.getYear()));
    GeneratorFit fit =
        Tlets.fitGenerator(
            TimeSeries.of(dates, values)
                .withYearlyCovariate("gmst", warming)
                .withYearlyCovariate("nino", ocean),
            OPTIONS);
    Query ofOcean =
        QUERY.withClimates(List.of(new double[] {Double.NaN, 0}, new double[] {Double.NaN, 1}));
    Attribution summer = fit.attributePeriod(Event.Measure.mean(3), 10, ofOcean);
    assertEquals(0.95, summer.change().estimate(), 0.25);
    assertEquals(
        -0.8,
        fit.attributePeriod(Event.Measure.inARow(1).inMonths(7), 10, ofOcean).change().estimate(),
        0.35);
    Attribution warmed = fit.attributePeriod(Event.Measure.inARow(1), 3, QUERY);
    assertEquals(2, warmed.change().estimate(), 0.6);
    for (Attribution one : List.of(summer, warmed)) {
      Risk.Seen seen = one.ratio().second().seen();
      assertEquals(seen.events(), seen.expected(), 2 + 2 * Math.sqrt(seen.expected()));
    }
  }

  @Test
  void drySpellsFollowEachCovariate() {
    Random random = new Random(3);
    Map<Integer, Double> warming = byYear(60, t -> t / 59.0);
    Map<Integer, Double> ocean = byYear(60, t -> random.nextDouble());
    List<LocalDate> dates = days(60);
    double[] rain =
        dates.stream()
            .mapToDouble(
                day ->
                    random.nextDouble() < 0.4 - 0.2 * ocean.get(day.getYear())
                        ? 1 - 5 * Math.log(random.nextDouble())
                        : 0)
            .toArray();
    GeneratorFit fit =
        Tlets.fitGenerator(
            TimeSeries.of(dates, rain)
                .withYearlyCovariate("gmst", warming)
                .withYearlyCovariate("nino", ocean),
            OPTIONS.withSide(Options.Side.LOWER));
    Query query = QUERY.withClimates(List.of(new double[] {0.5, 0.25}, new double[] {0.5, 0.75}));
    List<Risk> spells = fit.risks(Event.Measure.inARow(15).below(0.5), query);
    List<Risk> counts = fit.risks(Event.Measure.atLeast(256).below(0.5), query);
    for (int k = 0; k < 2; k++) {
      double dry = 0.65 + 0.1 * k;
      assertEquals(
          -Math.expm1(-351 * (1 - dry) * Math.pow(dry, 15)),
          spells.get(k).probability().estimate(),
          0.1);
      assertEquals(365 * dry, counts.get(k).expected(), 4);
    }
  }

  @Test
  void runsKeepTheirSummersWholeAndNarrowALevel() {
    List<LocalDate> dates = days(15);
    List<TimeSeries> runs =
        IntStream.range(0, 9)
            .mapToObj(run -> TimeSeries.of(dates, heat(dates, run, day -> 0)))
            .toList();
    GeneratorFit all = Tlets.fitGenerator(TimeSeries.ofRuns(runs), OPTIONS);
    Event event = Event.inARow(3, 32);
    Risk risk = all.risk(event, QUERY);
    assertEquals(9 * 14, risk.seen().seasons());
    assertEquals(runs.stream().mapToInt(event::countIn).sum(), risk.seen().events(), 2);
    ToDoubleFunction<Fit> width =
        fit -> {
          Interval level =
              fit.returnLevels(new double[] {5}, 1, QUERY.withNsim(10_000)).levels().get(0);
          return level.upper() - level.lower();
        };
    assertEquals(
        1 / 3.0,
        width.applyAsDouble(all) / width.applyAsDouble(Tlets.fitGenerator(runs.get(0), OPTIONS)),
        0.13);
    double[] simulated = all.simulate(1, 1).get(0);
    assertEquals(9 * dates.size(), simulated.length);
    assertTrue(simulated[8 * dates.size() + 14] > simulated[8 * dates.size() + 196] + 6);
  }

  @Test
  void runsThatShareTheirWeatherAddNextToNothing() {
    List<LocalDate> dates = days(20);
    double[] shared = heat(dates, 1, day -> 0);
    Random random = new Random(2);
    DoubleUnaryOperator width =
        count -> {
          List<TimeSeries> runs =
              IntStream.range(0, (int) count)
                  .mapToObj(
                      run ->
                          TimeSeries.of(
                              dates,
                              Arrays.stream(shared)
                                  .map(x -> x + 0.05 * random.nextGaussian())
                                  .toArray()))
                  .toList();
          Interval found =
              Tlets.fitGenerator(TimeSeries.ofRuns(runs), OPTIONS)
                  .risk(Event.inARow(1, 33), QUERY)
                  .probability();
          return found.upper() - found.lower();
        };
    assertEquals(1, width.applyAsDouble(6) / width.applyAsDouble(1), 0.25);
  }

  @Test
  void runsOfDifferentModelsAndAYearsEventAreRefused() {
    List<LocalDate> dates = days(12);
    IntFunction<TimeSeries> run =
        k -> TimeSeries.of(dates, heat(dates, k, day -> k == 2 ? 10 : 0)).withTimeCovariate();
    TimeSeries unlike = TimeSeries.ofRuns(List.of(run.apply(1), run.apply(2)));
    assertTrue(
        assertThrows(TletsException.class, () -> Tlets.fitGenerator(unlike, OPTIONS))
            .getMessage()
            .startsWith("Run 1 lies far below run 2"));
    GeneratorFit fit =
        Tlets.fitGenerator(TimeSeries.ofRuns(List.of(run.apply(1), run.apply(3))), OPTIONS);
    assertTrue(
        assertThrows(TletsException.class, () -> fit.attribute(Event.Measure.mean(3), 1965, QUERY))
            .getMessage()
            .contains("`period`"));
    assertTrue(
        assertThrows(
                TletsException.class,
                () -> fit.risk(Event.Measure.mean(20).inMonths(6, 7, 8).above(15), QUERY))
            .getMessage()
            .contains("reach across"));
  }
}
