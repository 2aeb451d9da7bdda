package org.tlets.tpd.bias;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Series;
import org.tlets.tpd.fit.Analysis;
import org.tlets.tpd.fit.Recipe;
import org.tlets.tpd.model.MaxLinearMap;
import org.tlets.tpd.pairs.PairRule;
import org.tlets.tpd.search.MaxLinearSearch;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Workers;

class MaxLinearCorrectionTest {
  private static final double[][] LOADINGS = {{1, 0}, {0.6, 0.8}, {0.28, 0.96}};

  /** Of the first and the last variable. */
  private static final double TPD = 0.28;

  /** Each draw of the factors lasts for so many rows, with a little noise so that none tie. */
  private static GroupTpds tpds(int lasting, long seed) {
    Random random = new Random(seed);
    double[] factors = random.doubles(8000).map(u -> 1 / Math.sqrt(-Math.log(u))).toArray();
    List<Series> variables =
        Arrays.stream(LOADINGS)
            .map(
                row ->
                    IntStream.range(0, 4000)
                        .map(t -> t / lasting)
                        .mapToDouble(t -> Math.max(row[0] * factors[t], row[1] * factors[4000 + t]))
                        .map(x -> x + 1e-6 * random.nextDouble())
                        .toArray())
            .map(Series::of)
            .toList();
    Recipe recipe =
        new Recipe(
            Samples.GPD,
            new PairRule(false, 0.95, 0),
            0,
            Recipe.Method.PROXY,
            Recipe.Estimator.PROXY);
    Analysis analysis =
        Analysis.ofVariables(
            variables, recipe, Vectors.filled(3, 1), Workers.serial(), (n, i) -> {});
    MaxLinearMap map = new MaxLinearMap(3, 2);
    double[] plain = MaxLinearSearch.fit(analysis.proxy(), map, Samples.SERIAL).par();
    return new MaxLinearCorrection(variables, analysis, map, plain).tpds().orElseThrow();
  }

  @Test
  void itsTpdsHaveNoBiasAndTheirIntervalsHold() {
    List<GroupTpds> all = new Workers(2).map(40, seed -> tpds(1, seed));
    assertEquals(TPD, Samples.mean(all.stream().mapToDouble(one -> one.tpd()[1]).toArray()), 0.015);
    List<Bounds> bounds = all.stream().map(one -> one.intervals(0.95).get(1)).toList();
    assertTrue(bounds.stream().filter(b -> b.lower() <= TPD && TPD <= b.upper()).count() >= 35);
  }

  @Test
  void rowsThatRepeatEachOtherCountForLess() {
    double[] ratios =
        IntStream.range(0, 8)
            .mapToDouble(seed -> tpds(4, seed).scaledErrors()[1] / tpds(1, seed).scaledErrors()[1])
            .toArray();
    assertEquals(2, Samples.mean(ratios), 0.5);
  }
}
