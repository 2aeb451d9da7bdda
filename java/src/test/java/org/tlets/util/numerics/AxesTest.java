package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AxesTest {
  private static final int[] ROWS = IntStream.range(0, 50).toArray();

  @Test
  void slopesAlongTheAxesGiveBackEachColumnsOwn() {
    Random random = new Random(1);
    double[] a = random.doubles(50).toArray();
    double[] b = Arrays.stream(a).map(x -> 100 * (x + 0.3 * random.nextDouble())).toArray();
    double[][] columns = {a, b};
    Axes axes = new Axes(columns, ROWS);
    double[] slopes = new double[2];
    double product = 0;
    for (int row : ROWS) {
      double[] place = axes.place(k -> columns[k][row]);
      product += place[0] * place[1];
      for (int axis = 0; axis < 2; axis++) {
        slopes[axis] +=
            (7 + 3 * a[row] - 0.02 * b[row]) * place[axis] / 50 / Math.pow(axes.spread(axis), 2);
      }
    }
    assertEquals(0, product, 1e-9);
    assertArrayEquals(new double[] {3, -0.02}, axes.slopes(slopes), 1e-9);
    double[][] covariance =
        Matrices.covariance(
            Arrays.stream(ROWS)
                .mapToObj(row -> new double[] {a[row], b[row]})
                .toArray(double[][]::new),
            1);
    assertEquals(
        1 / (1 - Math.pow(covariance[0][1], 2) / covariance[0][0] / covariance[1][1]),
        axes.inflation(0),
        1e-7);
  }
}
