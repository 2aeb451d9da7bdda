package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PolynomialsTest {
  @Test
  void divisionGivesTheWeightsOfAnArma() {
    assertArrayEquals(
        new double[] {1, 1, 2, 3, 5, 8},
        Polynomials.divide(Polynomials.withLeadingOne(new double[5]), new double[] {1, 1}));
    assertArrayEquals(
        new double[] {1, 0.75, 0.375, 0.1875},
        Polynomials.divide(
            Polynomials.withLeadingOne(new double[] {0.25, 0, 0}), new double[] {0.5}));
    assertArrayEquals(new double[] {2, 3}, Polynomials.divide(new double[] {2, 3}, new double[0]));
  }

  @Test
  void partialsBecomeCoefficientsAndTheRestStay() {
    // By hand: (0.5, 0.2) gives (0.4, 0.2), and a third partial of -0.3 adds 0.3 times its reverse.
    double[] values = {0.5, 0.2, -0.3, 7};
    Polynomials.fromPartials(values, 3);
    assertArrayEquals(new double[] {0.46, 0.32, -0.3, 7}, values, 1e-15);
  }

  @Test
  void weightsDecayAtTheRateOfTheLargestRoot() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      // The product of (1 - a B), (1 - b B), and a complex pair of modulus r.
      double a = 2 * random.nextDouble() - 1;
      double b = 2 * random.nextDouble() - 1;
      double r = random.nextDouble();
      double s = 2 * r * Math.cos(3 * random.nextDouble());
      double[] ar = {
        a + b + s, -(a * b + (a + b) * s + r * r), a * b * s + (a + b) * r * r, -a * b * r * r
      };
      double rate = Math.max(r, Math.max(Math.abs(a), Math.abs(b)));
      assertTrue(Polynomials.decays(ar, 1.001 * rate));
      assertFalse(Polynomials.decays(ar, 0.999 * rate));
    }
    assertFalse(Polynomials.decays(new double[] {1}, 1));
    assertFalse(Polynomials.decays(new double[] {Double.NaN}, 1));
  }
}
