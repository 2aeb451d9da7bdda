package org.tlets.tpd.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class MaxLinearTest {
  @Test
  void theClosedFormSumsEachFactorsKthLargest() {
    MaxLinear model = new MaxLinear(new double[][] {{1, 0}, {0.6, 0.8}, {0, 1}});
    double[] shares = {1e-9, 2e-9, 4e-9};
    assertEquals(5e-9, model.chance(1, shares), 1e-16);
    assertEquals((0.72 + 1.28) * 1e-9, model.chance(2, shares), 1e-16);
    assertEquals(0, model.chance(3, shares), 1e-30);
  }

  @Test
  void theClosedFormAgreesWithSimulation() {
    Draws draws = new Draws(1);
    int steps = 1_000_000;
    for (int trial = 0; trial < 8; trial++) {
      MaxLinearMap map = new MaxLinearMap(3 + draws.index(4), 2 + draws.index(4));
      MaxLinear model =
          new MaxLinear(
              map.rows(
                  map.normalise(
                      DoubleStream.generate(draws::uniform)
                          .limit((long) map.variables() * map.factors())
                          .toArray())));
      double[] shares =
          DoubleStream.generate(() -> 0.002 + 0.008 * draws.uniform())
              .limit(map.variables())
              .toArray();
      double[][] values = model.simulate(steps, draws.substream(trial), new Workers(2));
      int[] passing = new int[steps];
      for (int i = 0; i < values.length; i++) {
        double[] own = values[i];
        double level = Math.pow(-Math.log(1 - shares[i]), -0.5);
        Arrays.setAll(passing, t -> passing[t] + (own[t] > level ? 1 : 0));
      }
      double[] counts = model.count(shares, steps, draws);
      for (int k = 1; k <= values.length; k++) {
        int least = k;
        double expected = steps * model.chance(k, shares);
        // Beyond one variable, two factors at once add at most half the square of the chance for
        // one.
        double twice = k == 1 ? 0 : steps * Math.pow(model.chance(1, shares), 2) / 2;
        double seen = (double) Arrays.stream(passing).filter(count -> count >= least).count();
        assertEquals(expected + twice / 2, seen, 4 * Math.sqrt(expected) + twice / 2);
        assertEquals(seen, counts[k], 4 * Math.sqrt(2 * seen));
      }
    }
  }

  @Test
  void theGradientIsThatOfTheJacobian() {
    Draws draws = new Draws(2);
    MaxLinearMap map = new MaxLinearMap(5, 3);
    double[] par = DoubleStream.generate(draws::exponential).limit(15).toArray();
    double[] slopes = DoubleStream.generate(draws::normal).limit(10).toArray();
    assertArrayEquals(
        Matrices.combineRows(map.expand(par).jacobian(), slopes), map.gradient(par, slopes), 1e-12);
  }
}
