package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.tpd.model.Arma;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.tpd.model.NumericMap;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.tpd.search.ArmaSearch;
import org.tlets.tpd.search.Estimate;
import org.tlets.tpd.search.MaxLinearSearch;
import org.tlets.tpd.search.ParameterBox;
import org.tlets.tpd.search.StagedObjective;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** Given a model's exact TPD, each search must find that model again. */
class RecoveryTest {
  private static final int LAGS = 12;
  private static final double[] WEIGHTS = Vectors.filled(LAGS, 1);

  private static void assertRecovers(int p, double... par) {
    double[] tpd = Arma.of(p, par).tpd(LAGS);
    ArmaOrder order = new ArmaOrder(p, par.length - p);
    ArmaSearch search = new ArmaSearch(StagedObjective.squares(tpd, WEIGHTS));
    Estimate fit = search.fit(order);
    assertArrayEquals(tpd, fit.tpd(), 1e-5);
    assertArrayEquals(par, fit.par(), 1e-3);
    assertTrue(fit.converged());
    assertArrayEquals(tpd, search.refit(order, MathArrays.scale(0.9, par)).tpd(), 1e-5);
  }

  @Test
  void firstOrderModels() {
    assertRecovers(1, 0.995);
    assertRecovers(1, -0.7);
    assertRecovers(1, 0.974, -0.885);
    assertRecovers(1, 0.2, 0.6);
    assertRecovers(1, -0.6, 0.9);
    assertRecovers(1, -0.7, -0.3);
  }

  @Test
  void movingAverages() {
    assertRecovers(0, 0.4, 0, 0.3);
    assertRecovers(0, 0.8, 0.6, 0.5, 0.3, 0.2, 0.1);
  }

  @Test
  void mixedModels() {
    assertRecovers(2, 0.3, 0.5);
    assertRecovers(2, 1.3, -0.36, -0.7);
    assertRecovers(1, 0.8, -0.3, 0.3);
  }

  @Test
  void aMixedModelThatIsNotIdentifiedStillGivesItsTpd() {
    // Clipping negative weights lets a model that is not invertible have this TPD too.
    double[] tpd = Arma.of(2, new double[] {0.1, 0.6, 0.5, -0.2}).tpd(LAGS);
    assertArrayEquals(
        tpd,
        new ArmaSearch(StagedObjective.squares(tpd, WEIGHTS)).fit(new ArmaOrder(2, 2)).tpd(),
        1e-5);
  }

  @Test
  void theSmallestTwinIsReported() {
    double[] tpd = Arma.of(0, new double[] {2, 4}).tpd(LAGS);
    Estimate fit =
        new ArmaSearch(StagedObjective.squares(tpd, WEIGHTS))
            .refit(new ArmaOrder(0, 2), new double[] {2, 4});
    assertArrayEquals(new double[] {0.5, 0.25}, fit.par(), 1e-6);
  }

  @Test
  void independenceIsFoundExactly() {
    ArmaSearch search = new ArmaSearch(StagedObjective.squares(new double[LAGS], WEIGHTS));
    assertArrayEquals(new double[2], search.fit(new ArmaOrder(1, 1)).par());
    assertArrayEquals(new double[3], search.fit(new ArmaOrder(0, 3)).par());
  }

  @Test
  void absoluteDeviationIgnoresOneWildLag() {
    double[] tpd = Arma.of(1, new double[] {0.7}).tpd(LAGS);
    tpd[5] = 0.9;
    assertEquals(
        0.7,
        new ArmaSearch(StagedObjective.absolute(tpd, WEIGHTS)).fit(new ArmaOrder(1, 0)).par()[0],
        1e-6);
  }

  @Test
  void aMaxLinearModel() {
    MaxLinearMap map = new MaxLinearMap(5, 3);
    double[] tpd = map.tpd(new double[] {1, 0, 0, 1, 1, 0, 0, 2, 1, 0, 0, 1, 3, 1, 2});
    Estimate fit =
        MaxLinearSearch.fit(
            StagedObjective.squares(tpd, Vectors.filled(10, 1)), map, Workers.serial());
    assertArrayEquals(tpd, fit.tpd(), 1e-5);
    assertArrayEquals(map.normalise(fit.par()), fit.par(), 1e-4);
  }

  @Test
  void aScatterFindsTheBasinThatTheStartMisses() {
    double[] lower = {1};
    double[] upper = {3};
    UnaryOperator<double[]> wells =
        p ->
            new double[] {
              0.6 * Math.exp(-200 * Math.pow(p[0] - 2.7, 2))
                  + 0.2 * Math.exp(-200 * Math.pow(p[0] - 1.3, 2))
            };
    ParameterBox box =
        new ParameterBox(
            new NumericMap(points -> points.stream().map(wells).toList(), lower, upper),
            lower,
            upper);
    StagedObjective objective = StagedObjective.squares(new double[] {0.9}, new double[] {1});
    assertEquals(1.3, objective.fit(box, List.of(new double[] {1.28})).par()[0], 1e-5);
    assertEquals(2.7, objective.fitWithScatter(box, new double[] {1.28}).par()[0], 1e-5);
  }

  @Test
  void theOlderMethodsStartFromTheEstimatedTpd() {
    Series series = Series.of(Arma.of(0, new double[] {0.5}).frechet(3000, new Draws(1)));
    for (Recipe.Method method : Recipe.Method.values()) {
      for (Recipe.Estimator estimator : List.of(Recipe.Estimator.PROXY, Recipe.Estimator.CENTRED)) {
        Analysis analysis =
            Analysis.of(
                series, Samples.recipe(method, estimator), new double[] {1}, Samples.SERIAL);
        double tpd = analysis.estimateTpd().tpd()[0];
        assertEquals(150, analysis.estimateTpd().pairs()[0]);
        assertEquals(0.42, tpd, 0.07);
        ArmaFitter fitter = new ArmaFitter(analysis);
        for (Estimate fit :
            List.of(
                fitter.fit(new ArmaOrder(0, 1), new double[] {0.2}),
                fitter.refit(new ArmaOrder(0, 1), new double[] {0.2}))) {
          assertTrue(fit.converged());
          if (method == Recipe.Method.INNOVATIONS) {
            assertEquals(tpd, fit.par()[0], 1e-12);
          } else if (method != Recipe.Method.PROXY || estimator == Recipe.Estimator.PROXY) {
            assertEquals(tpd, fit.tpd()[0], 1e-4);
          }
        }
      }
    }
  }
}
