package org.tlets.rbridge.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.tpd.model.Arma;
import org.tlets.util.work.InputException;

class ScriptSeriesTest {
  @Test
  void theNoiseDrivesTheRecursionBetweenSoftplusAndItsInverse() {
    double[] noise = {0.4, 3, 0.9, 12, 1.5};
    double[] expected = new double[noise.length];
    double linear = 0;
    double last = 0;
    for (int t = 0; t < noise.length; t++) {
      double shock = Math.log(Math.expm1(noise[t]));
      linear = 0.6 * linear + shock - 0.3 * last;
      last = shock;
      expected[t] = Math.log1p(Math.exp(linear));
    }
    assertArrayEquals(
        expected, ScriptSeries.generate(Arma.of(1, new double[] {0.6, -0.3}), noise), 1e-10);
  }

  @Test
  void marginsAreTheEcdfBelowTheQuantileAndAGpdOfShapeOneHalfFromItOn() {
    // The 0.75 quantile is 10. The excesses 1 and 6 solve sum(3 y / (2 s + y)) = 2 at this scale s.
    double scale = (7 + Math.sqrt(49 + 192)) / 8;
    double[] values = {3, 16, 1, 3, 10, 7, 11, 2, 3};
    DoubleUnaryOperator tail = excess -> 1 - 0.25 / Math.pow(1 + excess / (2 * scale), 2);
    double[] chances = {
      5 / 9.0,
      tail.applyAsDouble(6),
      1 / 9.0,
      5 / 9.0,
      0.75,
      6 / 9.0,
      tail.applyAsDouble(1),
      2 / 9.0,
      5 / 9.0
    };
    assertArrayEquals(
        Arrays.stream(chances).map(p -> Math.pow(-Math.log(p), -0.5)).toArray(),
        ScriptSeries.margins(values, 0.75),
        1e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5})
  void theEmpiricalTpdCentresEachColumnAndKeepsTheLargestNorms(int lag) {
    double[] values = Arrays.stream(Samples.gaussian(300, 0.7, 1)).map(Math::exp).toArray();
    int size = 300 - lag;
    double[] x = centred(Arrays.copyOf(values, size));
    double[] y = centred(Arrays.copyOfRange(values, lag, 300));
    double cut =
        IntStream.range(0, size)
            .mapToDouble(t -> Math.hypot(x[t], y[t]))
            .sorted()
            .toArray()[(int) (0.9 * (size + 1)) - 1];
    double expected =
        IntStream.range(0, size)
            .filter(t -> Math.hypot(x[t], y[t]) > cut)
            .mapToDouble(t -> Math.sin(2 * Math.atan2(y[t], x[t])))
            .average()
            .orElseThrow();
    assertEquals(expected, ScriptSeries.empiricalTpd(values, lag, 0.9), 1e-12);
  }

  private static double[] centred(double[] column) {
    double mean = Samples.mean(column);
    return Arrays.stream(column).map(value -> Math.max(0, value - mean)).toArray();
  }

  @Test
  void aQuantileThatNothingExceedsIsRefused() {
    double[] values = {1, 2, 5, 5, 5};
    assertEquals(
        "No value lies above the 0.9 quantile. Use a lower `q`.",
        assertThrows(InputException.class, () -> ScriptSeries.margins(values, 0.9)).getMessage());
    assertTrue(
        assertThrows(InputException.class, () -> ScriptSeries.empiricalTpd(values, 1, 0.9))
            .getMessage()
            .startsWith("No pair at lag 1 lies above the 0.9 quantile."));
  }
}
