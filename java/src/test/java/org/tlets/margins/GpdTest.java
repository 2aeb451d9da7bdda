package org.tlets.margins;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpdTest {
  /** From R: evd::fpot(qgpd((1:200 - 0.5) / 200, 0, 2, truth), 0), with reltol = 1e-16. */
  @ParameterizedTest
  @CsvSource({
    "-0.3, 2.0247057, -0.3136553",
    "0.0001, 2.0174413, -0.0103668",
    "0.4, 2.0108682, 0.3921405"
  })
  void theFitIsEvds(double truth, double scale, double shape) {
    for (double unit : new double[] {1, 1e-200, 1e200}) {
      Gpd fit = Gpd.fit(PlainGpd.quantiles(200, 2 * unit, truth), Double.NaN);
      assertEquals(scale, fit.scale() / unit, 1e-6);
      assertEquals(shape, fit.shape(), 1e-6);
    }
  }

  /** From R: optimize() on the sum of evd::dgpd(log = TRUE), for the same samples. */
  @ParameterizedTest
  @CsvSource({
    "-0.3, -0.2, 1.7878961",
    "-0.3, 0, 1.5380885",
    "-0.3, 0.5, 1.2229292",
    "0.4, -0.2, 10.2696616",
    "0.4, 0.5, 1.8715864"
  })
  void aFixedShapeGetsEvdsScale(double truth, double shape, double scale) {
    Gpd fit = Gpd.fit(PlainGpd.quantiles(200, 2, truth), shape);
    assertEquals(scale, fit.scale(), 1e-6);
    assertEquals(shape, fit.shape());
  }

  @ParameterizedTest
  @CsvSource({"0.5, 4, 0.25", "0, 2, 0.36787944117144233", "-0.5, 3, 0.0625", "-1, 0.5, 0.75"})
  void survivalAndItsInverseHaveClosedForms(double shape, double excess, double survival) {
    assertEquals(survival, new Gpd(2, shape).survival(excess), 1e-14);
    assertEquals(excess, new Gpd(2, shape).excess(survival), 1e-14);
  }

  @Test
  void nothingSurvivesTheEndpoint() {
    assertEquals(0, new Gpd(2, -0.5).survival(4));
    assertEquals(0, new Gpd(2, -0.5).survival(5));
  }

  @Test
  void excessesWhoseDeviationIsTheirMeanAreExponential() {
    // The score in the shape is 0 at the exponential if the mean square is twice the squared mean.
    double last = 3 + 2 * Math.sqrt(3);
    Gpd fit = Gpd.fit(new double[] {1, 1, 1, last}, Double.NaN);
    assertEquals(0, fit.shape(), 1e-9);
    assertEquals((3 + last) / 4, fit.scale(), 1e-9);
  }

  @Test
  void anAbruptTailGivesItsLargestExcessTheChanceOfItsRank() {
    double[] y = PlainGpd.quantiles(99, 2, -2);
    Gpd fit = Gpd.fit(y, Double.NaN);
    double shape = Arrays.stream(y, 0, 98).map(v -> Math.log(1 - v / y[98])).sum() / 98;
    assertEquals(shape, fit.shape(), 1e-10);
    assertEquals(0.01, PlainGpd.survival(y[98], fit.scale(), fit.shape()), 1e-9);
    y[97] = y[98];
    fit = Gpd.fit(y, Double.NaN);
    assertEquals(0.015, PlainGpd.survival(y[98], fit.scale(), fit.shape()), 1e-9);
  }

  @Test
  void aVeryAbruptTailKeepsItsEndpointClearOfTheData() {
    double[] y = PlainGpd.quantiles(99, 7, -7);
    Gpd fit = Gpd.fit(y, Double.NaN);
    assertEquals(25 / Math.log(0.01), fit.shape(), 1e-10);
    assertEquals(0.01, PlainGpd.survival(y[98], fit.scale(), fit.shape()), 1e-6);
  }
}
