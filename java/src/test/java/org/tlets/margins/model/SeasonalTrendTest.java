package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Normal;

class SeasonalTrendTest {
  private static SeasonalTrend fit(int years, long seed, Trend.Kind kind, Years.Maker maker) {
    Observations record = Years.record(years, 0.5, seed, maker);
    return new SeasonalTrend(record.forMargins(true), Years.rule(kind), record.blockEnds(0));
  }

  @Test
  void aSlopeFollowsTheYearRoundItsEnd() {
    SeasonalTrend trend =
        fit(100, 1, Trend.Kind.SHIFT, (z, day, share) -> z + 2 * share * Years.wave(day, 40));
    assertTrue(trend.differsBySeason());
    for (int day = 0; day < 365; day++) {
      assertEquals(2 * Years.wave(day, 40), trend.slope(0, day), 0.25, "Day " + day);
      assertEquals(trend.slope(0, (day + 1) % 365), trend.slope(0, day), 0.05);
    }
  }

  @Test
  void aUniformSlopeLosesLittleAndHasAnHonestError() {
    double[] own = new double[30];
    double[] single = new double[own.length];
    double errors = 0;
    for (int seed = 0; seed < own.length; seed++) {
      Years.Maker maker = (z, day, share) -> z + share;
      SeasonalTrend trend = fit(25, seed, Trend.Kind.SHIFT, maker);
      own[seed] = trend.slope(0, 197);
      errors += trend.slope(0, new int[] {197}, new double[] {1})[1] / own.length;
      single[seed] =
          Trend.fit(
                  Years.record(25, 0.5, seed, maker).forMargins(true), Years.rule(Trend.Kind.SHIFT))
              .slope();
    }
    assertEquals(1, Samples.mean(own), 0.05);
    assertTrue(Samples.deviation(own) < 1.5 * Samples.deviation(single));
    assertEquals(1.15, errors / Samples.deviation(own), 0.35);
  }

  @Test
  void aSteadyWinterNeitherSetsTheFloodsSlopeNorTakesIt() {
    SeasonalTrend trend =
        fit(
            60,
            2,
            Trend.Kind.SHIFT,
            (z, day, share) ->
                Years.river(z, day, share) + 8 * share * Math.pow(Years.melt(day), 2));
    assertEquals(7, trend.slope(0, 140), 2.5);
    assertEquals(0, trend.slope(0, 330), 0.15);
    assertTrue(trend.slope(0, new int[] {140}, new double[] {1})[1] > 0.3);
  }

  @Test
  void aMonthThatIsAlwaysDryTakesItsNeighboursSlope() {
    SeasonalTrend trend =
        fit(
            60,
            3,
            Trend.Kind.SCALE,
            (z, day, share) -> day < 100 ? 0 : Math.max(0, z) * Math.exp(0.5 * share));
    assertEquals(0.5, trend.slope(0, 50), 0.2);
    assertEquals(0.5, trend.slope(0, 250), 0.15);
    assertEquals(
        3 * Math.exp(trend.slope(0, 0) * 0.5),
        trend.byDay(Climate.of(0)).apply(0).restore(3, 1),
        1e-3);
  }

  @Test
  void oneSlopeHasTheErrorOfAQuantileRegression() {
    Observations record = Years.record(200, 0, 4, (z, day, share) -> z + share);
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SHIFT, false);
    double[] slope =
        new SeasonalTrend(record.forMargins(false), rule, record.blockEnds(0))
            .slope(0, new int[] {5, -1}, new double[] {1, 0});
    double error = Math.sqrt(0.09 * 12 / 73_000) / Normal.density(1.2816);
    assertEquals(Trend.fit(record.forMargins(false), rule).slope(), slope[0], 0.01 * error);
    assertEquals(error, slope[1], 0.15 * error);
  }

  /** Two numbers, with errors of variance 1, whose difference has the prior variance 2 s^2. */
  @Test
  void theSmootherShrinksADifferenceByItsShareOfTheVariance() {
    double[][] identity = {{1, 0}, {0, 1}};
    Smoother none = new Smoother(new double[] {7, 3}, identity, identity, 0);
    Smoother some = new Smoother(new double[] {7, 3}, identity, identity, 2);
    assertArrayEquals(new double[] {5, 5}, none.mean(), 1e-12);
    assertArrayEquals(new double[] {6.6, 3.4}, some.mean(), 1e-12);
    assertEquals(0.5 + 0.4, some.covariance(0, 0), 1e-12);
    assertEquals(0.5 - 0.4, some.covariance(0, 1), 1e-12);
    assertEquals(16 / 4.0 - 16 / 20.0 - Math.log(5) / 2, some.evidence() - none.evidence(), 1e-12);
  }

  @Test
  void extremesThatChangeLessThanOrdinaryValuesKeepTheirOwnSlope() {
    // The 0.7 quantile rises by 0.88, the 0.9 by 0.5 and the 0.975 by 0.16.
    Years.Maker maker = (z, day, share) -> z + share * (1.14 - z / 2);
    assertEquals(0.33, fit(80, 5, Trend.Kind.SHIFT, maker).slope(0, 200), 0.1);
    Years.Maker slight = (z, day, share) -> Math.exp(maker.value(z, day, share));
    assertEquals(0.33, fit(80, 5, Trend.Kind.SCALE, slight).slope(0, 200), 0.1);
  }
}
