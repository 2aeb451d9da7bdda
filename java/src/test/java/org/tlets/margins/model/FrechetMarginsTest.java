package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.util.numerics.Vectors;

class FrechetMarginsTest {
  private static final double[] VALUES = {0.5, 3, 1, 20, 2, 0.8};
  private static final int[] DAYS = {0, -1, 0};
  private static final Climate NOW = Climate.REFERENCE;
  private static final MarginModel MARGINS =
      MarginModel.of(Observations.of(Series.of(VALUES)), Samples.FRECHET, 2);

  @Test
  void everyDayAndEveryDrawHasTheKnownDistribution() {
    double chance = 1 - Math.exp(-0.25);
    assertArrayEquals(new double[] {chance, 0, chance}, MARGINS.chancesAbove(2, DAYS, NOW), 1e-15);
    assertArrayEquals(new double[] {1, 0, 1}, MARGINS.chancesAbove(-2, DAYS, NOW));
    assertArrayEquals(new double[] {0.1, 0, 0.1}, MARGINS.profile(0.1, DAYS, NOW));
    assertEquals(Double.POSITIVE_INFINITY, MARGINS.endpoint(DAYS, NOW));
    MarginPosterior posterior = MARGINS.posterior(0.1, DAYS, NOW);
    assertEquals(chance, posterior.share(7, 2), 1e-15);
    assertEquals(2, posterior.level(7, chance), 1e-12);
    assertEquals(1, Vectors.sum(posterior.likelyWeights()), 1e-12);
    assertEquals(0, posterior.residuals().length);
  }

  @Test
  void valuesStayAsTheyAre() {
    for (double[] same :
        List.of(
            MARGINS.steady().values(),
            MARGINS.at(NOW).values(),
            MARGINS.frechet(),
            MARGINS.clustering().series().values(),
            MARGINS.steadyValues(VALUES, new int[6]),
            MARGINS.inOwnUnits(VALUES, new int[6]))) {
      assertArrayEquals(VALUES, same);
    }
    assertEquals(3, MARGINS.restore(3, 0, NOW));
    assertEquals(3, MARGINS.resolution().edge(3));
  }
}
