package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExceedanceTest {
  private static final int[] DAYS = {0, -1, 5, 6};

  @Test
  void frechetChancesHaveAClosedForm() {
    double chance = 1 - Math.exp(-1 / 9.0);
    assertArrayEquals(
        new double[] {chance, 0, chance, chance},
        Exceedance.FRECHET.chancesAbove(3, DAYS, 7),
        1e-15);
    assertEquals(3 * chance, Exceedance.FRECHET.expectedAbove(3, DAYS, 7), 1e-15);
    assertEquals(3, Exceedance.FRECHET.expectedAbove(-2, DAYS, 7));
    assertEquals(Double.POSITIVE_INFINITY, Exceedance.FRECHET.endpoint(DAYS, 7));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.001, 0.1, 2.9})
  void theLevelPassedIsTheFrechetQuantile(double expected) {
    assertClose(
        1 / Math.sqrt(-Math.log1p(-expected / 3)),
        Exceedance.FRECHET.levelPassed(expected, DAYS, 0),
        1e-5);
  }

  @Test
  void noLevelIsPassedTooOftenOrTooSeldom() {
    assertEquals(Double.NEGATIVE_INFINITY, Exceedance.FRECHET.levelPassed(4, DAYS, 0));
    Exceedance always = (level, days, at) -> new double[] {0.5};
    assertEquals(Double.POSITIVE_INFINITY, always.levelPassed(0.1, DAYS, 0));
  }

  @ParameterizedTest
  @CsvSource({"1e-12, 2e-12, 1e-12", "5, 5, 1", "1e12, 3e12, 1e12"})
  void theSearchTakesItsScaleFromTheSpan(double low, double high, double unit) {
    Exceedance exponential =
        new Exceedance() {
          @Override
          public double[] chancesAbove(double level, int[] days, double at) {
            return new double[] {Math.exp(-level / unit)};
          }

          @Override
          public double[] span(double at) {
            return new double[] {low, high};
          }
        };
    assertEquals(Math.log(1000), exponential.levelPassed(0.001, DAYS, 0) / unit, 1e-5);
  }
}
