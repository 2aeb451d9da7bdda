package org.tlets.tpd.hr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.slope;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.tlets.util.numerics.Normal;

class HuslerReissTest {
  private static final double[] ONE_BLOCK = {1};

  /** Columns: x1, x2, lambda, and the log-density and score computed with 400 bits. */
  private static List<double[]> exactValues() throws IOException {
    return Files.readAllLines(Path.of("../tests/testthat/fixtures/hr-density.csv")).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @Test
  void singlePointsMatchHighPrecision() throws IOException {
    for (double[] row : exactValues()) {
      assertClose(row[3], HuslerReiss.logDensity(row[0], row[1], row[2]), 1e-11);
      assertClose(row[4], HuslerReiss.score(row[0], row[1], row[2]), 1e-11);
    }
  }

  @Test
  void kernelMatchesHighPrecision() throws IOException {
    for (double[] row : exactValues()) {
      Pairs pairs = new Pairs(1, 0);
      pairs.add(row[0], row[1], 0);
      Tally tally = pairs.tally(row[2], true);
      assertClose(row[3], pairs.independent(ONE_BLOCK) + tally.logLikRatio(ONE_BLOCK), 1e-11);
      assertClose(row[4], tally.slope(ONE_BLOCK), 1e-11);
    }
  }

  @Property(seed = "1")
  void normalCdfMatchesHipparchus(@ForAll @DoubleRange(min = -30, max = 8) double t) {
    assertEquals(1, Normal.cdf(t) / (0.5 * Erf.erfc(-t / Math.sqrt(2))), 1e-12);
  }

  @Property(seed = "2")
  void scoreIsTheSlopeOfTheLogDensity(
      @ForAll @DoubleRange(min = -1.5, max = 8) double log1,
      @ForAll @DoubleRange(min = -1.5, max = 8) double log2,
      @ForAll @DoubleRange(min = 0.05, max = 8) double lambda) {
    double x1 = Math.exp(log1);
    double x2 = Math.exp(log2);
    assertClose(
        slope(l -> HuslerReiss.logDensity(x1, x2, l), lambda, 1e-4 * lambda),
        HuslerReiss.score(x1, x2, lambda),
        1e-7);
  }

  @Property(seed = "3")
  void linkInvertsAndHasItsSlope(@ForAll @DoubleRange(min = 0.01, max = 0.99) double tpd) {
    assertClose(tpd, HuslerReiss.tpd(HuslerReiss.lambda(tpd)), 1e-15);
    assertClose(slope(HuslerReiss::lambda, tpd, 1e-5), HuslerReiss.lambdaSlope(tpd), 1e-8);
  }
}
