package org.tlets.util.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are R's qt. */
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
}
