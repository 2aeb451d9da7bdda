package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;
import org.tlets.util.interval.Bounds;
import org.tlets.util.interval.Confidence;
import org.tlets.util.interval.Range;

class UncertaintyTest {
  /** R's qt(0.975, 19). */
  private static final double T_19 = 2.0930240544083092;

  private static void assertBounds(double lower, double upper, Bounds actual) {
    assertEquals(lower, actual.lower(), 1e-10);
    assertEquals(upper, actual.upper(), 1e-10);
  }

  @Test
  void coefficientsKeepToTheirRangeAndTheTpdToItsOwn() {
    Uncertainty uncertainty =
        new Uncertainty(
            new double[] {-0.5, 0},
            new double[] {2, Double.NaN},
            Range.of(2, -1, 3),
            new double[] {0.9, 0.1},
            new double[] {0.2, 0.3},
            1);
    // The quartiles of Student's t on one degree of freedom are -1 and 1.
    Confidence half = uncertainty.at(0.5);
    assertBounds(-1, 1.5, uncertainty.ofPar(half).get(0));
    assertBounds(Double.NaN, Double.NaN, uncertainty.ofPar(half).get(1));
    assertBounds(0.7, 1, uncertainty.ofTpd(half).get(0));
    assertBounds(0, 0.4, uncertainty.ofTpd(half).get(1));
  }

  @Test
  void anAr1sTpdIntervalsFollowFromItsSandwichByTheDeltaMethod() {
    Analysis analysis = Samples.analysis(0.7, 0, false, 3, 1);
    Estimate estimate = new ArmaFitter(analysis).fit(new ArmaOrder(1, 0), new double[0]);
    Assessment fit = Assessment.of(analysis, estimate, 1, false);
    Uncertainty uncertainty = Uncertainty.of(fit, Range.of(1, -1, 1), 20);
    Confidence confidence = uncertainty.at(0.95);
    double phi = estimate.par()[0];
    double reach = T_19 * Math.sqrt(fit.sandwich().covariance()[0][0]);
    assertBounds(phi - reach, phi + reach, uncertainty.ofPar(confidence).get(0));
    assertBounds(
        phi * phi - 2 * phi * reach,
        phi * phi + 2 * phi * reach,
        uncertainty.ofTpd(confidence).get(1));
  }
}
