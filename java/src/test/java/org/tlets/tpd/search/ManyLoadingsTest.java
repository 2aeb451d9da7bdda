package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.tpd.model.MaxLinear;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

class ManyLoadingsTest {
  @Test
  void quasiNewtonFindsAMinimumOnItsBound() {
    // Rosenbrock's valley, and a third parameter that would be negative.
    Function<double[], QuasiNewton.Value> valley =
        p ->
            new QuasiNewton.Value(
                100 * Math.pow(p[1] - p[0] * p[0], 2)
                    + Math.pow(1 - p[0], 2)
                    + Math.pow(p[2] + 1, 2),
                () ->
                    new double[] {
                      -400 * p[0] * (p[1] - p[0] * p[0]) - 2 * (1 - p[0]),
                      200 * (p[1] - p[0] * p[0]),
                      2 * (p[2] + 1)
                    });
    QuasiNewton.End end = QuasiNewton.descend(valley, new double[] {0, 2, 3}, 1e-14, 200);
    assertArrayEquals(new double[] {1, 1, 0}, end.par(), 1e-5);
    assertTrue(end.converged());
    assertFalse(QuasiNewton.descend(valley, new double[] {0, 2, 3}, 1e-14, 3).converged());
  }

  @Test
  void aLargeModelRecoversItsTpds() {
    Draws draws = new Draws(1);
    MaxLinearMap map = new MaxLinearMap(40, 8);
    double[] tpd =
        map.tpd(DoubleStream.generate(() -> Math.pow(draws.exponential(), 2)).limit(320).toArray());
    Estimate fit = MaxLinearSearch.fit(KnownTpd.squares(tpd), map, new Workers(2));
    assertFalse(MaxLinearSearch.isSmall(map));
    assertArrayEquals(tpd, fit.tpd(), 0.01);
    assertTrue(fit.converged() && Arrays.stream(fit.par()).allMatch(loading -> loading >= 0));
  }

  @Test
  void theRangeReachesOtherLoadingsWithTheSameTpds() {
    // Every TPD is a half, whether each two variables share a factor or all three share one.
    double r = Math.sqrt(0.5);
    MaxLinear common = new MaxLinear(new double[][] {{r, r, 0, 0}, {r, 0, r, 0}, {r, 0, 0, r}});
    Bounds range = LoadingRange.of(common, 3, Vectors.filled(3, 1e-4), new Workers(2));
    assertEquals(0, range.lower(), 2e-6);
    assertEquals(0.5e-4, range.upper(), 2e-6);
  }

  @Test
  void loadingsThatTheTpdsFixHaveNoRange() {
    MaxLinear apart = new MaxLinear(new double[][] {{1, 0}, {1, 0}, {0, 1}, {0, 1}});
    Bounds range = LoadingRange.of(apart, 2, Vectors.filled(4, 1e-4), Workers.serial());
    assertEquals(2e-4, range.lower(), 3e-6);
    assertEquals(2e-4, range.upper(), 3e-6);
  }
}
