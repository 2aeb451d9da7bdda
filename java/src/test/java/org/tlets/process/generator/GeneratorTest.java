package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class GeneratorTest {
  private static final double[] PAR = {0.75, -0.2, 0.3, 12, 0.7, 0.4, 0.5};

  @Test
  void theCubesCornersAndMiddleHaveTheirParameters() {
    assertArrayEquals(
        new double[] {0, 0, -0.8, 3, 0, -0.5, 0},
        Generator.at(Vectors.filled(7, -1)).parameters(),
        1e-12);
    assertArrayEquals(
        new double[] {0.99, 1, 1, 300, 3, 1.5, 1.2},
        Generator.at(Vectors.filled(7, 1)).parameters(),
        1e-4);
    assertArrayEquals(
        new double[] {0.8997, -0.4248, 0.1, 30, 0.2715, 0.5, 0.4243},
        Generator.at(new double[7]).parameters(),
        1e-4);
  }

  @Test
  void eachAxisMovesItsOwnParameter() {
    double[] middle = Generator.at(new double[7]).parameters();
    for (int k = 0; k < 7; k++) {
      double[] point = new double[7];
      point[k] = 0.5;
      assertTrue(Generator.at(point).parameters()[k] > middle[k]);
    }
  }

  @Test
  void theBurnInLastsNineTimeConstants() {
    assertEquals(36, new Generator(PAR).burnIn());
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.6, 0.3})
  void filteringGivesThePlainSeries(double shape) {
    double[] par = PAR.clone();
    par[2] = shape;
    Generator generator = new Generator(par);
    double[][] noise = generator.noise(20, 100, new Draws(1));
    assertArrayEquals(
        PlainGenerator.series(par, noise[0], noise[1], noise[2]),
        Arrays.copyOfRange(generator.filter(noise), 20, 120),
        1e-3);
  }

  @Test
  void theNoiseIsGumbelThroughoutAndThenNormal() {
    double[][] noise = new Generator(PAR).noise(20_000, 64_000, new Draws(1));
    for (double[] part :
        List.of(Arrays.copyOf(noise[0], 20_000), Arrays.copyOfRange(noise[0], 20_000, 84_000))) {
      assertEquals(0.5772, Samples.mean(part), 0.03);
      assertTrue(Arrays.stream(part).noneMatch(v -> v == 0));
    }
    for (double[] normal : List.of(noise[1], noise[2])) {
      assertEquals(0, Samples.mean(normal), 0.05);
      assertEquals(1, Samples.deviation(normal), 0.04);
    }
  }

  @Test
  void aSampleHasTheMarginalDistribution() {
    // A shape of 0 leaves Gumbel noise, scaled to 1.645 from its median to its 0.95 quantile.
    double scale = 1.645 / (2.97 - 0.3665);
    double[] sample = new Generator(0, 0, 0, 10, 0.5, 0, 0.3).sample(40_001, new Draws(1));
    assertEquals(40_001, sample.length);
    assertEquals(scale * (0.5772 - 0.3665), Samples.mean(sample), 0.04);
    assertEquals(
        Math.sqrt(Math.pow(scale * Math.PI, 2) / 6 + 0.25 + 0.09), Samples.deviation(sample), 0.03);
  }

  @ParameterizedTest
  @CsvSource({
    "100, 3, 9, 50000",
    "100, 600, 900, 60000",
    "25000, 1, 3, 50000",
    "25001, 1, 3, 75003"
  })
  void aRunHasEnoughValuesForItsQuantiles(int length, int seasons, int most, int size) {
    Generator generator = new Generator(PAR);
    assertEquals(
        size,
        generator
                .seasonNoise(5, length, seasons, most, new Draws(1))
                .run(generator, new SeasonRuns())
                .count()
            * length);
  }
}
