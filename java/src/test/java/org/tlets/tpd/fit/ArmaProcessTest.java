package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.tpd.inference.PlainFit;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class ArmaProcessTest extends ProcessContract {
  private static final double[] PAR = {0.8, -0.2};
  private static final Recipe RECIPE = Samples.recipe(Recipe.Method.PROXY, Recipe.Estimator.PROXY);
  private static final ArmaFamily FAMILY =
      new ArmaFamily(new ArmaOrder(1, 1), RECIPE, Vectors.filled(5, 1));

  @Override
  protected FittedProcess fit() {
    return new PlainFit(FAMILY, PAR);
  }

  @Override
  protected Dataset data() {
    return new Dataset(Series.of(Arma.of(1, PAR).frechet(4000, new Draws(1))), Samples.FRECHET, 0);
  }

  @Test
  void theNearestParametersToTheirOwnTpdAreThemselves() {
    assertArrayEquals(PAR, FAMILY.nearest(FAMILY.tpd(PAR), new double[] {0.3, 0.3}), 1e-6);
  }

  @Test
  void itKnowsItsEdges() {
    assertTrue(new ArmaOrder(1, 1).onBound(new double[] {0.5, 1}, 1));
    assertFalse(new ArmaOrder(1, 1).onBound(new double[] {0.5, 1}, 0));
    assertFalse(new ArmaOrder(1, 1).onBound(new double[] {-0.5, 1}, 0));
  }
}
