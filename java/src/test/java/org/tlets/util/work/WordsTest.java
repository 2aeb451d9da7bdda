package org.tlets.util.work;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  /** Expected values are R's format(value, digits = digits). */
  @ParameterizedTest
  @CsvSource({
    "0, 7, 0",
    "1, 7, 1",
    "-2.5, 7, -2.5",
    "1234.5678, 5, 1234.6",
    "1234.5678, 2, 1235",
    "100000, 7, 1e+05",
    "123456, 7, 123456",
    "10000, 7, 10000",
    "0.0001, 7, 1e-04",
    "0.001, 7, 0.001",
    "0.00012, 7, 0.00012",
    "-1.23456e-07, 3, -1.23e-07",
    "0.3, 7, 0.3",
    "99999.9, 3, 1e+05",
    "9.9996, 4, 10",
    "0.125, 2, 0.12",
    "2.5, 1, 2",
    "1.5e+300, 4, 1.5e+300",
    "123456789012, 4, 1.235e+11",
    "NaN, 3, NaN",
    "Infinity, 3, Inf",
    "-Infinity, 3, -Inf"
  })
  void aNumberIsWrittenAsRWritesIt(double value, int digits, String expected) {
    assertEquals(expected, Words.number(value, digits));
  }

  @ParameterizedTest
  @CsvSource({
    "365.25, 1, 9 years",
    "30.4375, 1, 9 months",
    "91.3125, 1, 9 steps of 3 months",
    "7, 1, 9 weeks",
    "14, 1, 9 steps of 2 weeks",
    "1, 1, 9 days",
    "10, 1, 9 steps of 10 days",
    "1, 24, 9 hours",
    "3, 2, 9 steps of 36 hours",
    "1, 144, 9 steps of 10 minutes",
    "1, 86400, 9 seconds",
    "1, 259200, 9 steps of 0.3333 seconds"
  })
  void stepsAreNamedInTheLongestUnitThatDividesThem(double days, double parts, String expected) {
    assertEquals(expected, Words.steps(9, days / parts));
  }
}
