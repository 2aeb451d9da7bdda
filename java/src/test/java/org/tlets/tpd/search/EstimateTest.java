package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EstimateTest {
  private static final ParameterBox BOX = ParameterBox.cube(KnownTpd.identity(1), 1, 0, 3);

  private static Estimate at(double par) {
    return Estimate.at(KnownTpd.squares(0).rough(), BOX, new double[] {par}, false);
  }

  @Test
  void itHoldsTheLossAndSlopeOfItsPoint() {
    assertEquals(4, at(2).loss());
    assertArrayEquals(new double[] {4}, at(2).point().slopes());
    assertSame(BOX, at(2).box());
    assertEquals(
        List.of(true, false, true), Stream.of(0, 2, 3).map(par -> at(par).onBound(0)).toList());
  }

  @Test
  void onlyAGainBeyondRoundingIsBetter() {
    assertEquals(2 - 1e-10, at(2).orBetter(at(2 - 1e-10)).par()[0]);
    assertEquals(2, at(2).orBetter(at(2 - 5e-12)).par()[0]);
    assertEquals(1e-7, at(1e-7).orBetter(at(0)).par()[0]);
    assertEquals(2, at(2).orBetter(at(3)).par()[0]);
  }
}
