package org.tlets.risk.event;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tlets.data.Side;

class DefinitionTest {
  private static final Measure BOTH = new Measure(1, Measure.Statistic.EACH, false, Set.of(), 2);
  private static final Definition HOT_AND_DRY =
      new Definition(
          BOTH,
          List.of(new Definition.Level(Side.UPPER, 30), new Definition.Level(Side.LOWER, 1)),
          Optional.empty());

  @Test
  void eachVariableMustBeFittedOnItsOwnSide() {
    HOT_AND_DRY.requireSides(List.of(Side.UPPER, Side.LOWER));
    assertEquals(Side.LOWER, HOT_AND_DRY.of(1).side());
    assertRefused("`below` asks", () -> HOT_AND_DRY.requireSides(List.of(Side.UPPER)));
    assertRefused("`above` asks", () -> HOT_AND_DRY.requireSides(List.of(Side.LOWER, Side.UPPER)));
    assertRefused(
        "2 levels for 3 sites", () -> HOT_AND_DRY.requireSides(Collections.nCopies(3, Side.UPPER)));
  }

  @Test
  void oneLevelServesAllVariables() {
    Definition shared = new Definition(BOTH, 7, Optional.empty(), Side.UPPER);
    shared.requireSides(List.of(Side.UPPER, Side.UPPER));
    assertRefused("`above` asks", () -> shared.requireSides(List.of(Side.UPPER, Side.LOWER)));
    assertEquals(7, shared.of(5).value());
    assertFalse(shared.differsBySite());
    assertFalse(Definition.ofSites(BOTH, new double[] {0.1, 0.1, 0.1}, Side.UPPER).differsBySite());
    assertEquals(0.1, Definition.ofSites(BOTH, new double[] {0.1, 0.1, 0.1}, Side.UPPER).level());
    assertEquals(15.5, HOT_AND_DRY.level());
    assertTrue(HOT_AND_DRY.differsBySite());
  }
}
