package org.tlets.tpd.bias;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.ArmaFitter;
import org.tlets.tpd.fit.ModelRanking;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

/** On series that are made here, without the engine's simulator. */
class ArmaCorrectorTest {
  private static final ArmaOrder AR1 = new ArmaOrder(1, 0);
  private static final Recipe USUAL = recipe(false, Recipe.Method.PROXY, Recipe.Estimator.PROXY);

  private static Recipe recipe(
      boolean euclidean, Recipe.Method method, Recipe.Estimator estimator) {
    return new Recipe(Samples.GPD, new PairRule(euclidean, 0.95, 0), 0, method, estimator);
  }

  private static Series series(int length, double ar, double ma, long seed) {
    Random random = new Random(seed);
    double[] values = new double[length + 100];
    double last = 0;
    for (int t = 1; t < values.length; t++) {
      double noise =
          Math.log(Math.expm1(Math.min(700, 1 / Math.sqrt(-Math.log(random.nextDouble())))));
      values[t] = ar * values[t - 1] + noise + ma * last;
      last = noise;
    }
    return Series.of(Arrays.copyOfRange(values, 100, values.length));
  }

  private static Correction correct(Series series, ArmaOrder order, Recipe recipe, int threads) {
    Analysis analysis = Analysis.of(series, recipe, Vectors.filled(4, 1), new Workers(threads));
    double[] plain = new ArmaFitter(analysis).fit(order, new double[0]).par();
    return new ArmaCorrector(series, analysis).correct(order, plain);
  }

  /** A fit to noise may end at either, since both have next to no TPD. */
  @ParameterizedTest
  @CsvSource({"-0.02, -1", "0.9999, -0.9993"})
  void aTraitThatTheFitCannotSeeInventsNoDependence(double ar, double ma) {
    for (int seed = 0; seed < 8; seed++) {
      Series noise = series(4000, 0, 0, seed);
      Analysis analysis = Analysis.of(noise, USUAL, Vectors.filled(8, 1), Samples.SERIAL);
      Correction found =
          new ArmaCorrector(noise, analysis).correct(new ArmaOrder(1, 1), new double[] {ar, ma});
      assertArrayEquals(new double[8], found.tpd(), 0.07);
      assertArrayEquals(new double[8], found.groups().tpd(), 0.12);
      assertTrue(found.groups().intervals(0.95).stream().allMatch(ends -> ends.upper() > 0.02));
    }
  }

  @Test
  void aLevelThatWandersIsNotBlownUp() {
    for (int seed = 0; seed < 4; seed++) {
      double[] values = Samples.gaussian(6000, 0, seed);
      Arrays.setAll(values, t -> values[t] + 0.8 * Math.sin(t / 500.0));
      Series series = Series.of(values);
      Analysis analysis = Analysis.of(series, USUAL, Vectors.filled(8, 1), Samples.SERIAL);
      double[] plain = analysis.estimateTpd().tpd();
      Correction found =
          new ArmaCorrector(series, analysis)
              .correct(new ArmaOrder(1, 1), new double[] {0.9999, -0.993});
      assertTrue(found.tpd()[0] < Vectors.sum(plain) / 8 + 0.1, "TPD " + found.tpd()[0]);
    }
  }

  private static ArmaOrder choose(Series series, int lags) {
    Analysis analysis = Analysis.of(series, USUAL, Vectors.filled(lags, 1), Samples.SERIAL);
    List<ArmaOrder> orders = ArmaOrder.library(lags, true);
    var rule = new ModelRanking.Rule(ModelRanking.Criterion.CLAIC, 2, false);
    ModelRanking plain = new ModelRanking(analysis, orders, rule, Samples.SERIAL);
    return orders.get(new ArmaCorrector(series, analysis).choose(plain, orders).best());
  }

  @ParameterizedTest
  @CsvSource({
    "false, PROXY, PROXY",
    "true, PROXY, PROXY",
    "false, LS, EMPIRICAL",
    "false, LAD, CENTRED"
  })
  void itRemovesTheBiasOfEachEstimator(
      boolean euclidean, Recipe.Method method, Recipe.Estimator estimator) {
    Recipe recipe = recipe(euclidean, method, estimator);
    double[] found =
        IntStream.range(0, 16)
            .mapToDouble(seed -> correct(series(6000, 0.3, 0, seed), AR1, recipe, 1).par()[0])
            .toArray();
    assertEquals(0.3, Samples.mean(found), 0.025);
  }

  /** The plain estimate of an MA(1) moves less than half as fast as the truth. */
  @Test
  void itsErrorsAreTheSpreadOfItsEstimatesAndItsIntervalsHold() {
    List<Correction> all =
        new Workers(2)
            .map(120, seed -> correct(series(4000, 0, 0.4, seed), new ArmaOrder(0, 1), USUAL, 1));
    double spread = Samples.deviation(all.stream().mapToDouble(c -> c.tpd()[0]).toArray());
    assertEquals(
        spread,
        Samples.mean(all.stream().mapToDouble(c -> c.estimate().tpdErrors()[0]).toArray()),
        0.2 * spread);
    assertEquals(
        spread,
        Samples.mean(all.stream().mapToDouble(c -> c.groups().errors()[0]).toArray()),
        0.2 * spread);
    assertEquals(
        96, all.stream().filter(c -> holds(c.estimate().ofPar(0.8).get(0), 0.4)).count(), 11);
    assertEquals(
        96,
        all.stream().filter(c -> holds(c.groups().intervals(0.8).get(0), 0.4 / 1.16)).count(),
        11);
  }

  private static boolean holds(Bounds bounds, double truth) {
    return bounds.lower() <= truth && truth <= bounds.upper();
  }

  @Test
  void aLongRecordsErrorShrinksThoughItsSimulationsAreShort() {
    Correction part = correct(series(30_000, 0.5, 0, 1), AR1, USUAL, 2);
    Correction whole = correct(series(270_000, 0.5, 0, 1), AR1, USUAL, 2);
    double error = whole.estimate().tpdErrors()[0];
    assertEquals(1 / 3.0, error / part.estimate().tpdErrors()[0], 0.12);
    assertEquals(0.5, whole.par()[0], 3 * error);
  }

  @Test
  void threadsChangeNothing() {
    Series series = series(3000, 0.6, 0.3, 1);
    ArmaOrder order = new ArmaOrder(1, 1);
    assertArrayEquals(
        correct(series, order, USUAL, 1).estimate().draws(),
        correct(series, order, USUAL, 3).estimate().draws());
  }

  @Test
  void aRefitMovesAsTheEstimateWould() {
    Series series = series(20_000, 0, 0.3, 1);
    ArmaOrder order = new ArmaOrder(0, 1);
    Correction own = correct(series, order, USUAL, 2);
    Correction other = correct(series(20_000, 0, 0.38, 1), order, USUAL, 2);
    double[] change = new double[4];
    assertArrayEquals(new double[] {0.25}, own.moved(new double[] {0.25}, change), 1e-6);
    Arrays.setAll(change, h -> other.statistic()[h] - own.statistic()[h]);
    assertArrayEquals(other.par(), own.moved(own.par(), change), 0.025);
  }

  @Test
  void aModelThatCannotReachTheRecordIsAtItsEdge() {
    ArmaOrder order = new ArmaOrder(0, 1);
    assertTrue(correct(series(5000, 0.9, 0, 1), order, USUAL, 2).atEdge());
    assertFalse(correct(series(5000, 0, 0.5, 1), order, USUAL, 2).atEdge());
  }

  /** Long memory is as near to an AR(1) with a negative coefficient as to any other. */
  @Test
  void aBadModelKeepsToItsValleyAndItsIntervalSpansBoth() {
    Series series = series(3000, 0.97, -0.9, 2);
    Analysis analysis = Analysis.of(series, USUAL, Vectors.filled(8, 1), Samples.SERIAL);
    Correction found = new ArmaCorrector(series, analysis).correct(AR1, new double[] {-0.4});
    Bounds bounds = found.estimate().ofPar(0.95).get(0);
    assertTrue(found.converged());
    assertTrue(
        bounds.lower() < found.par()[0] && found.par()[0] < 0 && bounds.upper() > 0,
        bounds.toString());
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "0.7, 0, 1, 0", "0, 0.5, 0, 1", "0.6, 0.4, 1, 1", "0.9, -0.5, 1, 1"})
  void itFindsTheTrueModel(double ar, double ma, int p, int q) {
    List<ArmaOrder> chosen =
        new Workers(2).map(20, seed -> choose(series(10_000, ar, ma, seed), 10));
    assertTrue(
        chosen.stream().filter(new ArmaOrder(p, q)::equals).count() >= 16, chosen.toString());
  }

  @Test
  void dependenceAtOneFarLagIsNeitherWhiteNoiseNorAnAutoregression() {
    for (double ar : new double[] {0, 0.4}) {
      double[] x = series(10_000, ar, 0, 1).values();
      double[] echoed = new double[x.length - 9];
      Arrays.setAll(echoed, t -> x[t + 9] + 0.25 * x[t]);
      ArmaOrder chosen = choose(Series.of(echoed), 12);
      assertTrue(chosen.p() == 0 && chosen.q() >= 9, chosen.toString());
    }
  }

  @Test
  void independentRainIsWhiteNoise() {
    List<ArmaOrder> chosen =
        new Workers(2)
            .map(
                20,
                seed ->
                    choose(
                        Series.of(
                            Arrays.stream(Samples.gaussian(10_000, 0, seed))
                                .map(x -> Math.max(0, x - 0.9))
                                .toArray()),
                        5));
    assertTrue(chosen.stream().filter(order -> order.size() == 0).count() >= 17, chosen.toString());
  }
}
