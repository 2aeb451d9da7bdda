package org.tlets.risk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Almanac;
import org.tlets.data.Side;
import org.tlets.data.Timescale;
import org.tlets.process.sites.Imputation;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.PlainSites;
import org.tlets.risk.event.DayQuantile;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.Question;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Workers;

class RankingTest {
  private static final Question QUESTION = new Question(List.of(), 0, 1000, 24, 0.95, 1, true);

  private static Region region(double[][] values) {
    return new Region(
        PlainSites.network(values), PlainSites.field(values.length, 0.6, 0.5, 0), Workers.serial());
  }

  private static Measure day(int sites) {
    return new Measure(1, Measure.Statistic.EACH, true, Set.of(), sites);
  }

  private static Ranking ranking(double[][] values, double... levels) {
    return new Ranking(region(values), Definition.ofSites(day(1), levels, Side.UPPER), QUESTION);
  }

  /** The second site has three times the spread of the first. */
  private static double[][] temperatures() {
    double[] first = PlainSites.values(1, 20, 0.6, 0.5, 0, 1)[0];
    return new double[][] {first, Arrays.stream(first).map(value -> 20 + 3 * value).toArray()};
  }

  @Test
  void temperaturesAreShiftedToOneLevelAndStretchedToOneSpread() {
    Ranking ranking = ranking(temperatures(), 2, 24);
    assertEquals(13 + 2, ranking.lines.get(0).apply(0).at(2 + 1), 1e-9);
    assertEquals(13 + 2, ranking.lines.get(1).apply(0).at(24 + 3), 1e-9);
    assertEquals(Ranking.Line.SAME, ranking(temperatures(), 2, 2).lines.get(1).apply(0));
  }

  @Test
  void amountsAreScaledToOneLevelAtTheEdgesOfTheirRounding() {
    Ranking ranking = ranking(PlainSites.rain(2, 20, 1), 10, 20);

    assertEquals(15.05, ranking.edge(15), 1e-9);
    assertEquals(3.05, ranking(PlainSites.rain(2, 20, 1), 10, 10).edge(3), 1e-9);
    assertEquals(2 * 15.05, ranking.lines.get(0).apply(0).at(2 * 10.05), 1e-9);
    assertEquals(15.05, ranking.lines.get(1).apply(0).at(20.05), 1e-9);
    assertEquals(0, ranking.lines.get(1).apply(0).at(0), 1e-9);
  }

  @Test
  void aLevelThatFollowsTheYearIsEachSitesOwn() {
    double[][] values = temperatures();
    for (double[][] own : List.of(values, PlainSites.rain(2, 20, 1))) {
      Almanac years =
          new Almanac(
              -1,
              new Timescale(Timescale.Unit.STEP, 0, new int[0]),
              IntStream.range(0, 2000).mapToDouble(t -> 2001 + t / 100).toArray());
      Network network =
          PlainSites.network(PlainSites.steps(own).with(years), own, false, PlainSites.PLAIN);
      Region region = new Region(network, PlainSites.field(2, 0.6, 0.5, 0), Workers.serial());
      Optional<DayQuantile> moving = Optional.of(new DayQuantile(0.9, Set.of(), 100, 1));
      Measured plain =
          new Ranking(region, new Definition(day(2), Double.NaN, moving, Side.UPPER), QUESTION)
              .plain();
      double[] levels = Arrays.stream(own).mapToDouble(x -> Quantiles.of(x, 0.9)[0]).toArray();
      double level = plain.level(Double.NaN);
      for (int t = 0; t < 2000; t++) {
        assertEquals(
            own[0][t] > levels[0] && own[1][t] > levels[1],
            plain.record().series().values()[t] > level);
      }
    }
  }

  @Test
  void theSitesMeanIsCountedAsItWasRecorded() {
    double[][] values = PlainSites.values(2, 20, 0.6, 0.5, 0, 2);
    Definition event = new Definition(day(Measure.MEAN_OF_SITES), 2, Optional.empty(), Side.UPPER);
    Region region = region(values);
    assertArrayEquals(
        IntStream.range(0, 2000).mapToDouble(t -> (values[0][t] + values[1][t]) / 2).toArray(),
        region.query(event, QUESTION).measured().record().series().values(),
        1e-9);
    Workers others = new Workers(2);
    Imputation gaps = region.gaps();
    assertSame(gaps, region.resumed(others).gaps());
    assertSame(others, region.resumed(others).workers());
    assertSame(region.network(), region.resumed(others).network());
  }

  @Test
  void aFitFindsHowOftenSitesPassTogetherAndOwnsUpToManyGaps() {
    double[][] values = PlainSites.values(2, 40, 0.6, 0.5, 0, 3);
    Region region = Region.fit(PlainSites.network(values), Workers.serial());
    // By integration of the bivariate normal
    assertEquals(0.249, region.field().chi(0.975)[0][1], 0.08);
    assertFalse(region.checks().isEmpty());
    assertTrue(region.warnings().stream().noneMatch(own -> own.kind().equals("gaps")));
    double[][] patchy = PlainSites.values(2, 20, 0.6, 0.5, 0, 3);
    Arrays.fill(patchy[1], 0, 1200, Double.NaN);
    assertTrue(
        region(patchy).warnings().stream()
            .anyMatch(own -> own.message().startsWith("Gaps make up 30%")));
  }
}
