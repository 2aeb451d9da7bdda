package org.tlets.tpd.pairs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tlets.data.Series;
import org.tlets.util.work.InputException;

class PanelTest {
  private static final double GAP = Double.NaN;

  private static Series series(double... values) {
    return Series.of(values);
  }

  private static double[] firstTpds(Panel panel) {
    return panel.pairings().stream().mapToDouble(p -> p.empiricalTpd(new int[] {0})).toArray();
  }

  @Test
  void groupsAreLagsOrRunDownTheLowerTriangle() {
    assertArrayEquals(
        new double[] {0.8, 0.6}, firstTpds(Panel.ofLags(series(1, 2, 3, 7), 2)), 1e-15);
    Panel panel = Panel.ofVariables(List.of(series(1), series(2), series(3), series(7)));
    assertArrayEquals(
        new double[] {0.8, 0.6, 0.28, 12 / 13.0, 28 / 53.0, 42 / 58.0}, firstTpds(panel), 1e-15);
    String message =
        assertThrows(InputException.class, () -> panel.pairings().get(4).large(0.5)).getMessage();
    assertTrue(message.contains("in columns 2 and 4"), message);
  }

  @Test
  void centringClipsAtZeroAndKeepsGaps() {
    assertArrayEquals(new double[] {0, GAP, 0, 3}, Panel.centre(new double[] {1, GAP, 2, 6}));
    assertArrayEquals(
        new double[] {0.8}, firstTpds(Panel.ofLags(series(4, 5, 1, 2), 1).centred()), 1e-15);
  }

  @Test
  void aTimeCountsIfAnyVariableHasAValue() {
    Series first = series(1, GAP, GAP, 4);
    assertArrayEquals(
        new double[] {1, 6, GAP, 4},
        Panel.ofVariables(List.of(first, series(5, 6, GAP, GAP))).times().values());
    assertArrayEquals(new double[] {1, GAP, GAP, 4}, Panel.ofLags(first, 1).times().values());
  }
}
