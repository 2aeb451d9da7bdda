package org.tlets.util.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;

/** Both kinds of Taylor number against Hipparchus's automatic derivatives. */
class TaylorTest {
  private static int[] orders(int size, int... variables) {
    int[] orders = new int[size];
    Arrays.stream(variables).forEach(k -> orders[k]++);
    return orders;
  }

  @Test
  void aRationalFunctionOfThreeVariables() {
    DSFactory factory = new DSFactory(3, 2);
    DerivativeStructure a = factory.variable(0, 0.7);
    DerivativeStructure b = factory.variable(1, -1.3);
    DerivativeStructure c = factory.variable(2, 2.1);
    DerivativeStructure sum = a.multiply(b).add(c.multiply(3));
    DerivativeStructure expected = sum.reciprocal().add(sum.multiply(b.multiply(c)).multiply(-2.5));
    Taylor x = Taylor.variable(3, 0, 0.7);
    Taylor y = Taylor.variable(3, 1, -1.3);
    Taylor z = Taylor.variable(3, 2, 2.1);
    Taylor inner = x.times(y).add(3, z);
    Taylor found = inner.inverse().add(-2.5, inner, y.times(z));
    assertEquals(expected.getValue(), found.value(), 1e-12);
    assertEquals(3, found.gradient().length);
    for (int k = 0; k < 3; k++) {
      assertEquals(expected.getPartialDerivative(orders(3, k)), found.gradient()[k], 1e-12);
      for (int l = 0; l < 3; l++) {
        assertEquals(expected.getPartialDerivative(orders(3, k, l)), found.hessian()[k][l], 1e-12);
      }
    }
  }

  @Test
  void aVariableBeyondTheLastIsAConstant() {
    Taylor constant = Taylor.variable(1, 1, 4);
    assertEquals(4, constant.value());
    assertArrayEquals(new double[1], constant.gradient());
    assertArrayEquals(new double[1][1], constant.hessian());
  }

  private static BivariateTaylor bivariate(DerivativeStructure f) {
    return new BivariateTaylor(
        f.getValue(),
        f.getPartialDerivative(1, 0),
        f.getPartialDerivative(0, 1),
        f.getPartialDerivative(2, 0),
        f.getPartialDerivative(1, 1),
        f.getPartialDerivative(0, 2));
  }

  private static void assertTerms(DerivativeStructure expected, BivariateTaylor found) {
    Function<BivariateTaylor, double[]> terms =
        t -> new double[] {t.value(), t.x(), t.y(), t.xx(), t.xy(), t.yy()};
    assertArrayEquals(terms.apply(bivariate(expected)), terms.apply(found), 1e-12);
  }

  @Test
  void theFourOperationsInTwoVariables() {
    DSFactory factory = new DSFactory(2, 2);
    DerivativeStructure f = factory.build(1.3, -0.4, 2.2, 0.9, -1.7, 0.6);
    DerivativeStructure g = factory.build(-0.8, 1.9, 0.3, -2.4, 1.1, 3.5);
    assertTerms(f.add(g), bivariate(f).plus(bivariate(g)));
    assertTerms(f.subtract(g), bivariate(f).minus(bivariate(g)));
    assertTerms(f.multiply(g), bivariate(f).times(bivariate(g)));
    assertTerms(f.divide(g), bivariate(f).over(bivariate(g)));
  }
}
