package org.tlets.util.interval;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SpreadTest {
  /** The variances are 7 and 4, and the covariance is -1. */
  private static double[][] rows() {
    return new double[][] {{1, 12}, {2, 8}, {6, 10}};
  }

  @Test
  void theVarianceIsExactFarFromZero() {
    assertEquals(7, Spread.variance(new double[] {1e15 + 1, 1e15 + 2, 1e15 + 6}));
  }

  @Test
  void equalValuesHaveNoSpreadAtAll() {
    assertEquals(0, Spread.variance(new double[] {0.1, 0.1, 0.1}));
    assertEquals(0, Spread.covariance(new double[][] {{0.1}, {0.1}, {0.1}}, 4)[0][0]);
  }

  @Test
  void fiveBlocksInflateACovarianceByAQuarter() {
    double[][] rows = rows();
    double[][] covariance = Spread.covariance(rows, 4);
    assertArrayEquals(new double[] {8.75, -1.25}, covariance[0], 1e-12);
    assertArrayEquals(new double[] {-1.25, 5}, covariance[1], 1e-12);
    assertArrayEquals(rows(), rows);
  }

  @Test
  void errorsAreTheRootsOfTheVariances() {
    assertArrayEquals(
        new double[] {Math.sqrt(8.75), Math.sqrt(5)}, Spread.errors(rows(), 4), 1e-12);
    assertArrayEquals(
        new double[] {Math.sqrt(7), 2}, Spread.errors(rows(), Double.POSITIVE_INFINITY), 1e-12);
    assertArrayEquals(new double[] {3, 2}, Spread.errors(new double[][] {{9, 1}, {1, 4}}));
  }

  @Test
  void aFewLargeResidualsLeaveFewDegreesOfFreedom() {
    assertEquals(3, Spread.freedom(new double[] {1, -1, 1, -1}));
    // Squares with the mean 1 and the variance 9 give 2 n / 9.
    assertEquals(2, Spread.freedom(new double[] {3, 0, 0, 0, 0, 0, 0, 0, 0}), 1e-12);
  }
}
