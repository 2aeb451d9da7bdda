package org.tlets.risk.dryspell;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

/** Two groups, whose logits and their variances have closed forms. */
class LogisticTest {
  private static final int SIZE = 4000;

  /** A fifth of the first group has the outcome, and three fifths of the second. */
  private static Logistic fit() {
    List<Logistic.Row> rows = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      rows.add(new Logistic.Row(new double[] {1, 0}, i < SIZE / 5, 2 * i / SIZE));
      rows.add(new Logistic.Row(new double[] {1, 1}, i % 5 < 3, 2 * i / SIZE));
    }
    return new Logistic(rows, 2, 2);
  }

  @Test
  void itsEstimatesAndVariancesAreThoseOfTheTable() {
    Logistic fit = fit();
    assertArrayEquals(new double[] {Math.log(0.25), Math.log(6)}, fit.coefficients, 0.003);
    assertEquals(1, fit.variance(new double[] {1, 0}) * SIZE * 0.2 * 0.8, 0.003);
    assertEquals(1, fit.variance(new double[] {1, 1}) * SIZE * 0.6 * 0.4, 0.003);
    // The first block has all 800 outcomes of the first group, where 400 are expected.
    assertArrayEquals(new double[] {0.625, -0.625}, fit.parts(new double[] {1, 0}), 0.003);
  }

  @Test
  void anOutcomeThatIsNeverSeenStaysFinite() {
    List<Logistic.Row> rows =
        IntStream.range(0, 100)
            .mapToObj(i -> new Logistic.Row(new double[] {1}, false, 0))
            .toList();
    double logit = new Logistic(rows, 1, 1).coefficients[0];
    assertEquals(-0.02 * logit, 100 * Logistic.chance(logit), 1e-6);
  }

  @Test
  void blockErrorsAreStudentsWithTheBlocksVarianceOrTheLeast() {
    double[] parts = IntStream.range(0, 12).mapToDouble(b -> b % 2 - 0.5).toArray();
    // Student's t with 10 degrees of freedom has a variance of 1.25.
    assertEquals(Math.sqrt(3 * 1.2 * 1.25), Samples.deviation(BlockErrors.of(parts, 0)), 0.15);
    assertEquals(Math.sqrt(100 * 1.25), Samples.deviation(BlockErrors.of(parts, 100)), 0.8);
    assertEquals(0, Samples.mean(BlockErrors.of(parts, 0)), 1e-12);
    assertTrue(Samples.deviation(BlockErrors.of(new double[12], 1)) > 0.9);
  }
}
