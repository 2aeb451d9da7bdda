package org.tlets.risk.dryspell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Amounts;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

class LowTotalsTest {
  private static final int DAYS = 40;
  private static final int WIDTH = 25;

  /** Independent days, of which this share are dry. */
  private static Measured rain(int seasons, double dry, long seed) {
    Draws draws = new Draws(seed);
    double[] values =
        DoubleStream.generate(() -> draws.uniform() < dry ? 0 : 0.1 + 5 * draws.exponential())
            .limit((long) seasons * DAYS)
            .toArray();
    Observations record =
        Observations.ofSeasons(values, Samples.seasons(values, DAYS).seasonEnds());
    Measure total = new Measure(WIDTH, Measure.Statistic.TOTAL, true, Set.of());
    return new Measured(
        Amounts.lowerSide(record), total, Optional.empty(), Optional.empty(), false);
  }

  private static double chance(double logRate) {
    return -Math.expm1(-Math.exp(logRate));
  }

  private static void assertNearTheCounts(double dry, double... totals) {
    Measured record = rain(600, dry, 1);
    Measured truth = rain(40_000, dry, 2);
    LowTotals fit = new LowTotals(record, false, record.record().blockEnds(0));
    for (double total : totals) {
      double wanted = truth.count(total) / 40_000.0;
      Rates rates = fit.above(-total);
      double found = chance(rates.logRate(Climate.of(0)));
      assertEquals(wanted, found, 3 * Math.sqrt(wanted * (1 - wanted) / 600), "Below " + total);
      assertEquals(found, rates.chance(new Observations.Stretch(0, DAYS)), 1e-9);
      assertEquals(
          rates.logRate(Climate.of(0)), Quantiles.median(rates.logRates(Climate.of(0))), 0.1);
    }
  }

  @Test
  void eachTotalHasTheChanceThatCountingFinds() {
    assertNearTheCounts(0.8, 0.05, 0.3, 1, 4, 10, 20, 35, 50);
  }

  @Test
  void soItHasWithoutAnyZeros() {
    assertNearTheCounts(0, 55, 62, 75, 100, 130);
  }

  @Test
  void belowTheRecordTheNormalScoreIsALineInTheRootOfTheTotal() {
    Measured record = rain(60, 0.5, 3);
    LowTotals fit = new LowTotals(record, false, record.record().blockEnds(0));
    double[] scores =
        DoubleStream.of(1, 4, 9)
            .map(total -> Erf.erfInv(2 * chance(fit.above(-total).logRate(Climate.of(0))) - 1))
            .toArray();
    assertTrue(scores[0] < scores[1]);
    assertEquals(scores[1] - scores[0], scores[2] - scores[1], 1e-6);
    // A run of 25 starts on the first day, or after a wet one on any of 15 others.
    assertEquals(Math.log(8.5 * Math.pow(0.5, WIDTH)), fit.above(-0.05).logRate(Climate.of(0)), 3);
  }
}
