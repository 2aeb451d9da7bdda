package org.tlets.process.sites;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tlets.margins.MarginRule;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class FittingTest {
  private static final Workers WORKERS = new Workers(2);

  private static double meanCorrelation(Field field) {
    int size = field.offsets().length;
    return (Arrays.stream(field.correlations()).mapToDouble(Vectors::sum).sum() - size)
        / (size * (size - 1));
  }

  @Test
  void aGaussianFieldFadesAndKeepsItsMemoryThroughGaps() {
    double[][] values = PlainSites.values(6, 200, 0.6, 0.7, 0, 1);
    for (int i = 0; i < 6; i++) {
      Arrays.fill(values[i], 3000 * i, 3000 * i + 3500, Double.NaN);
    }
    Network network = PlainSites.network(values);
    Field field = Field.fit(network, WORKERS);
    assertTrue(field.terms().values()[0] < 0.07);
    assertEquals(0.6, meanCorrelation(field), 0.05);
    assertEquals(0.7, field.terms().values()[1], 0.07);
    assertEquals(0.7, field.terms().values()[3], 0.1);
    List<FieldCheck> checks = FieldCheck.of(network, field, WORKERS);
    assertEquals(10, checks.size());
    assertTrue(checks.stream().noneMatch(FieldCheck::fails));
  }

  @Test
  void aTFieldKeepsItsDependence() {
    Field field = Field.fit(PlainSites.network(PlainSites.values(6, 300, 0.4, 0, 4, 2)), WORKERS);
    assertEquals(0.25, field.terms().values()[0], 0.07);
    assertEquals(0.4, meanCorrelation(field), 0.07);
    assertEquals(0, field.terms().values()[1], 0.15);
  }

  @Test
  void independentSitesStayIndependent() {
    Field field = Field.fit(PlainSites.network(PlainSites.values(12, 50, 0, 0, 0, 3)), WORKERS);
    assertTrue(field.terms().values()[0] < 0.03);
    assertEquals(0.01, Vectors.sum(field.chi(0.99)[0]) / 11 - 1.0 / 11, 0.01);
  }

  @Test
  void twoRegionsAreToldApartAndEachKeepsItsMemory() {
    double[][] quick = PlainSites.values(3, 100, 0.8, 0, 0, 4);
    double[][] slow = PlainSites.values(3, 100, 0.8, 0.8, 0, 5);
    double[][] values =
        Stream.concat(Arrays.stream(quick), Arrays.stream(slow)).toArray(double[][]::new);
    Field field = Field.fit(PlainSites.network(values), WORKERS);
    assertEquals(0.8, field.correlations()[0][1], 0.07);
    assertEquals(0.8, field.correlations()[4][5], 0.07);
    assertEquals(0, field.correlations()[0][4], 0.25);
    float[][] run = field.simulate(1, new int[] {20_000}, t -> Field.PARTS, new Draws(1))[0];
    IntToDoubleFunction memory =
        site ->
            PlainSites.correlation(
                IntStream.range(1, 20_000).mapToDouble(t -> run[site][t]).toArray(),
                IntStream.range(1, 20_000).mapToDouble(t -> run[site][t - 1]).toArray());
    assertEquals(0, memory.applyAsDouble(1), 0.2);
    assertEquals(0.8, memory.applyAsDouble(4), 0.12);
  }

  @Test
  void theFitDoesNotDependOnTheThreads() {
    Network network = PlainSites.network(PlainSites.rain(3, 20, 6));
    assertArrayEquals(
        Field.fit(network, Workers.serial()).terms().values(),
        Field.fit(network, new Workers(3)).terms().values());
  }

  @Test
  void aFieldWithoutTheRecordsMemoryFailsItsSpellsAlone() {
    Network network = PlainSites.network(PlainSites.values(8, 60, 0.6, 0.8, 0, 7));
    List<FieldCheck> checks = FieldCheck.of(network, PlainSites.field(8, 0.6, 0, 0), WORKERS);
    assertTrue(
        checks.stream()
            .filter(check -> check.quantile() == 0.95)
            .allMatch(check -> check.fails() == (check.least() == 3)));
  }

  @Test
  void pairsAndRowsAreCountedWhereBothAreKnown() {
    float gap = Float.NaN;
    float[][] scores = {{3, 3, 3, 0, 3, 0, gap, 0}, {3, gap, 0, 3, 3, 0, 3, 0}};
    // Of the steps that both have, each passes on three, and both on two.
    assertEquals(2 / 3.0, new PairCounts(scores, 0.4).chi(0, 1), 1e-12);
    Passes passes = new Passes(scores, new double[] {0.6, 0.6}, new int[] {2, 8});
    assertEquals(1, passes.run(passes.sites.get(0), 2).count());
    assertEquals(4, passes.run(passes.sites.get(0), 2).size());
    assertEquals(4, passes.region(1).count());
    assertEquals(6, passes.region(0.5).count());
    assertEquals(1, passes.run(passes.region(0.5), 3).count());
    assertEquals(2, Passes.cut(new float[] {1, 2, 3, 4, gap}, 0.5));
  }

  @Test
  void sitesThatGoAgainstEachOtherKeepThatSign() {
    double[][] values = PlainSites.values(2, 100, 0.6, 0.5, 0, 8);
    Arrays.setAll(values[1], t -> -values[1][t]);
    assertEquals(-0.6, Field.fit(PlainSites.network(values), WORKERS).correlations()[0][1], 0.06);
  }

  @Test
  void aDrySeasonThatSitesShareIsNoDependence() {
    double[][] values = PlainSites.values(3, 60, 0, 0, 0, 9);
    for (double[] own : values) {
      Arrays.setAll(own, t -> Math.max(0, own[t] - (t % PlainSites.STEPS < 50 ? 0 : 1.2)));
    }
    MarginRule rule = new MarginRule(MarginRule.Tail.GPD, 0.975, 7, Double.NaN);
    Network network = PlainSites.network(PlainSites.steps(values), values, false, rule);
    assertEquals(0, meanCorrelation(Field.fit(network, WORKERS)), 0.05);
  }

  @Test
  void refitsVaryAsTheFitsOfOtherRecordsDo() {
    Network network = PlainSites.network(PlainSites.values(2, 30, 0.5, 0, 0, 10));
    double[] found =
        Field.fit(network, WORKERS).refits(network, 60, WORKERS).stream()
            .mapToDouble(refit -> refit.field().correlations()[0][1])
            .toArray();
    // Pearson's correlation would have an error of 0.75 / sqrt(3000), and counts have more.
    double ratio = Math.sqrt(Spread.variance(found)) / 0.0137;
    assertTrue(ratio > 1 && ratio < 3, "" + ratio);
  }
}
