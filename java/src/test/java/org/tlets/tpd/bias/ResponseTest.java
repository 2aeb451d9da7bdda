package org.tlets.tpd.bias;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class ResponseTest {
  private static final double[] WEIGHTS = {4, 1, 2};

  /**
   * A linear map that halves the first axis, mixes the second into the others, and keeps the last.
   */
  private static double[] change(double... step) {
    return new double[] {0.5 * step[0] + 0.2 * step[1], 1.5 * step[1], step[2] - 0.3 * step[1]};
  }

  @Test
  void aBasisDropsTangentsThatAddNothing() {
    List<double[]> tangents =
        List.of(new double[] {3, 0, 0}, new double[] {-1, 0, 0}, new double[] {1, 2, 0});
    double[][] basis = Response.basis(tangents, WEIGHTS);
    assertEquals(2, basis.length);
    assertArrayEquals(new double[] {0.5, 0, 0}, basis[0], 1e-12);
    assertArrayEquals(new double[] {0, 1, 0}, basis[1], 1e-12);
  }

  @Test
  void itInvertsALinearMapThatItHasSeenAlongTheModel() {
    double[][] steps = {{1, 0, 0}, {-1, 1, 0}, {0, -2, 0}};
    double[][] changes = {change(steps[0]), change(steps[1]), change(steps[2])};
    Response response =
        Response.fit(Response.basis(List.of(steps), WEIGHTS), steps, changes, WEIGHTS);
    double[] cause = {0.3, -0.2, 0.7};
    assertArrayEquals(cause, response.invert(change(cause)), 0.005);
  }

  @Test
  void oneSlopeServesAllDirections() {
    Response response =
        Response.uniform(new double[][] {{1, 0}, {0, 2}}, new double[][] {{0.9, 5}, {0, 0.8}});
    assertArrayEquals(new double[] {2, -4}, response.invert(new double[] {1, -2}), 1e-3);
  }
}
