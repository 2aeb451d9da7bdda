package org.tlets.process.sites;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Observations;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.margins.model.MarginModel;
import org.tlets.margins.model.MarginPosterior;
import org.tlets.util.numerics.Quantiles;

class LikeSitesTest {

  private static final MarginRule SHIFTS = PlainSites.PLAIN.with(Trend.Kind.SHIFT);

  /** Eight sites that change by 1, of which the first has its own change. */
  private static double[][] warming(double first, long seed) {
    double[][] values = PlainSites.values(8, 30, 0.6, 0.5, 0, seed);
    for (int i = 0; i < values.length; i++) {
      double[] own = values[i];
      double change = i == 0 ? first : 1;
      Arrays.setAll(own, t -> own[t] + change * t / own.length);
    }
    return values;
  }

  private static Network trended(double[][] values) {
    return PlainSites.network(PlainSites.timed(values), values, false, SHIFTS);
  }

  @Test
  void aSiteThatClosedTakesTheRegionsSlopeWhateverItsOwn() {
    for (int steps : new int[] {450, 900}) {
      double[][] values = warming(4, 1);
      Arrays.fill(values[0], steps, 3000, Double.NaN);
      Network network = trended(values);
      assertEquals(1, network.sites().get(1).slope(0), 0.35);
      // It keeps at most (0.3 / 0.6)^2 of its difference.
      assertEquals(
          network.sites().get(1).slope(0),
          network.sites().get(0).slope(0),
          steps < 600 ? 0.15 : 0.9);
    }
  }

  @Test
  void aStrangerWithALongRecordKeepsItsSlope() {
    assertEquals(-1, trended(warming(-1, 2)).sites().get(0).slope(0), 0.35);
  }

  @Test
  void theRegionsSlopeIsCoveredThoughSitesShareTheirYears() {
    long covered =
        LongStream.range(0, 40)
            .mapToObj(
                seed -> trended(warming(1, seed)).groups().get(0).slope(0, 0.95).orElseThrow())
            .filter(slope -> slope[1] < 1 && 1 < slope[2] && slope[2] - slope[1] < 0.8)
            .count();
    assertTrue(covered >= 35, "" + covered);
  }

  @Test
  void aShortRecordLeansOnTheRegionsTail() {
    double[] squares = new double[2];
    for (int seed = 0; seed < 12; seed++) {
      double[][] values = PlainSites.values(8, 30, 0.6, 0.5, 0, seed);
      Arrays.fill(values[0], 500, 3000, Double.NaN);
      Observations own = PlainSites.steps(values);
      double alone =
          MarginModel.of(own, PlainSites.PLAIN, 0)
              .steadyPosterior(1e-4)
              .level(MarginPosterior.BEST, 1e-4);
      // qnorm(1 - 1e-4)
      squares[0] += Math.pow(PlainSites.network(values).sites().get(0).level(1e-4) - 3.719, 2);
      squares[1] += Math.pow(alone - 3.719, 2);
    }
    assertTrue(squares[0] < squares[1] / 3, Arrays.toString(squares));
  }

  @Test
  void aStrangersTailStaysItsOwn() {
    double[][] values = PlainSites.values(8, 200, 0.3, 0, 0, 3);
    Arrays.setAll(values[0], t -> Math.exp(values[0][t]));
    List<Site> sites = PlainSites.network(values).sites();
    assertEquals(1, sites.get(0).level(1e-4) / Math.exp(3.719), 0.25);
    assertEquals(3.719, sites.get(1).level(1e-4), 0.2);
  }

  @Test
  void aGaugeThatSawOnlyWetYearsIsNoWetPlace() {
    double[][] values = PlainSites.values(6, 40, 0.8, 0, 0, 4);
    for (double[] own : values) {
      Arrays.setAll(own, t -> own[t] + (t < 600 ? 0.6 : 0));
    }
    Arrays.fill(values[0], 600, 4000, Double.NaN);
    assertEquals(
        Quantiles.of(values[1], 0.9)[0], PlainSites.network(values).sites().get(0).level(0.1), 0.2);
  }
}
