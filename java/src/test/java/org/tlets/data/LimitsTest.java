package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;

class LimitsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static Series normal(DoubleUnaryOperator rule) {
    return Series.of(Arrays.stream(Samples.gaussian(20_000, 0.5, 1)).map(rule).toArray());
  }

  /** The counts are of the marks 20, 19 and so on down. */
  @ParameterizedTest
  @CsvSource({
    "12 1 1 1 1 1 1 1 1 1 1 1, true",
    "4 1 1 1 1 1 1 1 1 1 1 1, false",
    "6 1 1 5 1 1 1 1 1 1 1 1, false",
    "60 75 170 380, true",
    "8 20 45 100, false",
    "100 300 500 700, false",
    "205 195 200 200, false"
  })
  void aPileIsMoreThanTheMarksBelowLeadUpTo(String counts, boolean abrupt) {
    int[] ties = Arrays.stream(counts.split(" ")).mapToInt(Integer::parseInt).toArray();
    double[] values =
        IntStream.range(0, ties.length)
            .boxed()
            .flatMapToDouble(k -> DoubleStream.generate(() -> 20 - k).limit(ties[k]))
            .toArray();
    assertEquals(abrupt ? 20 : NONE, Limits.of(Series.of(values)).gauge());
  }

  @Test
  void aCodeIsNoGaugeAndADetectionLimitIsOne() {
    assertEquals(Limits.NONE, Limits.of(normal(z -> z > 3 ? 9999 : z)));
    assertEquals(
        new Limits(-NONE, 0, -0.1), Limits.of(normal(z -> Math.max(0.1, Math.exp(z))).negate()));
  }

  @Test
  void sharesHaveACeilingAndAFloor() {
    Series low = normal(z -> 50 + 5 * z);
    assertEquals(Limits.NONE, Limits.of(low));
    assertEquals(new Limits(0, 100, NONE), Limits.of(low.as(Quantity.SHARE)));
    assertEquals(new Limits(-100, 0, NONE), Limits.of(low.as(Quantity.SHARE).negate()));
    assertEquals(Limits.NONE, Limits.of(normal(z -> z).as(Quantity.SHARE)));
    assertEquals(new Limits(0, 300, NONE), Limits.of(low.as(Quantity.SHARE)).times(3));
  }

  @ParameterizedTest
  @CsvSource({"100, true", "1, true", "8, true", "50, false"})
  void aPileAtAWholeIsACeilingUnlessTheUnitSaysOtherwise(double top, boolean whole) {
    Series piled = normal(z -> top * Math.min(1, 0.75 + 0.1 * z));
    assertEquals(whole ? new Limits(0, top, NONE) : new Limits(-NONE, NONE, top), Limits.of(piled));
    assertEquals(new Limits(0, NONE, top), Limits.of(piled.as(Quantity.AMOUNT)));
  }
}
