package org.tlets.rbridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.tpd.hr.HuslerReiss;
import org.tlets.util.numerics.Vectors;

/** Each operation against another way to the same numbers. */
class OperationsTest {
  private static final double[] X = Samples.gaussian(1500, 0.6, 1);
  private static final double[] Y = Samples.gaussian(1500, 0.3, 2);
  private static final double[] DAYS = IntStream.range(0, 1500).mapToDouble(t -> t % 100).toArray();

  private static Call ar1(String operation) {
    return new Call(operation).with("x", X).with("max_lag", 3).with("p", 1).with("q", 0);
  }

  private static Call ofFit(String operation) {
    double[] par = ar1("fit").with("debias", 0).get("fits.coefficients");
    return ar1(operation)
        .with("family", "arma")
        .with("par", par)
        .with("plain", par)
        .with("seed", 1);
  }

  private static Call seasonal(String operation) {
    return new Call(operation)
        .with("x", X)
        .with("day", DAYS)
        .with("cycle", 100)
        .with("wraps", 1)
        .with("window", 10);
  }

  @Test
  void seasonalMarginsGoThereAndBack() {
    double[] frechet = seasonal("margins").get("frechet");
    assertArrayEquals(
        frechet, seasonal("convert").with("to", X).with("newDay", DAYS).get("values"));
    assertArrayEquals(
        X, seasonal("convert").with("from", frechet).with("newDay", DAYS).get("values"), 1e-9);
  }

  @Test
  void aBatchGivesEachSeriesItsOwnFitOrError() {
    Call batch =
        new Call("selectMany")
            .with("1.x", new double[9])
            .with("2.x", X)
            .with("max_lag", 3)
            .with("p", 1)
            .with("q", 0);
    assertArrayEquals(new double[] {2}, batch.get("fits.series"));
    assertArrayEquals(ar1("fit").get("fits.claic"), batch.get("fits.score"));
    assertEquals(1, batch.first("notices.series"));
    assertEquals(1, batch.first("notices.error"));
    assertTrue(batch.messages().startsWith("The series is constant"));
  }

  @Test
  void aCallersMapGivesTheBuiltInFit() {
    Call own =
        new Call("fitProxy")
            .with("x", X)
            .with("max_lag", 3)
            .with("start", 0.3)
            .with("lower", 0)
            .with("upper", 0.99)
            .answering(
                points ->
                    Arrays.stream(points)
                        .flatMap(p -> DoubleStream.of(p, p * p, p * p * p))
                        .toArray());
    assertArrayEquals(ar1("fit").get("plain"), own.get("fits.coefficients"), 1e-6);
    assertArrayEquals(ar1("fit").get("fits.penalty"), own.get("fits.penalty"), 1e-3);
  }

  @Test
  void twoFactorsReachThePairsOwnEstimate() {
    Function<String, Call> joint =
        name ->
            new Call(name)
                .with("x", MathArrays.concatenate(X, MathArrays.ebeAdd(X, Y)))
                .with("seasonEnds", 1500)
                .with("variables", 2)
                .with("weights", 1);
    assertEquals(
        joint.apply("estimateTpd").with("semidefinite", 1).get("tpd")[1],
        joint.apply("fitMaxLinear").with("factors", 2).with("debias", 0).first("fits.tpd"),
        1e-6);
  }

  @Test
  void replicatesOfADebiasedFitCentreOnIt() {
    Call debias = ar1("fit");
    assertEquals(ar1("fit").with("debias", 0).first("fits.coefficients"), debias.first("plain"));
    assertTrue(debias.first("fits.coefficients") < debias.first("plain"));
    for (int fromModel = 0; fromModel < 2; fromModel++) {
      Call bootstrap =
          ofFit("bootstrap")
              .with("par", debias.get("fits.coefficients"))
              .with("simulations", debias.get("simulations"))
              .with("first", 0)
              .with("count", 100)
              .with("fromModel", fromModel);
      assertEquals(debias.first("fits.coefficients"), Samples.mean(bootstrap.get("par")), 0.025);
    }
  }

  @Test
  void aComparisonNeedsItsLevel() {
    Function<String, Call> compare =
        name ->
            new Call("compare")
                .with("1.tpd", 0)
                .with("1.simulated", X)
                .with("1.shuffled", X)
                .with("2.tpd", 1)
                .with("2.simulated", Y)
                .with("2.shuffled", Y)
                .with("count", 1500)
                .with("blocks", 20)
                .with(name, 0.5);
    Call half = compare.apply("level");
    assertEquals(Math.sqrt(2), half.first("lags.std_error"), 0.06);
    assertEquals(
        0.6745,
        (half.first("lags.upper") - half.first("lags.difference")) / half.first("lags.std_error"),
        0.06);
    compare.apply("confidence").assertRefused("no argument `confidence`");
  }

  @Test
  void aRiskMatchesACountOverSimulations() {
    double[] values = ofFit("simulate").with("count", 100).get("values");
    long hits =
        IntStream.range(0, 3000)
            .filter(
                s -> Arrays.stream(values, 50 * s, 50 * s + 50).filter(v -> v > 1.5).count() >= 5)
            .count();
    Call risk =
        ofFit("risk")
            .with("above", 1.5)
            .with("days", 5)
            .with("season_length", 50)
            .with("level", 0.95)
            .with("replicates", 2)
            .with("nsim", 10_000)
            .with("predictive", 0);
    assertEquals(hits / 3000.0, risk.first("risks.probability"), 0.03);
    Call runs = ofFit("runs").with("level", 0.9).with("longest", 200).with("nsim", 2);
    assertEquals(150, Arrays.stream(runs.get("runs.observed")).sum());
    assertEquals(150, Arrays.stream(runs.get("runs.simulated")).sum());
  }

  @Test
  void aGeneratorAnswersThroughTheSameOperations() {
    Call fit = new Call("fitGenerator").with("x", X);
    Function<String, Call> ask =
        name ->
            new Call(name)
                .with("x", X)
                .with("family", "generator")
                .with("par", fit.get("coefficients"))
                .with("point", fit.get("point"))
                .with("seed", 1);
    assertArrayEquals(new double[6], ask.apply("verdict").get("checks.fails"));
    Call chi = ask.apply("chi").with("lags", 1).with("nsim", 2);
    assertEquals(chi.first("chi.observed"), chi.first("chi.simulated"), 0.1);
    assertEquals(1, ask.apply("verdict").first("reproduces"));
    Call ends = ask.apply("refitIntervals").with("replicates", 3).with("level", 0.9);
    for (int k = 0; k < 7; k++) {
      assertTrue(
          ends.get("coefficients.lower")[k] <= fit.get("coefficients")[k]
              && fit.get("coefficients")[k] <= ends.get("coefficients.upper")[k]);
    }
    ask.apply("bootstrap")
        .with("first", 0)
        .with("count", 3)
        .assertRefused("not fitted through its TPD");
  }

  @Test
  void valueByValueOperationsInvertEachOther() {
    assertEquals(
        0.3,
        new Call("hrTpd")
            .with("a", new Call("hrLambda").with("a", 0.3).get("values"))
            .first("values"),
        1e-15);
    assertEquals(
        new Call("scale").with("a", 2).with("b", 3).first("values"),
        new Call("add").with("a", 3).with("b", 3).first("values"),
        1e-14);
    double[] draws =
        new Call("hrSample").with("lambda", Vectors.filled(4000, 1)).with("seed", 1).get("values");
    long below = IntStream.range(0, 4000).filter(i -> draws[i] < 1 && draws[4000 + i] < 2).count();
    assertEquals(
        new Call("hrCdf").with("a", 1).with("b", 2).with("c", 1).first("values"),
        below / 4000.0,
        0.025);
  }

  @Test
  void theScriptsPairsGiveThePackagesFitAndPublishedPenalty() {
    double[] z = new Call("scriptSeries").with("x", X).with("tail_quantile", 0.975).get("values");
    Call pairs =
        new Call("scriptPairs")
            .with("x", z)
            .with("lags", 1, 2)
            .with("centre", 0)
            .with("quantile", 0.95);
    Function<String, Call> script =
        name ->
            new Call(name)
                .with("first", pairs.get("lags.first"))
                .with("second", pairs.get("lags.second"))
                .with(
                    "sizes",
                    Arrays.stream(new int[] {1, 2})
                        .mapToDouble(
                            lag ->
                                new Call("scriptPairs")
                                    .with("x", z)
                                    .with("lags", lag)
                                    .with("centre", 0)
                                    .with("quantile", 0.95)
                                    .get("lags.times")
                                    .length)
                        .toArray())
                .with("weights", 1, 1);
    Call expected =
        new Call("fit")
            .with("x", z)
            .with("margins", "frechet")
            .with("max_lag", 2)
            .with("p", 1)
            .with("q", 0)
            .with("penalty", "published")
            .with("density_floor", 1e-10);
    Call fit = script.apply("scriptFit").with("p", 1).with("q", 0);
    assertArrayEquals(expected.get("plain"), fit.get("fits.par"), 1e-7);
    double[] tpd =
        new Call("scriptTpd")
            .with("p", 1)
            .with("q", 0)
            .with("par", fit.get("fits.par"))
            .with("max_lag", 2)
            .get("values");
    double[] losses =
        script
            .apply("scriptLoss")
            .with("lambda", Arrays.stream(tpd).map(HuslerReiss::lambda).toArray())
            .get("values");
    assertEquals(expected.first("fits.nll"), losses[0] + losses[1], 1e-6);
    double[] blocks =
        Arrays.stream(pairs.get("lags.times")).map(t -> Math.floor((t - 1) / 75)).toArray();
    double[] scores =
        script
            .apply("scriptScores")
            .with("block", blocks)
            .with("blocks", 20)
            .with("p", 1)
            .with("q", 0)
            .with("par", fit.get("fits.par"))
            .get("scores");
    Call penalty =
        new Call("scriptPenalty")
            .with("scores", scores)
            .with("size", 1)
            .with("hessian", fit.get("fits.hessian"));
    assertEquals(expected.first("fits.penalty"), penalty.first("penalty"), 1e-6);
  }

  @Test
  void theScriptsOlderEstimatorsKnowAnAr1() {
    assertEquals(
        1,
        new Call("scriptEmpirical")
            .with("x", X)
            .with("lags", 0)
            .with("quantile", 0.9)
            .first("values"),
        1e-12);
    Call innovations = new Call("scriptInnovations").with("tpd", 1, 0.5, 0.25).with("q", 2);
    assertArrayEquals(new double[] {0.5, 0, 0.5, 0.25}, innovations.get("coefficients"), 1e-12);
  }
}
