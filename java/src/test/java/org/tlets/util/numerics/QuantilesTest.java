package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantilesTest {
  private static final double[] VALUES = {3, 1, 4, 1, 5, 9, 2, 6};

  @Test
  void quantilesAreRs() {
    // From R: quantile(c(3, 1, 4, 1, 5, 9, 2, 6), c(0, 0.1, 0.5, 0.9, 1)).
    double[] withGap = {3, 1, 4, Double.NaN, 1, 5, 9, 2, 6};
    assertArrayEquals(
        new double[] {1, 1, 3.5, 6.9, 9}, Quantiles.of(withGap, 0, 0.1, 0.5, 0.9, 1), 1e-14);
  }

  @Test
  void betweenEqualValuesTheQuantileIsExactlyThatValue() {
    for (int k = 0; k <= 100; k++) {
      assertEquals(0.1, Quantiles.of(new double[] {0.1, 0.1}, k / 100.0)[0]);
    }
  }

  @Test
  void theValueExceededIsAnOrderStatisticAndTheSampleIsKept() {
    double[] values = VALUES.clone();
    assertEquals(5, Quantiles.exceeded(values, 0.25));
    assertEquals(9, Quantiles.exceeded(values, 0));
    assertEquals(1, Quantiles.exceeded(values, 1));
    assertArrayEquals(VALUES, values);
    assertEquals(3, Quantiles.select(values, 3));
  }

  @ParameterizedTest
  @CsvSource({"99, 0.5, 50", "580, 0.975, 566", "10, 0.01, 1", "10, 1, 10"})
  void aRankStaysInsideTheSample(int size, double probability, int rank) {
    assertEquals(rank, Quantiles.rank(size, probability));
  }
}
