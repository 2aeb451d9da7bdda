package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.Samples;
import org.tlets.tpd.model.SeasonNoise;
import org.tlets.util.work.Draws;

/**
 * The emulator over its whole cube, against simulations that share no random numbers with its
 * training. Errors are in arcsin(sqrt(p)), where a fit allows for a model error of 0.01.
 */
@Tag("slow")
class EmulatorTest {
  private static final int SEASONS = 1280;

  /** Independent runs, whose spread gives the simulation's own noise. */
  private static final List<SeasonNoise> RUNS =
      IntStream.range(77, 80)
          .mapToObj(seed -> EmulatorTable.noise(SEASONS, new Draws(seed)))
          .toList();

  /** At one point, the root mean square and the largest error, and the noise within the first. */
  private record Miss(double[] point, double rms, double worst, double noise) {
    static Miss at(double[] point) {
      List<double[]> runs =
          RUNS.stream()
              .map(run -> EmulatorTable.simulate(Generator.at(point), run, SEASONS))
              .toList();
      double[] errors = MatchingTest.emulated(point);
      double[] noise = new double[errors.length];
      for (int i = 0; i < errors.length; i++) {
        int target = i;
        double[] values = runs.stream().mapToDouble(run -> run[target]).toArray();
        errors[i] = Math.abs(errors[i] - Samples.mean(values));
        noise[i] = Samples.deviation(values) / Math.sqrt(values.length);
      }
      return new Miss(
          point,
          rootMeanSquare(errors),
          Arrays.stream(errors).max().orElseThrow(),
          rootMeanSquare(noise));
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%s: rms %.4f, worst %.3f, noise %.4f",
          Arrays.toString(point),
          rms,
          worst,
          noise);
    }
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(v -> v * v).sum() / values.length);
  }

  /** Limits for the error over all the points, once the noise is taken out, and at each one. */
  private static void assertWithin(List<Miss> misses, double overall, double rms, double worst) {
    double noise = rootMeanSquare(misses.stream().mapToDouble(Miss::noise).toArray());
    double total = rootMeanSquare(misses.stream().mapToDouble(Miss::rms).toArray());
    assertTrue(noise < overall, "noise " + noise);
    assertTrue(total * total - noise * noise < overall * overall, total + " with noise " + noise);
    for (Miss miss : misses) {
      assertTrue(
          miss.rms() < rms + 2 * miss.noise() && miss.worst() < worst + 8 * miss.noise(),
          miss::toString);
    }
  }

  @Test
  void insideTheCubeItIsWithinTheModelError() {
    Random random = new Random(1);
    assertWithin(
        Stream.generate(() -> Miss.at(random.doubles(7, -1, 1).toArray())).limit(42).toList(),
        0.01,
        0.015,
        0.06);
  }

  @Test
  void onEachFaceItIsNearlyAsGood() {
    Random random = new Random(2);
    List<Miss> misses = new ArrayList<>();
    for (int i = 0; i < 42; i++) {
      double[] point = random.doubles(7, -1, 1).toArray();
      point[i % 7] = 2 * (i % 2) - 1;
      misses.add(Miss.at(point));
    }
    assertWithin(misses, 0.012, 0.02, 0.08);
  }

  /**
   * The training has next to no points at the corners. The emulator is poor at those with both the
   * longest spells and the heaviest slows; their limits only keep it from getting worse.
   */
  @ParameterizedTest
  @CsvSource({"false, 0.027, 0.05, 0.2", "true, 0.06, 0.2, 0.6"})
  void atTheCornersItIsRougher(boolean poor, double overall, double rms, double worst) {
    List<Miss> misses =
        IntStream.range(0, 128)
            .mapToObj(
                bits -> IntStream.range(0, 7).mapToDouble(k -> 2 * ((bits >> k) & 1) - 1).toArray())
            .filter(point -> (point[0] == 1 && point[4] == 1) == poor)
            .map(Miss::at)
            .toList();
    assertWithin(misses, overall, rms, worst);
  }
}
