package org.tlets.tpd.bias;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.margins.FrechetTransform;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.pairs.Panel;
import org.tlets.util.numerics.Vectors;

class AuxiliaryTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aboveItsKnotItIsEachLagsOptimumFromAnyHint(boolean euclidean) {
    Analysis analysis = Samples.analysis(0.8, 0.3, euclidean, 4, 1);
    for (double hint : new double[] {0, 0.5, 0.999}) {
      double[] found =
          new Auxiliary(analysis.recipe()).of(analysis.panel(), Vectors.filled(4, hint));
      assertArrayEquals(analysis.estimateTpd().tpd(), TpdScale.tpds(found), 0.003);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void independentValuesScatterRoundZero(boolean euclidean) {
    double[] x = new Random(1).doubles(20_000).map(u -> 1 / Math.sqrt(-Math.log(u))).toArray();
    Series frechet = FrechetTransform.transform(Series.of(x), Samples.RANKS);
    double[] found =
        new Auxiliary(Samples.analysis(0, 0, euclidean, 1, 1).recipe())
            .of(Panel.ofLags(frechet, 200), new double[200]);
    assertEquals(0, Samples.mean(found), TpdScale.of(0.01));
    assertTrue(Arrays.stream(found).filter(value -> value < 0).count() > 50);
  }
}
