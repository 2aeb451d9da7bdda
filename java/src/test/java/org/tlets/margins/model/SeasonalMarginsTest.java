package org.tlets.margins.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Climate;
import org.tlets.data.Covariates;
import org.tlets.data.Observations;
import org.tlets.margins.Dataset;
import org.tlets.margins.FrechetTransform;
import org.tlets.margins.Trend;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;

class SeasonalMarginsTest {
  private static final Observations RIVER = Years.record(200, 0.3, 1, Years::river);
  private static final SeasonalMargins FLOODS = Years.fit(RIVER, Trend.Kind.NONE);

  private static double riverDays(double level) {
    return Arrays.stream(Years.DAYS).mapToDouble(day -> Years.riverChance(level, day)).sum();
  }

  @ParameterizedTest
  @CsvSource({"1.2, 0.02", "5, 0.02", "12, 0.04", "16, 0.05", "20, 0.08", "30, 0.2"})
  void aRiversYearHasTheTrueNumberOfDaysAboveAnyLevel(double level, double tolerance) {
    assertEquals(
        1,
        Vectors.sum(FLOODS.chancesAbove(level, Years.DAYS, Climate.of(0))) / riverDays(level),
        tolerance);
    assertEquals(
        1,
        365
            * FLOODS.posterior(0.01, Years.DAYS, Climate.of(0)).share(MarginPosterior.BEST, level)
            / riverDays(level),
        tolerance);
  }

  @Test
  void theDaysChancesAddUpToTheSeasonsAtEachKnotAndAbove() {
    MarginPosterior season = FLOODS.steadyPosterior(0);
    for (double share : new double[] {0.1, 0.05, 0.025, 0.0125, 0.00625, 1e-4}) {
      double level = season.level(MarginPosterior.BEST, share);
      double[] days = FLOODS.chancesAbove(level, Years.DAYS, Climate.of(0));
      assertEquals(1, Vectors.sum(days) / 365 / share, 0.002, "Share " + share);
    }
  }

  @Test
  void itsFloodsFallInTheMeltAndAreNotSmeared() {
    double[] chances = FLOODS.chancesAbove(11, Years.DAYS, Climate.of(0));
    for (int day : new int[] {20, 110, 125, 140, 155, 170, 300}) {
      assertEquals(Years.riverChance(11, day), chances[day], 0.035, "Day " + day);
    }
    double[] rare = FLOODS.profile(1e-6, Years.DAYS, Climate.of(0));
    assertEquals(1, Arrays.stream(rare, 115, 166).sum() / Vectors.sum(rare), 0.02);
    assertTrue(rare[140] < 0.06 * Vectors.sum(rare), "No one day takes the far tail");
  }

  @Test
  void clusteringIsReadFromTheMeltAlone() {
    PeakSeason peak = FLOODS.peakSeason();
    assertEquals(40, peak.length());
    assertEquals(140, peak.first() + 20, 3);
    Dataset clustering = FLOODS.clustering();
    int[] ends = IntStream.rangeClosed(1, 200).map(year -> 40 * year).toArray();
    assertArrayEquals(ends, clustering.series().seasonEnds());
    assertArrayEquals(ends, clustering.blockEnds());
    assertEquals(1 / Math.sqrt(Math.log(2)), Quantiles.median(clustering.series().values()), 0.03);
  }

  @Test
  void aLoudSeasonMayCrossTheYearsEndOrBeAllOfIt() {
    PeakSeason winter =
        Years.fit(
                Years.record(30, 0, 1, (z, day, share) -> z + 3 * Years.wave(day, 0)),
                Trend.Kind.NONE)
            .peakSeason();
    assertEquals(365, winter.first() + winter.length() / 2.0, 5);
    assertEquals(
        new PeakSeason(0, 365, 365),
        Years.fit(Years.record(30, 0, 1, (z, day, share) -> z), Trend.Kind.NONE).peakSeason());
    assertTrue(
        Years.fit(Years.record(10, 0, 1, Years::river), Trend.Kind.NONE).peakSeason().length()
            >= 150);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 8, 14, 19, 26, 45})
  void simulatedValuesHaveTheChancesThatAnswersUse(double level) {
    int[] days = {20, 120, 140};
    double[] chances = FLOODS.chancesAbove(level, days, Climate.of(0));
    for (int k = 0; k < days.length; k++) {
      if (chances[k] > 1e-7 && chances[k] < 0.99) {
        double[] frechet = Vectors.filled(73_000, Double.NaN);
        frechet[days[k]] = FrechetTransform.frechetOfSurvival(chances[k]);
        int[] all = IntStream.range(0, frechet.length).map(t -> t % 365).toArray();
        assertEquals(level, FLOODS.inOwnUnits(frechet, all)[days[k]], 1e-3 * level);
      }
    }
  }

  @Test
  void winterGapsDoNotMakeFloodsCommoner() {
    double[] values = RIVER.series().values().clone();
    Arrays.setAll(values, t -> t / 365 % 3 > 0 && t % 365 > 220 ? Double.NaN : values[t]);
    Observations patchy = Observations.ofSeasons(values, RIVER.series().seasonEnds());
    MarginPosterior posterior = Years.fit(patchy, Trend.Kind.NONE).steadyPosterior(0.02);
    assertEquals(1, 365 * posterior.share(MarginPosterior.BEST, 12) / riverDays(12), 0.04);
  }

  @Test
  void aCountsUncertaintyIsBinomialForIndependentDaysAndGrowsWithClusters() {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      MarginPosterior posterior =
          Years.fit(Years.record(200, 0.9 * k, 2, (z, day, share) -> z), Trend.Kind.NONE)
              .steadyPosterior(0.1);
      errors[k] = Years.moments(posterior.weights(), j -> posterior.share(j, 1.2816))[1];
      assertEquals(1.2816, posterior.level(7, posterior.share(7, 1.2816)), 1e-9);
      assertEquals(2.9, posterior.level(7, posterior.share(7, 2.9)), 1e-9);
      assertEquals(1, posterior.residuals().length);
    }
    assertEquals(Math.sqrt(0.09 / 73_000), errors[0], 0.15 * errors[0]);
    assertEquals(3.2, errors[1] / errors[0], 0.6);
  }

  @Test
  void aSummerTrendMovesSummersLevelsWithItsUncertainty() {
    Years.Maker maker = (z, day, share) -> z + (4 + 2 * share) * Years.wave(day, 197);
    SeasonalMargins margins = Years.fit(Years.record(100, 0, 3, maker), Trend.Kind.SHIFT);
    for (double share : new double[] {0, 1}) {
      double level = 6 + 2 * share;
      double truth =
          Arrays.stream(Years.DAYS)
              .mapToDouble(day -> Normal.cdf(maker.value(0, day, share) - level))
              .average()
              .orElseThrow();
      assertEquals(
          1,
          margins
                  .posterior(truth, Years.DAYS, Climate.of(share - 1))
                  .share(MarginPosterior.BEST, level)
              / truth,
          0.25);
      assertEquals(
          1,
          Samples.mean(margins.chancesAbove(level, Years.DAYS, Climate.of(share - 1))) / truth,
          0.25);
    }
    double[] spreads = new double[2];
    for (int k = 0; k < 2; k++) {
      MarginPosterior posterior = margins.posterior(0.02, Years.DAYS, Climate.of(-0.5 + 4 * k));
      spreads[k] = Years.moments(posterior.weights(), j -> posterior.level(j, 0.02))[1];
    }
    int[] summer = IntStream.rangeClosed(172, 222).toArray();
    double error = margins.trend().slope(0, summer, Vectors.filled(51, 1.0 / 51))[1];
    assertEquals(Math.hypot(spreads[0], 4 * error), spreads[1], 0.15 * spreads[1]);
    assertEquals(
        margins.at(Climate.of(-1)).values()[197] + margins.trend().slope(0, 197),
        margins.at(Climate.of(0)).values()[197],
        1e-9);
  }

  @Test
  void aShortOrCoarseTailIsNamed() {
    assertEquals(List.of(), FLOODS.warnings());
    Observations oneFlood = Years.record(10, 0, 1, (z, day, share) -> z + (share > 0.9 ? 9 : 0));
    assertEquals("exceedances", Years.fit(oneFlood, Trend.Kind.NONE).warnings().get(0).kind());
    Observations coarse = Years.record(10, 0, 1, (z, day, share) -> Math.rint(z));
    assertEquals("resolution", Years.fit(coarse, Trend.Kind.NONE).warnings().get(0).kind());
    Observations capped = Years.record(10, 0, 1, (z, day, share) -> Math.min(2, Math.rint(2 * z)));
    assertTrue(
        assertThrows(InputException.class, () -> Years.fit(capped, Trend.Kind.NONE))
            .getMessage()
            .contains("too coarse"));
  }

  @Test
  void marginsWithoutAWindowAreTheSameOnAnyDay() {
    SeasonalMargins margins =
        new SeasonalMargins(RIVER.with(Covariates.NONE), Samples.GPD, RIVER.blockEnds(0));
    int[] days = {120, 121, -1, 3};
    double chance = margins.posterior(0.01, days, Climate.of(0)).share(MarginPosterior.BEST, 20);
    assertArrayEquals(
        new double[] {chance, chance, 0, chance},
        margins.chancesAbove(20, days, Climate.of(0)),
        0.002 * chance);
    assertEquals(List.of("cycle"), margins.warnings().stream().map(Notice::kind).toList());
    assertArrayEquals(new double[] {1, 1, 0, 1}, FLOODS.chancesAbove(0, days, Climate.of(0)));
  }
}
