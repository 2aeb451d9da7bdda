package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.tlets.Numerics;
import org.tlets.Samples;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;

class SandwichTest {
  private static final int LAGS = 4;
  private static final int BLOCKS = 20;

  /** The gradient of some loss at the parameters, by finite differences. */
  private static double[] gradient(ToDoubleFunction<double[]> function, double[] par) {
    return IntStream.range(0, par.length)
        .mapToDouble(k -> Numerics.partial(function, par, k))
        .toArray();
  }

  @Property(seed = "1", tries = 5)
  void itMatchesTheFormulasOnFiniteDifferences(@ForAll long seed) {
    Analysis analysis = Samples.analysis(0.7, -0.2, false, LAGS, seed);
    Likelihood likelihood = analysis.likelihood();
    Estimate fit = new ArmaFitter(analysis).fit(new ArmaOrder(1, 1), new double[0]);
    double[] par = fit.par();
    Function<Objective, ToDoubleFunction<double[]>> loss =
        o -> p -> o.at(Arma.of(1, p).tpd(LAGS)).loss();
    RealMatrix hessian = MatrixUtils.createRealMatrix(2, 2);
    for (int k = 0; k < 2; k++) {
      int inner = k;
      hessian.setRow(
          k, gradient(p -> Numerics.partial(loss.apply(likelihood.exact()), p, inner), par));
    }
    RealMatrix j = MatrixUtils.createRealMatrix(2, 2);
    for (int b = 0; b < BLOCKS; b++) {
      double[] alone = new double[BLOCKS];
      alone[b] = 1;
      // The scores sum to 0 at the optimum, so they need no centring.
      RealVector score =
          MatrixUtils.createRealVector(gradient(loss.apply(likelihood.tabulated(alone)), par));
      j = j.add(score.outerProduct(score).scalarMultiply(BLOCKS / (BLOCKS - 1.0)));
    }
    RealMatrix inverse = MatrixUtils.inverse(hessian);
    RealMatrix covariance = inverse.multiply(j).multiply(inverse);
    Sandwich sandwich = new Sandwich(likelihood, fit);
    assertClose(j.multiply(inverse).getTrace(), sandwich.penalty(), 2e-3);
    double gap =
        covariance.subtract(MatrixUtils.createRealMatrix(sandwich.covariance())).getNorm1();
    assertTrue(gap < 2e-3 * covariance.getNorm1());
    RealVector slope = MatrixUtils.createRealVector(gradient(p -> Arma.of(1, p).tpd(LAGS)[2], par));
    assertEquals(
        1, sandwich.tpdErrors()[2] / Math.sqrt(slope.dotProduct(covariance.operate(slope))), 2e-3);
    assertFalse(sandwich.atEdge());
  }

  private static Sandwich at(ArmaOrder order, int lags, double... par) {
    Likelihood likelihood = Samples.analysis(0.6, 0, false, lags, 1).likelihood();
    return new Sandwich(
        likelihood, Estimate.at(likelihood.exact(), order.box(lags, false), par, true));
  }

  @Test
  void aParameterOnItsBoundDoesNotCount() {
    Sandwich padded = at(new ArmaOrder(0, 2), LAGS, 0.6, 0);
    assertEquals(at(new ArmaOrder(0, 1), LAGS, 0.6).penalty(), padded.penalty(), 1e-12);
    assertTrue(padded.covariance()[0][0] > 0 && Double.isNaN(padded.covariance()[1][1]));
    assertEquals(0, at(new ArmaOrder(0, 1), LAGS, 0).penalty());
    assertArrayEquals(new double[LAGS], at(new ArmaOrder(0, 1), LAGS, 0).tpdErrors());
  }

  @Test
  void theLargestTpdOfAModelIsItsEdge() {
    assertTrue(at(new ArmaOrder(0, 1), LAGS, 1).atEdge());
  }

  @Test
  void aHessianThatIsNotPositiveGivesNoPenalty() {
    Sandwich flat = at(new ArmaOrder(1, 1), LAGS, 0.5, -0.6);
    assertTrue(Double.isNaN(flat.penalty()) && Double.isNaN(flat.tpdErrors()[0]));
  }
}
