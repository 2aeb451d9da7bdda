package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class MarginRuleTest {
  @Test
  void aCopyChangesOnlyWhatItNames() {
    MarginRule.Tail gpd = MarginRule.Tail.GPD;
    MarginRule rule = new MarginRule(gpd, 0.9, 7, -0.1, Trend.Kind.SCALE, false, 0.5);
    assertEquals(
        new MarginRule(gpd, 0.9, 7, -0.1, Trend.Kind.SCALE, true, 0.5), rule.withSeasonalScale());
    assertEquals(new MarginRule(gpd, 0.9, 7, -0.1, Trend.Kind.NONE, false, 0), rule.forFlat());
  }

  @Test
  void aSimulatedSeriesHasNoTrendAndAKnownShapeOfOneHalf() {
    MarginRule.Tail gpd = MarginRule.Tail.GPD;
    assertEquals(
        new MarginRule(gpd, 0.9, 7, 0.5),
        new MarginRule(gpd, 0.9, 7, -0.1, Trend.Kind.SHIFT, true).forSimulated());
    assertEquals(new MarginRule(gpd, 0.975, -1, Double.NaN), Samples.GPD.forSimulated());
    assertEquals(new MarginRule(gpd, 0.975, -1, 0.5), Samples.FRECHET.forSimulated());
  }
}
