package org.tlets.tpd.search;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.slope;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.tpd.likelihood.Likelihood;
import org.tlets.tpd.likelihood.Objective;
import org.tlets.tpd.model.NumericMap;
import org.tlets.tpd.model.TpdMap;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;

class StagedObjectiveTest {
  private static final double[] TPD = {0.1, 0.2, 0.9};
  private static final double[] WEIGHTS = {2, 1, 2};
  private static final ParameterBox COMMON = ParameterBox.cube(KnownTpd.identity(3), 1, 0, 1);
  private static final List<double[]> START = List.of(new double[] {0.7});

  @Test
  void aCommonTpdIsTheWeightedMeanOrMedian() {
    assertEquals(0.44, StagedObjective.squares(TPD, WEIGHTS).fit(COMMON, START).par()[0], 1e-12);
    StagedObjective absolute = StagedObjective.absolute(TPD, WEIGHTS);
    assertEquals(1.6, absolute.fit(COMMON, START).loss(), 1e-7);
    assertEquals(1.6, absolute.truest().at(Vectors.filled(3, 0.2)).loss(), 1e-7);
    assertEquals(0.2, absolute.fit(COMMON, START).par()[0], 1e-9);
    assertArrayEquals(TPD, absolute.peaks());
    // Unconfirmed, the corner stays rounded over 0.005.
    assertEquals(1.605, absolute.unconfirmed().fit(COMMON, START).loss(), 5e-4);
  }

  @Test
  void eachGroupsPeakBeatsAGridOnTheExactLikelihood() {
    Likelihood likelihood = Samples.analysis(0.6, 0, false, 2, 1).likelihood();
    StagedObjective proxy = StagedObjective.proxy(likelihood, Samples.SERIAL);
    double[] peaks = proxy.finishedPeaks(Samples.SERIAL);
    assertArrayEquals(peaks, proxy.peaks(), 1e-3);
    for (int g = 0; g < 2; g++) {
      Objective exact = likelihood.exact().group(g);
      DoubleUnaryOperator loss = tpd -> exact.at(new double[] {tpd}).loss();
      assertEquals(0, slope(loss, peaks[g], 1e-4), 1e-5);
      for (double tpd = 0; tpd < 1; tpd += 0.05) {
        assertTrue(loss.applyAsDouble(peaks[g]) < loss.applyAsDouble(tpd));
      }
    }
  }

  @Test
  void aScatterFindsTheBasinThatTheStartMisses() {
    // x sin(x) has peaks of 7.9 and 14.2 between 6 and 15, and is 14 only beside the second.
    TpdMap wave =
        KnownTpd.map(
            1,
            x -> x * Math.sin(x),
            x -> Math.sin(x) + x * Math.cos(x),
            x -> 2 * Math.cos(x) - x * Math.sin(x));
    StagedObjective objective = KnownTpd.squares(14);
    assertEquals(
        14,
        objective.fitWithScatter(ParameterBox.cube(wave, 1, 6, 15), new double[] {8}).tpd()[0],
        1e-7);
    ParameterBox open = ParameterBox.cube(wave, 1, 6, Double.POSITIVE_INFINITY);
    // The first peak, where tan(x) = -x.
    assertEquals(7.9786657, objective.fitWithScatter(open, new double[] {8}).par()[0], 1e-6);
  }

  @Test
  void aStartInANarrowBasinBeatsWhatTheScatterFinds() {
    // A broad hill of height 1 at 0, and a spike of height 2 at 500 that no scattered point meets.
    double[] lower = {-1000};
    double[] upper = {1000};
    DoubleUnaryOperator height =
        x -> Math.exp(-Math.pow(x / 100, 2)) + 2 * Math.exp(-Math.pow((x - 500) / 0.3, 2));
    NumericMap map =
        new NumericMap(
            points -> points.stream().map(p -> new double[] {height.applyAsDouble(p[0])}).toList(),
            lower,
            upper);
    ParameterBox box = new ParameterBox(map, lower, upper);
    assertEquals(0, KnownTpd.squares(3).fitWithScatter(box, new double[] {50}).par()[0], 1e-3);
    assertEquals(500, KnownTpd.squares(3).fitWithScatter(box, new double[] {500.1}).par()[0], 1e-3);
  }

  @Test
  void aScatterKeepsItsBestPointsInOrder() {
    Draws draws = new Draws(0);
    ParameterBox box = ParameterBox.cube(KnownTpd.identity(1), 1, 0, 1);
    assertArrayEquals(
        DoubleStream.generate(draws::uniform).limit(20).sorted().limit(3).toArray(),
        KnownTpd.squares(0).scatter(box, unit -> unit, 20, 3).stream()
            .mapToDouble(p -> p[0])
            .toArray());
  }

  @Test
  void manyGroupsAreAllFittedThoughAFewRankTheScatter() {
    // Every third group, which is all that the scatter sees, wants 13.7 and the others 14.15.
    double[] wanted = new double[300];
    Arrays.setAll(wanted, g -> g % 3 == 0 ? 13.7 : 14.15);
    double[] lower = {6};
    double[] upper = {15};
    NumericMap wave =
        new NumericMap(
            points -> points.stream().map(p -> Vectors.filled(300, p[0] * Math.sin(p[0]))).toList(),
            lower,
            upper);
    Estimate found =
        KnownTpd.squares(wanted)
            .fitWithScatter(new ParameterBox(wave, lower, upper), new double[] {8});
    assertEquals(14, found.tpd()[0], 1e-6);
    assertTrue(found.converged);
  }
}
