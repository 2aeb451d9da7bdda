package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.margins.Gpd;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;

class TailPosteriorTest {
  private static final double[] NORMALS =
      IntStream.range(0, PosteriorDraws.DRAWS).mapToDouble(PosteriorDraws.SCALE::normal).toArray();

  private static double[] excesses(int count, double shape) {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(i -> 2 * (Math.pow(i / (count + 1.0), -shape) - 1) / shape)
        .toArray();
  }

  private static TailPosterior posterior(double[] excesses, double worth) {
    return TailPosterior.of(
        new TailSample(excesses), Gpd.fit(excesses, Double.NaN), worth, NORMALS);
  }

  /** The posterior mean of a function of the GPD, by a plain sum over the shape and log scale. */
  private static double plain(
      double[] excesses,
      double worth,
      DoubleUnaryOperator prior,
      java.util.function.ToDoubleFunction<Gpd> of) {
    double total = 0;
    double sum = 0;
    for (double shape = -0.995; shape < 2; shape += 0.01) {
      for (double log = -0.8; log < 2.2; log += 0.02) {
        double density = 0;
        for (double y : excesses) {
          density -= log + (1 + 1 / shape) * Math.log1p(shape * y / Math.exp(log));
        }
        double weight =
            Double.isFinite(density)
                ? prior.applyAsDouble(shape) * Math.exp(density * worth / excesses.length)
                : 0;
        total += weight;
        sum += weight * of.applyAsDouble(new Gpd(Math.exp(log), shape));
      }
    }
    return sum / total;
  }

  @ParameterizedTest
  @CsvSource({"-0.3, 80", "0.01, 30", "0.5, 80"})
  void drawsHaveThePosteriorOfAPlainSum(double shape, double worth) {
    double[] y = excesses(80, shape);
    TailPosterior posterior = posterior(y, worth);
    Gpd[] draws = posterior.draws();
    double[] shapes = Years.moments(posterior.weights(), j -> draws[j].shape());
    double mean = plain(y, worth, s -> 1, Gpd::shape);
    assertEquals(mean, shapes[0], 0.006);
    assertEquals(
        Math.sqrt(plain(y, worth, s -> 1, g -> Math.pow(g.shape() - mean, 2))), shapes[1], 0.006);
    double beyond = 1.3 * y[0];
    assertEquals(
        1,
        Years.moments(posterior.weights(), j -> draws[j].survival(beyond))[0]
            / plain(y, worth, s -> 1, g -> g.survival(beyond)),
        0.03);
    DoubleUnaryOperator usual = s -> Math.pow(1 + Math.pow(s / (s < 0 ? 0.4 : 0.15), 2) / 4, -2.5);
    assertEquals(
        plain(y, worth, usual, Gpd::shape),
        Years.moments(posterior.weights(ShapePrior.USUAL), j -> draws[j].shape())[0],
        0.006);
  }

  @Test
  void censoredExcessesCountByTheirSurvival() {
    TailSample sample = new TailSample(excesses(120, 0.1)).censoredAt(3);
    double total = 0;
    double sum = 0;
    for (double shape = -0.995; shape < 2; shape += 0.01) {
      for (double log = -0.8; log < 2.2; log += 0.02) {
        double density = -sample.censored.length / shape * Math.log1p(shape * 3 / Math.exp(log));
        for (double y : sample.exact) {
          density -= log + (1 + 1 / shape) * Math.log1p(shape * y / Math.exp(log));
        }
        double weight = Double.isFinite(density) ? Math.exp(density) : 0;
        total += weight;
        sum += weight * shape;
      }
    }
    TailPosterior posterior =
        TailPosterior.of(sample, sample.fit(Double.NaN), sample.exact.length, NORMALS);
    assertEquals(
        sum / total,
        Years.moments(posterior.weights(), j -> posterior.draws()[j].shape())[0],
        0.01);
  }

  @ParameterizedTest
  @CsvSource({"300, -0.5", "100000, -0.3", "200, -1.5", "50, 3"})
  void noLevelIsImpossibleAndTheDrawsStayNearTheFit(int count, double shape) {
    TailPosterior posterior = posterior(excesses(count, shape), count);
    assertTrue(Years.moments(posterior.weights(), j -> posterior.draws()[j].survival(10))[0] > 0);
    assertEquals(
        shape,
        Years.moments(posterior.weights(), j -> posterior.draws()[j].shape())[0],
        5 / Math.sqrt(count));
  }

  @Test
  void aKnownShapeLeavesTheScaleItsUsualError() {
    double[] y = excesses(400, 0.5);
    TailPosterior posterior =
        TailPosterior.ofScale(new TailSample(y), new Gpd(2, 0.5), 200, NORMALS);
    assertArrayEquals(
        new double[] {Math.log(2), 0.1},
        Years.moments(
            posterior.weights(ShapePrior.USUAL), j -> Math.log(posterior.draws()[j].scale())),
        1e-3);
  }

  @Test
  void theKindsOfUncertaintyAreNormalUnrelatedAndCanBeStudents() {
    double[] even = Vectors.filled(PosteriorDraws.DRAWS, 1.0 / PosteriorDraws.DRAWS);
    for (PosteriorDraws a : PosteriorDraws.values()) {
      assertArrayEquals(new double[] {0, 1}, Years.moments(even, a::normal), 1e-3);
      for (PosteriorDraws b : PosteriorDraws.values()) {
        assertEquals(a == b ? 1 : 0, Years.moments(even, j -> a.normal(j) * b.normal(j))[0], 0.03);
      }
    }
    double[] student =
        IntStream.range(0, PosteriorDraws.DRAWS)
            .mapToDouble(
                j -> Math.abs(PosteriorDraws.RATE.normal(j)) * PosteriorDraws.stretch(j, 5))
            .toArray();
    assertEquals(2.571, Quantiles.of(student, 0.95)[0], 0.1);
  }
}
