package org.tlets.rbridge.script;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.tpd.hr.Pairs;

class ScriptPairsTest {
  /** Minus the log of the Hüsler-Reiss density on Fréchet(2) margins, with the scripts' floor. */
  private static double plain(double x, double y, double lambda) {
    double a = lambda + Math.log(y / x) / lambda;
    double first = Erf.erfc(-a / Math.sqrt(2)) / 2;
    double second = Erf.erfc((a - 2 * lambda) / Math.sqrt(2)) / 2;
    double mixed = 2 * Math.exp(-a * a / 2) / (Math.sqrt(2 * Math.PI) * lambda * x * x * x * y);
    double density =
        Math.exp(-first / (x * x) - second / (y * y))
            * (4 * first * second / Math.pow(x * y, 3) + mixed);
    return -Math.log(Math.max(density, 1e-10));
  }

  private static List<Pairs> twoLags() {
    return ScriptPairs.groups(
        new double[] {5, 2, 9, 0, 7, 3},
        new double[] {4, 8, 9, 6, -1, 3.5},
        new int[] {3, 3},
        new int[] {0, 0, 1, 0, 0, 0},
        1,
        ScriptPairs.DENSITY_FLOOR);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.6, 2, 1000})
  void eachLagsLossSumsItsOwnPairsThatLieInABlock(double lambda) {
    List<Pairs> groups = twoLags();
    assertEquals(List.of(2, 3), groups.stream().map(Pairs::size).toList());
    assertEquals(
        plain(5, 4, lambda) + plain(2, 8, lambda), ScriptPairs.loss(groups.get(0), lambda), 1e-8);
    assertEquals(
        plain(1e-4, 6, lambda) + plain(7, 1e-4, lambda) + plain(3, 3.5, lambda),
        ScriptPairs.loss(groups.get(1), lambda),
        1e-8);
  }

  @Test
  void anInfiniteLambdaIsIndependence() {
    double expected =
        DoubleStream.of(5, 4, 2, 8).map(x -> 1 / (x * x) - Math.log(2 / (x * x * x))).sum();
    assertEquals(expected, ScriptPairs.loss(twoLags().get(0), Double.POSITIVE_INFINITY), 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1})
  void aLambdaThatIsNotPositiveGivesEveryPairTheFloor(double lambda) {
    assertEquals(30 * Math.log(10), ScriptPairs.loss(twoLags().get(1), lambda), 1e-10);
  }

  @Test
  void eachPairGoesToItsBlock() {
    Pairs pairs =
        ScriptPairs.groups(
                new double[] {1, 2}, new double[] {1, 2}, new int[] {2}, new int[] {1, 0}, 2, 0)
            .get(0);
    assertEquals(2 * (Math.log(2) - 1), pairs.independent(new double[] {0, 1}), 1e-12);
    assertEquals(2 * (Math.log(0.25) - 0.25), pairs.independent(new double[] {1, 0}), 1e-12);
  }
}
