package org.tlets;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Finite differences, and comparison to a relative error. */
public final class Numerics {
  private Numerics() {}

  /** The error is relative to the larger of 1 and the expected value. */
  public static void assertClose(double expected, double actual, double error) {
    assertTrue(Double.isFinite(expected), "The expected value is not finite");
    assertEquals(expected, actual, error * Math.max(1, Math.abs(expected)));
  }

  /** The five-point difference. */
  public static double slope(DoubleUnaryOperator function, double at, double step) {
    double near = function.applyAsDouble(at + step) - function.applyAsDouble(at - step);
    double far = function.applyAsDouble(at + 2 * step) - function.applyAsDouble(at - 2 * step);
    return (8 * near - far) / (12 * step);
  }

  /** The same in coordinate k. */
  public static double partial(ToDoubleFunction<double[]> function, double[] at, int k) {
    DoubleUnaryOperator along =
        value -> {
          double[] moved = at.clone();
          moved[k] = value;
          return function.applyAsDouble(moved);
        };
    return slope(along, at[k], 1e-5);
  }
}
