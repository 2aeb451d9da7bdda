package org.tlets.rbridge.script;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Numerics;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.Estimate;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class ScriptModelsTest {
  private static final int LAGS = 4;
  private static final ArmaOrder MA2 = new ArmaOrder(0, 2);
  private static final ArmaOrder ARMA11 = new ArmaOrder(1, 1);

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  /** The autocorrelation of the positive parts of the first 200 weights. */
  private static double[] plainTpd(int p, double[] par) {
    double[] psi = new double[200];
    psi[0] = 1;
    for (int j = 1; j < psi.length; j++) {
      psi[j] = (p + j <= par.length ? par[p + j - 1] : 0) + p * par[0] * psi[j - 1];
    }
    double[] sums = new double[LAGS + 1];
    for (int h = 0; h <= LAGS; h++) {
      for (int j = h; j < psi.length; j++) {
        sums[h] += Math.max(0, psi[j]) * Math.max(0, psi[j - h]);
      }
    }
    return Arrays.stream(sums).skip(1).map(sum -> sum / sums[0]).toArray();
  }

  private static Likelihood likelihood(double phi, double theta) {
    return Samples.analysis(phi, theta, false, LAGS, 1).likelihood();
  }

  private static double loss(Likelihood likelihood, int p, double... par) {
    return likelihood.exact().at(plainTpd(p, par)).loss();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.6",
    "1, -0.6",
    "1, 0.7 -0.2",
    "1, -0.5 0.8",
    "1, -0.5 0.2",
    "0, 0.8 0.3",
    "0, -0.4 0.5",
    "0, 1.5 -1 0.2"
  })
  void theTpdAndItsJacobianAreThoseOfThePlainWeights(int p, String text) {
    double[] par = numbers(text);
    ArmaOrder order = new ArmaOrder(p, par.length - p);
    assertArrayEquals(plainTpd(p, par), ScriptModels.tpd(order, par, LAGS), 1e-12);
    double[][] jacobian = ScriptModels.jacobian(order, par, LAGS);
    for (int h = 0; h < LAGS; h++) {
      int lag = h;
      for (int k = 0; k < par.length; k++) {
        assertEquals(Numerics.partial(at -> plainTpd(p, at)[lag], par, k), jacobian[h][k], 1e-8);
      }
    }
    assertArrayEquals(numbers(text), par);
  }

  @Test
  void anMaCoefficientOfZeroHasNoDerivative() {
    // The TPD at lag 2 is b / (1 + b^2), whose slope at 1/2 is 0.48.
    double[][] jacobian = ScriptModels.jacobian(MA2, new double[] {0, 0.5}, 2);
    assertArrayEquals(new double[] {0, 0}, jacobian[0], 1e-15);
    assertArrayEquals(new double[] {0, 0.48}, jacobian[1], 1e-15);
  }

  @Test
  void aMixedModelsPhiMayReachEitherEnd() {
    assertArrayEquals(
        new double[] {1, 1}, ScriptModels.tpd(ARMA11, new double[] {1, 0.3}, 2), 1e-9);
    assertArrayEquals(
        new double[] {0, 1}, ScriptModels.tpd(ARMA11, new double[] {-1, 0.3}, 2), 1e-9);
  }

  @Test
  void thePenaltyIsTheTraceOfTheScoresCovarianceOverTheHessian() {
    // The covariance has rows (7, -1) and (-1, 4), and the inverse (3, -1) / 5 and (-1, 2) / 5.
    double[][] scores = {{1, 12}, {2, 8}, {6, 10}};
    assertEquals(31 / 5.0, ScriptModels.penalty(scores, new double[][] {{2, 1}, {1, 3}}), 1e-12);
    assertEquals(Double.NaN, ScriptModels.penalty(scores, new double[][] {{1, 2}, {2, 4}}));
  }

  @ParameterizedTest
  @CsvSource({"0.6, 1, 0", "-0.8, 1, 0", "0.9, 0, 1", "0.3, 0, 2", "0.9, 0, 2", "-0.8, 0, 2"})
  void anArOrMaFitBeatsEveryPointOfAGridOnTheUnitCube(double phi, int p, int q) {
    Likelihood likelihood = likelihood(phi, 0);
    ScriptModels models = new ScriptModels(likelihood, Samples.SERIAL);
    ArmaOrder order = new ArmaOrder(p, q);
    Estimate fit = models.fit(order, new double[0]);
    assertTrue(Arrays.stream(fit.par()).allMatch(x -> x >= 0 && x <= 1));
    assertEquals(loss(likelihood, p, fit.par()), fit.loss(), 1e-6);
    for (int i = 0; i <= 10 - p; i++) {
      for (int j = 0; j <= (q == 2 ? 10 : 0); j++) {
        double[] par = Arrays.copyOf(new double[] {i / 10.0, j / 10.0}, p + q);
        assertTrue(fit.loss() <= loss(likelihood, p, par) + 1e-6);
      }
    }
    assertEquals(fit.loss(), models.fit(order, Vectors.filled(p + q, 0.5)).loss(), 1e-6);
  }

  @Test
  void anMaFitThatWouldPassOneStopsThere() {
    // Only lag 1 counts, and it asks for the highest TPD, (a + a b) / (1 + a^2 + b^2). It peaks at
    // a = sqrt(2), and in the unit square at a = 1 and b = sqrt(3) - 1.
    Series series = Series.of(Arma.of(1, new double[] {0.95}).frechet(2000, new Draws(1)));
    Recipe recipe = Samples.recipe(Recipe.Method.PROXY, Recipe.Estimator.PROXY);
    Likelihood likelihood =
        Analysis.of(series, recipe, new double[] {1, 0}, Samples.SERIAL).likelihood();
    Estimate fit = new ScriptModels(likelihood, Samples.SERIAL).fit(MA2, new double[0]);
    assertArrayEquals(new double[] {1, Math.sqrt(3) - 1}, fit.par(), 1e-5);
  }

  @Test
  void aMixedFitMayHaveANegativeCoefficient() {
    Likelihood likelihood = likelihood(0.8, -0.4);
    double[] par = new ScriptModels(likelihood, Samples.SERIAL).fit(ARMA11, new double[0]).par();
    assertTrue(par[1] < 0);
    for (int k = 0; k < 2; k++) {
      assertEquals(0, Numerics.partial(at -> loss(likelihood, 1, at), par, k), 1e-2);
    }
  }

  private static double difference(
      Likelihood likelihood, int p, double[] par, int k, int l, double step) {
    ToDoubleFunction<double[]> moved =
        by -> {
          double[] at = par.clone();
          at[k] += by[0] * step;
          at[l] += by[1] * step;
          return loss(likelihood, p, at);
        };
    return (moved.applyAsDouble(numbers("1 1"))
            - moved.applyAsDouble(numbers("1 -1"))
            - moved.applyAsDouble(numbers("-1 1"))
            + moved.applyAsDouble(numbers("-1 -1")))
        / (4 * step * step);
  }

  /** The last column marks the parameters at a kink, which optim differences across by 0.001. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.6, 0",
    "1, -0.5, 0",
    "1, 0.6 0, 0 0",
    "0, 0.7 0.4, 0 0",
    "0, 0.7 0, 0 1",
    "0, 0.001 0.5, 1 0",
    "1, 0 0.5, 1 0"
  })
  void theHessianIsExactExceptAcrossAKink(int p, String text, String kinks) {
    Likelihood likelihood = likelihood(0.6, 0);
    double[] par = numbers(text);
    double[] kinked = numbers(kinks);
    double[][] hessian =
        new ScriptModels(likelihood, Samples.SERIAL).hessian(new ArmaOrder(p, par.length - p), par);
    for (int k = 0; k < par.length; k++) {
      for (int l = 0; l < par.length; l++) {
        double step = kinked[k] + kinked[l] > 0 ? 1e-3 : 1e-4;
        Numerics.assertClose(difference(likelihood, p, par, k, l, step), hessian[k][l], 1e-3);
      }
    }
  }
}
