package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.util.work.Workers;

class MixedSearchTest {
  @ParameterizedTest
  @CsvSource({
    "2, 0.5 0.3",
    "2, 1.2 -0.35",
    "1, 0.6 0.4 0.3",
    "2, 0.3 0.4 0.8",
    "3, 0.3 0.2 0.3",
    "3, 0.4 0.1 0.2 0.3"
  })
  void aModelsOwnTpdGivesBackItsParameters(int p, String model) {
    double[] par = KnownTpd.numbers(model);
    ArmaOrder order = new ArmaOrder(p, par.length - p);
    ArmaSearch search = new ArmaSearch(KnownTpd.squares(KnownTpd.of(p, par)));
    double[] near = Arrays.stream(par).map(v -> 0.9 * v).toArray();
    for (Estimate fit : List.of(search.fit(order), search.refit(order, near))) {
      assertArrayEquals(par, fit.par(), 1e-3);
      assertArrayEquals(KnownTpd.of(p, fit.par()), fit.tpd(), 1e-7);
      assertTrue(fit.converged());
    }
  }

  /** Weights of both signs put kinks in the TPD, and give the loss many minima. */
  @ParameterizedTest
  @CsvSource({
    "2, 0, 0.1 -0.7",
    "2, 1, -0.9 -0.6 0.5",
    "1, 2, -0.7 0.2 0.8",
    "2, 2, 1 -0.8 -0.5 0.4",
    "3, 0, -0.2 -0.3 0.5",
    "2, 1, -0.4 0.45 -0.3"
  })
  void itsOwnStartsFindAModelWhoseWeightsChangeSign(int p, int q, String model) {
    double[] tpd = KnownTpd.of(p, KnownTpd.numbers(model));
    Estimate fit =
        new MixedSearch(KnownTpd.squares(tpd), new ArmaOrder(p, q), new Workers(2))
            .run(List.of(), new double[0]);
    assertArrayEquals(tpd, KnownTpd.of(p, fit.par()), 1e-4);
  }

  @Test
  void anMaPartComesBackInvertible() {
    int p = 2;
    double[] truth = {0.4, 0, 1.7, 0.6};
    double[] tpd = KnownTpd.of(p, truth);
    Estimate fit =
        new MixedSearch(KnownTpd.squares(tpd), new ArmaOrder(p, 2), new Workers(2))
            .from(List.of(truth));
    // (1 + 1.2 B)(1 + 0.5 B) becomes (1 + B / 1.2)(1 + 0.5 B).
    assertArrayEquals(
        new double[] {0.5 + 1 / 1.2, 0.5 / 1.2}, Arrays.copyOfRange(fit.par(), p, p + 2), 1e-3);
    assertArrayEquals(tpd, fit.tpd(), 1e-5);
  }
}
