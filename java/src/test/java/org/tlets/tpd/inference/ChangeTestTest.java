package org.tlets.tpd.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.interval.Bounds;

class ChangeTestTest {
  /**
   * A change of 8.5 at two lags. The 20 replicates of it are 1 to 10 with either sign, times each
   * lag's unit, and the first record's do not vary.
   */
  private static Comparison comparison(double firstUnit, double secondUnit) {
    double[][] rows =
        IntStream.rangeClosed(-10, 10)
            .filter(k -> k != 0)
            .mapToObj(k -> new double[] {k * firstUnit, k * secondUnit})
            .toArray(double[][]::new);
    return new Comparison(
        new Comparison.Sample(new double[] {1, 2}, new double[20][2], false),
        new Comparison.Sample(new double[] {9.5, 10.5}, rows, false));
  }

  @Test
  void theLargerProbabilityStands() {
    Comparison narrow = comparison(1, 1);
    Comparison wide = comparison(2, 2);
    // Of the wide replicates 12 pass 8.5, and of the narrow 4.
    assertEquals(13.0 / 21, new ChangeTest(wide, narrow).probability(), 1e-12);
    assertEquals(13.0 / 21, new ChangeTest(narrow, wide).probability(), 1e-12);
    assertEquals(5.0 / 21, new ChangeTest(narrow, narrow).probability(), 1e-12);
  }

  @Test
  void theBandIsTheWiderOfTheTwoAtEachLag() {
    // The 11th smallest of the 20 replicates is 6 units. One lag of each comparison is fixed.
    List<Bounds> band = new ChangeTest(comparison(2, 0), comparison(0, 3)).band(0.5);
    assertEquals(2, band.size());
    assertEquals(8.5 - 12, band.get(0).lower(), 1e-12);
    assertEquals(8.5 + 12, band.get(0).upper(), 1e-12);
    assertEquals(8.5 - 18, band.get(1).lower(), 1e-12);
    assertEquals(8.5 + 18, band.get(1).upper(), 1e-12);
  }
}
