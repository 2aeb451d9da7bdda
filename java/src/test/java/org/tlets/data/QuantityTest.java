package org.tlets.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.work.Draws;

class QuantityTest {
  private static Series of(DoubleUnaryOperator ofNormal) {
    return Series.of(
        DoubleStream.generate(new Draws(1)::normal).limit(5000).map(ofNormal).toArray());
  }

  @Test
  void theUnitDecidesAndThenAWordOfTheName() {
    assertEquals(Quantity.TEMPERATURE, Quantity.of("deg C", "rain"));
    assertEquals(Quantity.TEMPERATURE, Quantity.of("", "Sydney_TMAX"));
    assertEquals(Quantity.AMOUNT, Quantity.of("m3/s", ""));
    assertEquals(Quantity.AMOUNT, Quantity.of("furlongs", "daily rainfall"));
    assertEquals(Quantity.SHARE, Quantity.of("%", ""));
    assertEquals(Quantity.UNKNOWN, Quantity.of("", "Temuco"));
    assertEquals(Quantity.UNKNOWN, Quantity.of("", "Ukraine price"));
  }

  @Test
  void withoutThoseTheValuesDecide() {
    Series skewedHeat = of(z -> 22 * Math.exp(0.22 * z));
    Series flow = of(z -> Math.exp(0.5 * z));
    assertFalse(Amounts.are(skewedHeat));
    assertTrue(Amounts.are(skewedHeat.as(Quantity.AMOUNT)));
    assertTrue(Amounts.are(flow));
    assertTrue(Amounts.are(flow.negate()));
    assertFalse(Amounts.are(flow.as(Quantity.TEMPERATURE)));
    assertFalse(Amounts.are(of(z -> z).as(Quantity.AMOUNT)));
  }
}
