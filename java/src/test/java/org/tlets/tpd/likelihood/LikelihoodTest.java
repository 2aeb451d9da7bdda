package org.tlets.tpd.likelihood;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;
import static org.tlets.Numerics.partial;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;

class LikelihoodTest {
  private static Likelihood sample(boolean euclidean, long seed) {
    return Samples.analysis(0.5, 0.2, euclidean, 1, seed).likelihood();
  }

  @Property(seed = "1", tries = 100)
  void tablesFollowTheExactSum(
      @ForAll long seed,
      @ForAll boolean euclidean,
      @ForAll @DoubleRange(min = 0, max = 0.95) double tpd) {
    Likelihood likelihood = sample(euclidean, seed);
    double[] at = {tpd};
    assertClose(likelihood.exact().at(at).loss(), likelihood.tabulated().at(at).loss(), 1e-4);
  }

  @Property(seed = "2", tries = 100)
  void derivativesInTheTpdMatchFiniteDifferences(
      @ForAll long seed,
      @ForAll boolean euclidean,
      @ForAll @DoubleRange(min = 0.01, max = 0.95) double tpd) {
    Likelihood likelihood = sample(euclidean, seed);
    double[] at = {tpd};
    for (Objective objective :
        List.of(
            likelihood.exact(),
            likelihood.tabulated(),
            Objective.squares(new double[] {0.4}, new double[] {2}),
            Objective.absolute(new double[] {0.4}, new double[] {2}, 0.05))) {
      Objective.Point point = objective.at(at);
      assertClose(partial(t -> objective.at(t).loss(), at, 0), point.slopes()[0], 1e-6);
      assertClose(partial(t -> objective.at(t).slopes()[0], at, 0), point.curvatures()[0], 1e-5);
    }
    double blockSum = Arrays.stream(likelihood.blockSlopes(at)).mapToDouble(row -> row[0]).sum();
    assertClose(-likelihood.exact().at(at).slopes()[0], blockSum, 1e-10);
  }

  @Test
  void boundsAgreeWithTheWholeLoss() {
    double[] target = {0.4, 0.2, 0.1};
    Objective objective = Objective.squares(target, new double[] {1, 2, 3});
    double[] at = {0.5, 0.4, 0.4};
    assertClose(0.27, objective.parts(at)[2], 1e-12);
    assertTrue(objective.exceeds(at, 0.35, objective.parts(target)));
    assertFalse(objective.exceeds(at, 0.37, objective.parts(target)));
    assertFalse(objective.exceeds(at, 0.37, objective.parts(at)));
  }

  @Test
  void independenceIsExactAndDoesNotLookStationary() {
    Objective.Point point = sample(false, 1).exact().at(new double[] {0});
    assertEquals(0, point.loss(), 0);
    assertTrue(point.slopes()[0] < -1);
  }
}
