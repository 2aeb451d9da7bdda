package org.tlets.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are R's qt and qbeta. */
class DistributionsTest {
  @ParameterizedTest
  @CsvSource({
    "0.5, 1, 1",
    "0.5, 2.5, 0.78501368299229679",
    "0.5, 19, 0.6876214602039602",
    "0.5, 1e5, 0.6744922035532922",
    "0.5, Infinity, 0.67448975019608171",
    "0.95, 1, 12.706204736174694",
    "0.95, 2.5, 3.5746548420036919",
    "0.95, 19, 2.0930240544083092",
    "0.95, 1e5, 1.9599877075346088",
    "0.95, Infinity, 1.9599639845400536",
    "0.999999, 1, 636619.77234875143",
    "0.999999, 2.5, 290.52306159567399",
    "0.999999, 19, 7.06911818704432",
    "0.999999, 1e5, 4.8919433407094512",
    "0.999999, Infinity, 4.8916384756929316"
  })
  void studentsMultiplierIsRs(double level, double freedom, double expected) {
    assertEquals(expected, Distributions.student(level, freedom), 1e-9 * expected);
  }

  @ParameterizedTest
  @CsvSource({
    "0.025, 3, 98, 0.0062299715383063968", "0.975, 4, 97, 0.085176052974279992",
    "0.025, 0.01, 5000, 7.0460695437689391e-165", "0.975, 1, 1e7, 3.6888787737224381e-07",
    "0.025, 900, 0.5, 0.99721207041383808", "0.5, 2e4, 3e4, 0.39999866665626344"
  })
  void aBetaQuantileKeepsItsDigitsHoweverSmall(double p, double a, double b, double expected) {
    assertEquals(expected, Distributions.beta(p, a, b), 1e-9 * expected);
  }

  @Test
  void aShapeOfZeroPutsAllTheMassAtItsEnd() {
    assertEquals(0, Distributions.beta(0.975, 0, 5));
    assertEquals(1, Distributions.beta(0.025, 5, 0));
  }

  @Test
  void aQuantileBeyondTheReachOfADoubleIsTheEnd() {
    // With b = 1 the quantile is p^(1 / a), here 10^-16020.
    assertEquals(0, Distributions.beta(0.025, 1e-4, 1));
    assertEquals(1, Distributions.beta(0.975, 1, 1e-4));
  }
}
