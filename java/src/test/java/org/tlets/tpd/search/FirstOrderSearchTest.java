package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstOrderSearchTest {
  /** Each sign of phi and of phi + theta, and optima beside the flat region and on the kink. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.7",
        "-0.6",
        "0.01",
        "0.95",
        "0.5 0.3",
        "0.95 -0.88",
        "0.9 -0.895",
        "-0.5 0.9",
        "-0.8 -0.5",
        "-0.9 0.3",
        "0 0.4",
        "0.01 0.6",
        "-0.3 -0.9"
      })
  void theGridAloneLeadsToAModelsOwnTpd(String model) {
    double[] par = KnownTpd.numbers(model);
    double[] tpd = KnownTpd.of(1, par);
    Estimate fit =
        new FirstOrderSearch(KnownTpd.squares(tpd), new ArmaOrder(1, par.length - 1))
            .run(List.of());
    assertArrayEquals(tpd, KnownTpd.of(1, fit.par()), 1e-6);
    assertTrue(fit.converged());
  }

  @Test
  void noDependenceGivesZeros() {
    Estimate fit =
        new FirstOrderSearch(KnownTpd.squares(0, 0, 0), new ArmaOrder(1, 1)).run(List.of());
    assertArrayEquals(new double[2], fit.par());
  }

  @Test
  void aTpdFromNoModelIsFittedAtLeastAsWellAsOnAPlainGrid() {
    List<double[]> grid = new ArrayList<>();
    for (int i = -19; i <= 19; i++) {
      for (int j = -10; j <= 10; j++) {
        grid.add(KnownTpd.of(1, i / 20.0, j / 10.0));
      }
    }
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      double size = random.nextDouble();
      double[] tpd = random.doubles(KnownTpd.LAGS).map(u -> size * Math.pow(u, 4)).toArray();
      double best =
          grid.stream().mapToDouble(model -> KnownTpd.distance(model, tpd)).min().orElseThrow();
      double loss =
          new FirstOrderSearch(KnownTpd.squares(tpd), new ArmaOrder(1, 1)).run(List.of()).loss();
      assertTrue(loss <= best + 1e-9, "trial " + trial + ": " + loss + " against " + best);
    }
  }
}
