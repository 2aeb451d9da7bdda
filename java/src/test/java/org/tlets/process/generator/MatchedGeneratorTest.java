package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Calendar;
import org.tlets.data.Series;
import org.tlets.margins.Dataset;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;

class MatchedGeneratorTest {
  private static Dataset ranked(double[] values) {
    return new Dataset(Series.of(values), Samples.RANKS, 0);
  }

  @Test
  void theMisfitIsTheRootMeanSquareOverTheTargetsInUse() {
    // Seasons of 50 rule out two bands of lags and the three wide stretches.
    Dataset data =
        new Dataset(Samples.seasons(Samples.gaussian(3000, 0.6, 1), 50), Samples.RANKS, 0);
    Targets targets = new Targets(data.ranks().clusters());
    MatchedGenerator fit = MatchedGenerator.of(data);
    double squares =
        MatchingTest.squares(targets.values, targets.weights(data.ranks()), fit.point());
    assertEquals(Math.sqrt(squares / (5 * (23 - 2 - 3))), fit.misfit(), 1e-10);
    assertArrayEquals(Generator.at(fit.point()).parameters(), fit.process().parameters());
  }

  @Test
  void fourHundredValuesAndAHundredPairsAreTheFewest() {
    double[] x = Samples.gaussian(400, 0.5, 1);
    int[] ends = IntStream.rangeClosed(101, 400).toArray();
    Series hundred = new Series(x, ends, Calendar.NONE);
    assertTrue(MatchedGenerator.of(new Dataset(hundred, Samples.RANKS, 0)).misfit() > 0);
    Series fewer = new Series(x, IntStream.rangeClosed(100, 400).toArray(), Calendar.NONE);
    String message =
        assertThrows(
                InputException.class,
                () -> MatchedGenerator.of(new Dataset(fewer, Samples.RANKS, 0)))
            .getMessage();
    assertTrue(message.startsWith("Only 99 values"), message);
  }

  @Test
  void refitsOfDataThatSayNothingSpreadAsThePriorDoes() {
    Dataset tied = ranked(new double[400]);
    MatchedGenerator fit = new MatchedGenerator(new double[7], Generator.at(new double[7]));
    for (int seed = 0; seed < 10; seed++) {
      Draws draws = new Draws(seed);
      double[] centre =
          DoubleStream.generate(() -> Math.max(-1, Math.min(1, 0.6 * draws.normal())))
              .limit(7)
              .toArray();
      double shape = fit.refit(tied, new Draws(seed)).parameters()[2];
      // The search stops within about a third of an axis's unit of the centre.
      assertEquals(centre[2], (shape - 0.1) / 0.9, 0.35);
    }
  }
}
