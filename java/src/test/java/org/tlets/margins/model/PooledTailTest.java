package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Quantity;
import org.tlets.margins.Gpd;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Normal;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

class PooledTailTest {
  private static SeasonalMargins fit(int years, long seed, Years.Maker maker) {
    return Years.fit(Years.record(years, 0, seed, maker), Trend.Kind.NONE);
  }

  private static double exponential(double z) {
    return -Math.log(Normal.cdf(-z));
  }

  private static List<String> kinds(SeasonalMargins margins) {
    return margins.warnings().stream().map(Notice::kind).toList();
  }

  private static double share(SeasonalMargins margins, double level) {
    return margins.totals.share(MarginPosterior.BEST, level);
  }

  @Test
  void censoredExcessesGiveTheTailThatTheyWereCutFrom() {
    TailSample sample =
        new TailSample(
                IntStream.range(0, 2000)
                    .mapToDouble(i -> 2 * (Math.pow((i + 0.5) / 2000, -0.2) - 1) / 0.2)
                    .toArray())
            .censoredAt(4);
    Gpd free = sample.fit(Double.NaN);
    assertEquals(2, free.scale(), 0.02);
    assertEquals(0.2, free.shape(), 0.01);
    assertEquals(2, sample.fit(0.2).scale(), 0.01);
    // An exponential's scale is the sum of all, for each exact one.
    assertEquals(7.5, new TailSample(new double[] {1, 4}, 5, 5).fit(0).scale(), 0.02);
  }

  @Test
  void aRoundedPileStandsForAllFromHalfAStepBelowIt() {
    SeasonalMargins margins =
        fit(600, 1, (z, day, share) -> Math.min(11, Math.rint(2 * exponential(z))));
    assertEquals(List.of("censored"), kinds(margins));
    assertEquals(1, share(margins, 10.5) / Math.exp(-5.25), 0.06);
    assertEquals(1, share(margins, 13) / Math.exp(-6.5), 0.25);
  }

  @Test
  void aPileIsCensoredUnderATrend() {
    SeasonalMargins margins =
        Years.fit(
            Years.record(300, 0, 2, (z, day, share) -> Math.min(6.5, exponential(z) + share)),
            Trend.Kind.SHIFT);
    assertEquals(List.of("censored"), kinds(margins));
    assertEquals(1, share(margins, 8) / Math.exp(-7.5), 0.3);
  }

  @Test
  void aTailThatIsMostlyCensoredIsRefused() {
    InputException refusal =
        assertThrows(InputException.class, () -> fit(30, 1, (z, day, share) -> Math.min(2, z)));
    assertEquals("censored", refusal.kind());
  }

  @Test
  void aPileAtTheCeilingIsCounted() {
    SeasonalMargins margins = fit(50, 1, (z, day, share) -> Math.min(100, 80 + 10 * z));
    assertEquals(List.of(), kinds(margins));
    assertEquals(Normal.cdf(-2), share(margins, 99.999), 0.003);
    assertEquals(0, share(margins, 100.001));
  }

  @Test
  void rareStormsGetATailOfTheirOwn() {
    SplittableRandom random = new SplittableRandom(1);
    SeasonalMargins margins =
        fit(100, 1, (z, day, share) -> random.nextInt(730) == 0 ? 4 + 2 * exponential(z) : z);
    assertTrue(margins.upperPopulation() > 5);
    assertEquals(0, Math.log(share(margins, 9) * 730 / Math.exp(-2.5)), 0.7);
  }

  @Test
  void onePopulationIsSeldomSplit() {
    long split =
        IntStream.range(0, 40)
            .mapToObj(k -> fit(30, k, (z, day, share) -> k % 2 == 0 ? z : Math.exp(z)))
            .filter(margins -> margins.upperPopulation() > 0)
            .count();
    assertTrue(split <= 3, split + " of 40");
  }

  @Test
  void intervalsLeaveRoomForAHeavyTailOnlyAboveSkewedValues() {
    assertEquals(0.15, heavy((z, day, share) -> z), 0.06);
    assertEquals(0.15 + 1.2 * 0.3, heavy((z, day, share) -> exponential(z)), 0.06);
  }

  private static double heavy(Years.Maker maker) {
    return ShapePrior.forIntervals(fit(100, 1, maker).totals.pooled, Quantity.UNKNOWN).heavy();
  }
}
