package org.tlets.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.util.numerics.Normal;

class PooledFitTest {
  private static final Options STEADY = Options.defaults().withoutTrend();
  private static final int YEARS = 40;

  /** Entry [site][year] of standard normals, of which any two sites correlate alike. */
  private static double[][] scores(long seed, int sites, double correlation) {
    Random random = new Random(seed);
    double[] shared = random.doubles(YEARS).map(Normal::quantile).toArray();
    double[][] all = new double[sites][];
    Arrays.setAll(
        all,
        i ->
            Arrays.stream(shared)
                .map(
                    z ->
                        Math.sqrt(correlation) * z
                            + Math.sqrt(1 - correlation) * random.nextGaussian())
                .toArray());
    return all;
  }

  private static double flood(double score, double scale, double shape) {
    return 100 + scale * Math.expm1(-shape * Math.log(-Math.log(Normal.cdf(score)))) / shape;
  }

  private static double[][] floods(long seed, int sites) {
    return Arrays.stream(scores(seed, sites, 0))
        .map(own -> Arrays.stream(own).map(z -> flood(z, 30, 0.1)).toArray())
        .toArray(double[][]::new);
  }

  private static TimeSeries series(double[] values, boolean trended) {
    Map<Integer, Double> byYear = new TreeMap<>();
    IntStream.range(0, YEARS).forEach(t -> byYear.put(1981 + t, values[t]));
    TimeSeries series = TimeSeries.ofYears(byYear);
    return trended
        ? series.withCovariate(IntStream.range(0, YEARS).asDoubleStream().toArray())
        : series;
  }

  private static PooledFit fit(
      double[][] values, YearlyFit.Family family, boolean trended, Options options) {
    Map<String, TimeSeries> sites = new LinkedHashMap<>();
    Arrays.stream(values).forEach(own -> sites.put("s" + sites.size(), series(own, trended)));
    return Tlets.fitYearly(sites, family, options);
  }

  private static PooledFit steady(double[][] values) {
    return fit(values, YearlyFit.Family.GEV, false, STEADY);
  }

  private static Interval level(YearlyFit fit) {
    return fit.returnLevels(new double[] {100}, 1, Query.of(1)).levels().get(0);
  }

  private static Interval alone(double[] values) {
    return level(Tlets.fitYearly(series(values, false), YearlyFit.Family.GEV, STEADY));
  }

  /** Their sum, about the means. */
  private static double products(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(t -> x[t] * y[t]).sum()
        - Arrays.stream(x).sum() * Arrays.stream(y).sum() / x.length;
  }

  private static double correlation(double[][] two) {
    return products(two[0], two[1])
        / Math.sqrt(products(two[0], two[0]) * products(two[1], two[1]));
  }

  private static double width(Interval interval) {
    return interval.upper() - interval.lower();
  }

  @Test
  void likeSitesComeNearerToTheTruth() {
    double truth = flood(Normal.quantile(0.99), 30, 0.1);
    double pooled = 0;
    double own = 0;
    // A network's sites share its mean's error, so one network says little.
    for (int seed = 1; seed <= 5; seed++) {
      double[][] values = floods(seed, 15);
      pooled +=
          steady(values).sites().values().stream()
              .mapToDouble(site -> Math.abs(level(site).estimate() - truth))
              .sum();
      own +=
          Arrays.stream(values).mapToDouble(site -> Math.abs(alone(site).estimate() - truth)).sum();
    }
    assertTrue(pooled < 0.6 * own, pooled + " against " + own);
  }

  @Test
  void theRegionIsThePopulationOfLikeSites() {
    double[][] values = floods(1, 15);
    PooledFit fit = steady(values);
    assertEquals(0.3, fit.region().get(0).estimate(), 0.03);

    // The sites are one population, so their values as one record give the region's shape.
    Map<Integer, Double> all = new TreeMap<>();
    Arrays.stream(values)
        .flatMapToDouble(Arrays::stream)
        .forEach(value -> all.put(1001 + all.size(), value));
    YearlyFit asOne = Tlets.fitYearly(TimeSeries.ofYears(all), YearlyFit.Family.GEV, STEADY);
    assertEquals(asOne.coefficients().get(2).estimate(), fit.region().get(1).estimate(), 0.03);
  }

  @Test
  void aStrangerKeepsItsOwnFitAndChangesNoOther() {
    double[][] like = floods(2, 10);
    double[][] values = Arrays.copyOf(like, 11);
    values[10] = Arrays.stream(scores(3, 1, 0)[0]).map(z -> 100 * Math.exp(1.2 * z)).toArray();
    PooledFit fit = steady(values);
    assertEquals(List.of("s10"), fit.strangers());
    assertEquals(1, level(fit.sites().get("s10")).estimate() / alone(values[10]).estimate(), 1e-3);
    assertEquals(level(steady(like).sites().get("s0")), level(fit.sites().get("s0")));
  }

  @Test
  void sitesThatRepeatEachOtherAddNextToNothing() {
    double[][] values =
        Arrays.stream(scores(4, 10, 0.999))
            .map(own -> Arrays.stream(own).map(z -> 30 + z).toArray())
            .toArray(double[][]::new);
    YearlyFit own = Tlets.fitYearly(series(values[0], true), YearlyFit.Family.NORMAL, STEADY);
    YearlyFit pooled = fit(values, YearlyFit.Family.NORMAL, true, STEADY).sites().get("s0");
    assertEquals(1, width(pooled.coefficients().get(2)) / width(own.coefficients().get(2)), 0.1);
  }

  /** With full records and one variance, least squares on the yearly means is the exact answer. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.6, 0.9})
  void theRegionalSlopeIsThatOfTheYearlyMeans(double correlation) {
    double[][] values = scores(5, 20, correlation);
    double[] means = new double[YEARS];
    for (double[] site : values) {
      Arrays.setAll(site, t -> site[t] + 30 + 0.05 * t);
      Arrays.setAll(means, t -> means[t] + site[t] / values.length);
    }
    double[] time = IntStream.range(0, YEARS).asDoubleStream().toArray();
    double best = products(time, means) / products(time, time);
    double error =
        Math.sqrt((products(means, means) / products(time, time) - best * best) / (YEARS - 2));
    Interval slope = fit(values, YearlyFit.Family.NORMAL, true, STEADY).region().get(1);
    assertEquals(best, slope.estimate(), 0.3 * error);
    assertEquals(1, width(slope) / (2 * 2.024 * error), 0.2); // Student's t, with 38 degrees
  }

  @Test
  void aTailOfItsOwnIsNotFlattenedToTheRegions() {
    double kept = 0;
    for (int seed = 0; seed < 8; seed++) {
      double[][] values = scores(20 + seed, 8, 0);
      for (int i = 0; i < values.length; i++) {
        double shape = i == 0 ? 0.4 : -0.15;
        values[i] = Arrays.stream(values[i]).map(z -> flood(z, 30, shape)).toArray();
      }
      kept += level(steady(values).sites().get("s0")).estimate() / alone(values[0]).estimate() / 8;
    }
    assertEquals(1, kept, 0.15);
  }

  /** Years that come in equal pairs are worth half their number. */
  @Test
  void aRegionsMemoryWidensItsSlope() {
    double[][] values = scores(11, 10, 0.9);
    // A site that lacks every third year has too few neighbours to show a memory by itself.
    for (int i = 0; i < values.length; i++) {
      double[] own = values[i].clone();
      int gap = i % 3;
      Arrays.setAll(values[i], t -> t % 3 == gap ? Double.NaN : own[t / 2]);
    }
    double[] years = IntStream.range(0, YEARS / 2).mapToDouble(t -> 2 * t).toArray();
    double[] once = Arrays.copyOf(scores(11, 10, 0.9)[0], years.length);
    double error = Math.sqrt(products(once, once) / years.length / products(years, years));
    Interval slope = fit(values, YearlyFit.Family.NORMAL, true, STEADY).region().get(1);
    assertEquals(1, width(slope) / (2 * 2.1 * error), 0.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 15})
  void aShortSiteIsNotCarriedOnItsOwnSlope(int years) {
    for (int sites : new int[] {2, 8}) {
      double[][] values = floods(6, sites);
      double[] own = values[0];
      Arrays.setAll(own, t -> t < years ? own[t] * Math.exp(0.12 * t) : Double.NaN);
      double slope =
          fit(values, YearlyFit.Family.GEV, true, STEADY)
              .sites()
              .get("s0")
              .coefficients()
              .get(3)
              .estimate();
      assertEquals(0, slope, 0.03);
    }
  }

  @Test
  void aDefaultTrendIsFoundInOneSiteOrInAll() {
    double[][] one = floods(7, 8);
    assertEquals(2, fit(one, YearlyFit.Family.GEV, false, Options.defaults()).region().size());
    Arrays.setAll(one[0], t -> one[0][t] * Math.exp(0.03 * t));
    Arrays.setAll(one[1], t -> one[1][t] * Math.exp(-0.03 * t));
    PooledFit fit = fit(one, YearlyFit.Family.GEV, false, Options.defaults());
    assertEquals(0.03, fit.sites().get("s0").coefficients().get(3).estimate(), 0.01);

    // A site that opened after a step has seen none of it.
    double[][] all = floods(8, 8);
    Arrays.stream(all).forEach(own -> Arrays.setAll(own, t -> own[t] * (t < 20 ? 1 : 1.6)));
    Arrays.fill(all[0], 0, 24, Double.NaN);
    YearlyFit late = fit(all, YearlyFit.Family.GEV, false, Options.defaults()).sites().get("s0");
    assertEquals(Math.log(1.6), late.coefficients().get(3).estimate(), 0.1);
  }

  @Test
  void simulatedSitesGoTogether() {
    double[][] values = scores(9, 2, 0.7);
    List<Map<String, double[]>> sets =
        fit(values, YearlyFit.Family.NORMAL, false, STEADY).simulate(100, 1);
    double[][] all =
        List.of("s0", "s1").stream()
            .map(
                name ->
                    sets.stream().flatMapToDouble(set -> Arrays.stream(set.get(name))).toArray())
            .toArray(double[][]::new);
    assertEquals(correlation(values), correlation(all), 0.03);
  }

  @Test
  void faultsNameTheirSite() {
    double[][] values = floods(10, 3);
    Arrays.fill(values[1], 3, YEARS, Double.NaN);
    PooledFit fit = steady(values);
    assertEquals(List.of("s0", "s2"), List.copyOf(fit.sites().keySet()));
    assertTrue(fit.toString().contains("At site s1: This site is left out"));
    Arrays.setAll(values[1], t -> t % 4);
    assertTrue(
        assertThrows(TletsException.class, () -> steady(values))
            .getMessage()
            .contains("s1 has only small"));
    assertThrows(TletsException.class, () -> steady(floods(10, 1)));
    assertThrows(TletsException.class, () -> steady(floods(10, 501)));
  }
}
