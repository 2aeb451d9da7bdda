package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;

class YearlyFitTest {
  private static final Options STEADY = Options.defaults().withoutTrend();
  private static final Query QUERY = Query.of(1);
  private static final Query BEST = QUERY.withPredictive(false);
  private static final Event.Measure VALUE = Event.Measure.inARow(1);

  private static Map<Integer, Double> years(int count, IntToDoubleFunction value) {
    Map<Integer, Double> byYear = new TreeMap<>();
    IntStream.range(0, count).forEach(t -> byYear.put(1951 + t, value.applyAsDouble(t)));
    return byYear;
  }

  private static double gev(Random random, double shape) {
    return Math.expm1(-shape * Math.log(-Math.log(random.nextDouble()))) / shape;
  }

  private static Interval level(Fit fit, double period, Query query) {
    return fit.returnLevels(new double[] {period}, 1, query).levels().get(0);
  }

  private static YearlyFit fit(
      Map<Integer, Double> values, YearlyFit.Family family, Options options) {
    return Tlets.fitYearly(TimeSeries.ofYears(values), family, options);
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(TletsException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aNormalsPredictiveLevelAndItsMeansIntervalAreStudents() {
    Random random = new Random(1);
    Map<Integer, Double> values = years(15, t -> 3 * random.nextGaussian());
    double[] x = values.values().stream().mapToDouble(value -> value).toArray();
    double mean = Vectors.sum(x) / 15;
    double spread = Math.sqrt(Spread.variance(x));
    TDistribution student = new TDistribution(14);
    YearlyFit fit = fit(values, YearlyFit.Family.NORMAL, STEADY);
    assertEquals(
        mean + student.inverseCumulativeProbability(0.99) * spread * Math.sqrt(16 / 15.0),
        level(fit, 100, QUERY).estimate(),
        0.01 * spread);
    assertEquals(
        mean + 2.326348 * spread * Math.sqrt(14 / 15.0), level(fit, 100, BEST).estimate(), 1e-4);
    assertEquals(
        mean + student.inverseCumulativeProbability(0.975) * spread / Math.sqrt(15),
        fit.coefficients().get(0).upper(),
        0.02 * spread);
    assertEquals(
        -7.5 * (Math.log(2 * Math.PI * spread * spread * 14 / 15) + 1), fit.logLikelihood(), 1e-7);
  }

  @Test
  void aGumbelsBestFitSolvesItsLikelihoodEquations() {
    Random random = new Random(2);
    Map<Integer, Double> values = years(40, t -> 100 + 30 * gev(random, 1e-9));
    List<Interval> found = fit(values, YearlyFit.Family.GUMBEL, STEADY).coefficients();
    double[] z =
        values.values().stream()
            .mapToDouble(x -> (x - found.get(0).estimate()) / found.get(1).estimate())
            .toArray();
    assertEquals(1, Arrays.stream(z).map(one -> Math.exp(-one)).average().orElseThrow(), 1e-4);
    assertEquals(
        1, Arrays.stream(z).map(one -> one - one * Math.exp(-one)).average().orElseThrow(), 1e-4);
  }

  @ParameterizedTest
  @EnumSource(YearlyFit.Family.class)
  void aLevelsRiskIsOneInItsPeriodOnEitherSide(YearlyFit.Family family) {
    Random random = new Random(3);
    Map<Integer, Double> values =
        years(400, t -> 50 + 20 * random.nextDouble() + 20 * random.nextDouble());
    for (Query query : List.of(QUERY, BEST)) {
      YearlyFit high = fit(values, family, STEADY);
      YearlyFit low = fit(values, family, STEADY.withSide(Options.Side.LOWER));
      assertEquals(
          0.02,
          high.risk(VALUE.above(level(high, 50, query).estimate()), query).probability().estimate(),
          1e-6);
      assertEquals(
          0.02,
          low.risk(VALUE.below(level(low, 50, query).estimate()), query).probability().estimate(),
          1e-6);
      assertEquals(50 + 20 * Math.sqrt(0.2), level(low, 10, query).estimate(), 3);
    }
  }

  @Test
  void levelsFollowAChangeOfUnit() {
    Random random = new Random(4);
    Map<Integer, Double> values = years(30, t -> gev(random, 0.2));
    Interval own = level(fit(values, YearlyFit.Family.GEV, STEADY), 100, QUERY);
    Interval other =
        level(
            fit(years(30, t -> 1e6 * values.get(1951 + t) - 5e7), YearlyFit.Family.GEV, STEADY),
            100,
            QUERY);
    assertEquals(own.estimate(), (other.estimate() + 5e7) / 1e6, 1e-3);
    assertEquals(own.upper(), (other.upper() + 5e7) / 1e6, 1e-2);
  }

  @Test
  void twoCovariatesScaleFloodsEachByItsOwnSlope() {
    Random random = new Random(5);
    Map<Integer, Double> warming = years(600, t -> t / 599.0);
    Map<Integer, Double> ocean = years(600, t -> 0.5 * t / 599.0 + random.nextGaussian());
    TimeSeries series =
        TimeSeries.ofYears(
                years(
                    600,
                    t ->
                        (100 + 30 * gev(random, 0.1))
                            * Math.exp(0.4 * warming.get(1951 + t) - 0.2 * ocean.get(1951 + t))))
            .withYearlyCovariate("nino", ocean)
            .withYearlyCovariate("gmst", warming);
    YearlyFit fit = Tlets.fitYearly(series, YearlyFit.Family.GEV, Options.defaults());
    assertEquals(0.1, fit.coefficients().get(2).estimate(), 0.06);
    assertEquals(-0.2, fit.coefficients().get(3).estimate(), 0.03);
    assertEquals(0.4, fit.coefficients().get(4).estimate(), 0.1);
    // By default only the covariate that rises steadily differs.
    Attribution found = fit.attributePeriod(VALUE, 20, QUERY);
    assertEquals(
        100 * Math.expm1(fit.coefficients().get(4).estimate()), found.percent().estimate(), 1e-6);
    assertEquals(new Interval(20, 20, 20), found.period());
    assertEquals(0.05, found.ratio().second().probability().upper(), 1e-6);
    List<Risk> risks =
        fit.risks(
            VALUE.above(200),
            QUERY.withClimates(List.of(series.climateOf(1951), new double[] {Double.NaN, 1})));
    assertEquals(fit.risk(VALUE.above(200), QUERY).probability(), risks.get(1).probability());
    assertRefused("no value for 1900", () -> series.climateOf(1900));
  }

  @Test
  void aSpanOfYearsSharesTheFitsError() {
    Random random = new Random(6);
    YearlyFit fit = fit(years(20, t -> random.nextGaussian()), YearlyFit.Family.NORMAL, STEADY);
    Event event = VALUE.above(2);
    double best = fit.risk(event, BEST).probability().estimate();
    double mean = fit.risk(event, QUERY).probability().estimate();
    assertEquals(
        1 - Math.pow(1 - best, 30), fit.riskDuring(event, 30, BEST).probability().estimate(), 1e-9);
    assertEquals(mean, fit.riskDuring(event, 1, QUERY).probability().estimate(), 1e-7);
    assertTrue(
        fit.riskDuring(event, 30, QUERY).probability().estimate()
            < 0.95 * (1 - Math.pow(1 - mean, 30)));
  }

  @Test
  void historicalFloodsNarrowAndMoveARareLevel() {
    Random random = new Random(7);
    TimeSeries series = TimeSeries.ofYears(years(25, t -> 100 + 40 * gev(random, 0.1)));
    // The true 100-year level is 334, and 5 of 500 years pass it.
    var history =
        new YearlyFit.History(
            Map.of(1500, 340.0, 1600, 360.0, 1700, 385.0, 1800, 420.0, 1900, 500.0),
            334,
            1451,
            1950);
    Interval alone = level(Tlets.fitYearly(series, YearlyFit.Family.GEV, STEADY), 100, QUERY);
    Interval both =
        level(Tlets.fitYearly(series, YearlyFit.Family.GEV, history, STEADY), 100, QUERY);
    assertEquals(334, both.estimate(), 25);
    assertTrue(both.upper() - both.lower() < (alone.upper() - alone.lower()) / 2);
    assertRefused(
        "under its own level",
        () ->
            Tlets.fitYearly(
                series,
                YearlyFit.Family.GEV,
                new YearlyFit.History(Map.of(1900, 300.0), 334, 1851, 1950),
                STEADY));
    assertRefused(
        "count twice",
        () ->
            Tlets.fitYearly(
                series,
                YearlyFit.Family.GEV,
                new YearlyFit.History(Map.of(), 334, 1851, 1960),
                STEADY));
    assertRefused(
        "not among its `years`",
        () ->
            Tlets.fitYearly(
                series,
                YearlyFit.Family.GEV,
                new YearlyFit.History(Map.of(1700, 400.0), 334, 1851, 1950),
                STEADY));
  }

  @Test
  void aRiverThatRunsDryIsCensoredAtZero() {
    Random random = new Random(8);
    YearlyFit fit =
        fit(
            years(400, t -> Math.max(0, 1 + 2 * random.nextGaussian())),
            YearlyFit.Family.NORMAL,
            STEADY.withSide(Options.Side.LOWER));
    assertEquals(
        Normal.cdf(-0.5), fit.risk(VALUE.below(0.001), QUERY).probability().estimate(), 0.04);
    assertEquals(2, fit.coefficients().get(1).estimate(), 0.2);
    assertEquals(0, level(fit, 10, QUERY).estimate());
  }

  @Test
  void runsAddWhatTheyDoNotShare() {
    Random random = new Random(9);
    Map<Integer, Double> shared = years(40, t -> random.nextGaussian());
    DoubleUnaryOperator width =
        own -> {
          List<TimeSeries> runs =
              IntStream.range(0, 16)
                  .mapToObj(
                      run ->
                          TimeSeries.ofYears(
                              years(
                                  40,
                                  t ->
                                      Math.sqrt(1 - own) * shared.get(1951 + t)
                                          + Math.sqrt(own) * random.nextGaussian())))
                  .toList();
          Interval mean =
              Tlets.fitYearly(TimeSeries.ofRuns(runs), YearlyFit.Family.NORMAL, STEADY)
                  .coefficients()
                  .get(0);
          return mean.upper() - mean.lower();
        };
    double one = 2 * 1.96 / Math.sqrt(40);
    assertEquals(one / 4, width.applyAsDouble(1), 0.05 * one);
    assertEquals(one, width.applyAsDouble(0.05), 0.25 * one);
    Interval single = fit(shared, YearlyFit.Family.NORMAL, STEADY).coefficients().get(0);
    assertEquals(single.upper() - single.lower(), width.applyAsDouble(0), 1e-9);
  }

  @Test
  void yearsThatRememberAndRunsThatKeepApartWidenAMeansInterval() {
    Random random = new Random(13);
    double[] level = {0};
    Map<Integer, Double> persistent =
        years(400, t -> level[0] = 0.6 * level[0] + 0.8 * random.nextGaussian());
    Interval mean = fit(persistent, YearlyFit.Family.NORMAL, STEADY).coefficients().get(0);
    // An AR(1) mean has (1 + 0.6) / (1 - 0.6) times the variance.
    assertEquals(2 * 1.96 * Math.sqrt(4 / 400.0), mean.upper() - mean.lower(), 0.08);
    // Gaps between the years leave a run's own level as all that its values share.
    List<TimeSeries> runs =
        IntStream.range(0, 20)
            .mapToObj(
                run ->
                    TimeSeries.ofYears(
                        years(
                            60,
                            t -> t % 2 == 0 ? run % 2 - 0.5 + random.nextGaussian() : Double.NaN)))
            .toList();
    mean =
        Tlets.fitYearly(TimeSeries.ofRuns(runs), YearlyFit.Family.NORMAL, STEADY)
            .coefficients()
            .get(0);
    assertEquals(2 * 2.09 * Math.sqrt((0.25 + 1 / 30.0) / 20), mean.upper() - mean.lower(), 0.08);
  }

  @Test
  void simulationsHaveTheFittedTrendAndTheRecordsGaps() {
    Random random = new Random(10);
    TimeSeries series =
        TimeSeries.ofYears(
            years(50, t -> t == 7 ? Double.NaN : 0.2 * t - 5 + random.nextGaussian()));
    List<double[]> records =
        Tlets.fitYearly(series, YearlyFit.Family.NORMAL, Options.defaults()).simulate(200, 1);
    assertEquals(Double.NaN, records.get(3)[7]);
    assertEquals(
        9.8, records.stream().mapToDouble(one -> one[49] - one[0]).average().orElseThrow(), 1);
  }

  @Test
  void aWrongFamilyAndAnIgnoredTrendAreNamed() {
    Random random = new Random(11);
    assertEquals(
        Verdict.Outcome.FAILS,
        fit(years(100, t -> gev(random, 0.5)), YearlyFit.Family.NORMAL, STEADY)
            .verdict()
            .outcome());
    YearlyFit rising =
        fit(years(60, t -> 0.05 * t + random.nextGaussian()), YearlyFit.Family.NORMAL, STEADY);
    assertEquals(Verdict.Outcome.REPRODUCES, rising.verdict().outcome());
    assertTrue(rising.verdict().warnings().get(0).toString().contains("more extreme with time"));
  }

  @Test
  void badInputNamesItsCause() {
    Random random = new Random(12);
    Map<Integer, Double> values = years(30, t -> random.nextGaussian());
    assertRefused(
        "too few years",
        () -> fit(years(9, t -> random.nextGaussian()), YearlyFit.Family.GEV, STEADY));
    assertRefused("1 different value", () -> fit(years(30, t -> 5), YearlyFit.Family.GEV, STEADY));
    assertRefused("needs positive values", () -> fit(values, YearlyFit.Family.LOGNORMAL, STEADY));
    assertRefused(
        "nothing within a year",
        () -> fit(values, YearlyFit.Family.GEV, STEADY).risk(Event.inARow(3, 1), QUERY));
    TimeSeries twice =
        TimeSeries.ofYears(values)
            .withYearlyCovariate("a", years(30, t -> t))
            .withYearlyCovariate("free", years(30, t -> random.nextGaussian()))
            .withYearlyCovariate("b", years(30, t -> 3 - 2.0 * t));
    assertRefused(
        "all but fix `a` and `b`,",
        () -> Tlets.fitYearly(twice, YearlyFit.Family.GEV, Options.defaults()));
  }
}
