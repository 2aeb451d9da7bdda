package org.tlets.risk.dryspell;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.risk.event.EventRule;

/** The expected values are from R's lm() of the seasons' angles on the covariate. */
class SeasonCountsTest {
  private static final int[] COUNTS = {30, 42, 35, 50, 47, 58, 52, 66};
  private static final List<Climate> ENDS =
      passing(8).record.covariates().relative(Climate.each(3, 4), new ArrayList<>());
  private static final Climate FIRST = ENDS.get(0);
  private static final Climate LAST = ENDS.get(1);

  private static Passing passing(int seasons) {
    double[] values = new double[100 * seasons];
    double[] covariate = new double[values.length];
    Arrays.setAll(values, t -> t % 100 < COUNTS[t / 100] ? 1 : 0);
    Arrays.setAll(covariate, t -> 3 + (t / 100) / 7.0);
    Observations record =
        Observations.ofSeasons(values, Samples.seasons(values, 100).seasonEnds())
            .with(Covariates.of(Covariate.of(Covariate.UNNAMED, covariate, values)));
    return new Passing(record, 0.5, record.season(), true, new int[] {100, 100 * seasons});
  }

  private static double chance(double logRate) {
    return -Math.expm1(-Math.exp(logRate));
  }

  @Test
  void theChanceOfACountIsThatOfTheRegression() {
    Rates rates = passing(8).rates(new EventRule(60, false));
    assertEquals(1, chance(rates.logRate(FIRST)) / 1.18775e-7, 1e-4);
    assertEquals(0.742832, chance(rates.logRate(LAST)), 1e-5);
    assertEquals(0.742832, rates.chance(new Observations.Stretch(700, 800)), 1e-5);
    assertEquals(0, rates.chance(new Observations.Stretch(700, 759)));
    assertEquals(32.3096, rates.expected(FIRST), 1e-3);
    assertEquals(62.8378, rates.expected(LAST), 1e-3);
  }

  @Test
  void itsDrawsAverageToStudentsPrediction() {
    Rates rates = passing(8).rates(new EventRule(60, false));
    double[] first = Arrays.stream(rates.logRates(FIRST)).map(SeasonCountsTest::chance).toArray();
    double[] last = Arrays.stream(rates.logRates(LAST)).map(SeasonCountsTest::chance).toArray();
    assertEquals(0.00243, Samples.mean(first), 0.002);
    assertEquals(0.6982, Samples.mean(last), 0.01);
  }

  @Test
  void fewSeasonsAreRefused() {
    assertRefused("needs 5 whole seasons", () -> passing(4).rates(new EventRule(60, false)));
    assertTrue(passing(5).rates(new EventRule(60, false)).expected(FIRST) > 0);
  }

  @Test
  void stepsKnowTheirBlockTheirCovariateAndTheirDaysUsualShare() {
    Passing passing = passing(8);
    assertArrayEquals(
        new int[] {0, 0, 1, 1}, IntStream.of(0, 99, 100, 799).map(passing::block).toArray());
    assertEquals(-0.5, passing.covariates(0)[0], 1e-12);
    assertEquals(0.5, passing.covariates(799)[0], 1e-12);
    assertEquals(0, Samples.mean(passing.cycle), 1e-9);
    // The share of 1s falls through a half near the median count.
    assertTrue(passing.cycle[5] > 4 && passing.cycle[95] < -4);
    assertEquals(passing.cycle[5] + passing.cycle[94], 2 * passing.cycle[47], 0.3);
  }
}
