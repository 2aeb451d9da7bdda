package org.tlets.data.screen;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.tlets.data.Quantity;
import org.tlets.data.Series;
import org.tlets.util.work.InputException;

class OddUnitTest {

  /** Five sites, of which the third is changed. */
  private static Executable checking(
      Quantity quantity, DoubleUnaryOperator value, DoubleUnaryOperator third) {
    Random random = new Random(1);
    List<Series> sites =
        IntStream.range(0, 5)
            .mapToObj(
                i ->
                    Series.of(
                            DoubleStream.generate(random::nextGaussian)
                                .limit(2000)
                                .map(value)
                                .map(i == 2 ? third : own -> own)
                                .toArray())
                        .as(quantity))
            .toList();
    return () -> OddUnit.check(sites, i -> i + ": ");
  }

  @Test
  void aGaugeInTenthsOrInchesIsRefusedAndAWetOneIsNot() {
    DoubleUnaryOperator rain = z -> 8 * Math.max(0, z);
    for (double factor : new double[] {10, 1 / 25.4}) {
      assertTrue(
          assertThrows(InputException.class, checking(Quantity.UNKNOWN, rain, own -> factor * own))
              .getMessage()
              .startsWith("2: Its 0.99 quantile"));
    }
    assertDoesNotThrow(checking(Quantity.UNKNOWN, rain, own -> 4 * own));
    assertDoesNotThrow(checking(Quantity.AMOUNT, Math::exp, own -> 100 * own));
  }

  @Test
  void aThermometerInFahrenheitOrKelvinsIsRefusedAndAColdOneIsNot() {
    DoubleUnaryOperator heat = z -> 15 + 7 * z;
    assertThrows(InputException.class, checking(Quantity.TEMPERATURE, heat, own -> 32 + 1.8 * own));
    assertThrows(InputException.class, checking(Quantity.TEMPERATURE, heat, own -> own + 273));
    assertDoesNotThrow(checking(Quantity.TEMPERATURE, heat, own -> own - 25));
  }
}
