package org.tlets.risk.dryspell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Quantiles;
import org.tlets.util.work.Draws;

class RatesTest {
  private static final int DAYS = 100;

  /**
   * Seasons of a two-state chain, whose chance of staying may rise from the first season to the
   * last.
   */
  private static Observations chain(int seasons, double first, double last, long seed) {
    Draws draws = new Draws(seed);
    double[] values = new double[seasons * DAYS];
    double[] covariate = new double[values.length];
    for (int t = 0; t < values.length; t++) {
      covariate[t] = (t / DAYS) / (seasons - 1.0);
      double stay = first + covariate[t] * (last - first);
      double chance = t % DAYS == 0 ? 0.4 / (1.4 - stay) : values[t - 1] > 0 ? stay : 0.4;
      values[t] = draws.uniform() < chance ? 1 : 0;
    }
    Observations record =
        Observations.ofSeasons(values, Samples.seasons(values, DAYS).seasonEnds());
    return first == last
        ? record
        : record.with(Covariates.of(Covariate.of(Covariate.UNNAMED, covariate, values)));
  }

  private static Passing passing(Observations record) {
    return new Passing(record, 0.5, record.season(), true, record.blockEnds(0));
  }

  private static Rates rates(Observations record, EventRule event) {
    return passing(record).rates(event);
  }

  private static double counted(Observations record, EventRule event) {
    return record.wholeSeasons(record.season()).stream()
        .mapToDouble(season -> event.occurs(record.series().values(), season, 0.5) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static double chance(double logRate) {
    return -Math.expm1(-Math.exp(logRate));
  }

  @Test
  void spellsAndCountsOfAKnownChainHaveTheChanceThatCountingFinds() {
    Observations record = chain(600, 0.8, 0.8, 1);
    Observations truth = chain(20_000, 0.8, 0.8, 2);
    for (EventRule event :
        List.of(
            new EventRule(12, true),
            new EventRule(25, true),
            new EventRule(70, false),
            new EventRule(78, false))) {
      Rates rates = rates(record, event);
      double wanted = counted(truth, event);
      assertEquals(
          wanted,
          chance(rates.logRate(Climate.of(0))),
          0.15 * Math.min(wanted, 1 - wanted) + 0.005,
          event.toString());
      assertEquals(DAYS * 2 / 3.0, rates.expected(Climate.of(0)), 1);
      assertEquals(
          chance(rates.logRate(Climate.of(0))),
          rates.chance(new Observations.Stretch(0, DAYS)),
          1e-12);
    }
  }

  @Test
  void theDrawsSpreadAsEstimatesFromOtherRecordsDo() {
    for (EventRule event : List.of(new EventRule(20, true), new EventRule(72, false))) {
      List<Rates> all =
          IntStream.range(0, 80)
              .mapToObj(seed -> passing(chain(40, 0.8, 0.8, seed)))
              .map(
                  passing ->
                      event.consecutive()
                          ? new SpellChain(passing, event.least())
                          : passing.rates(event))
              .toList();
      double among =
          Spread.variance(
              all.stream().mapToDouble(rates -> rates.logRate(Climate.of(0))).toArray());
      double within =
          Quantiles.median(
              all.stream()
                  .mapToDouble(rates -> Spread.variance(rates.logRates(Climate.of(0))))
                  .toArray());
      assertEquals(1.05, Math.sqrt(within / among), 0.25, event.toString());
    }
  }

  @Test
  void aTrendInTheSpellsIsFoundAtBothEnds() {
    Observations record = chain(1000, 0.75, 0.85, 3);
    for (EventRule event : List.of(new EventRule(20, true), new EventRule(68, false))) {
      Rates rates = rates(record, event);
      assertEquals(
          counted(chain(10_000, 0.75, 0.75, 4), event),
          chance(rates.logRate(Climate.of(-1))),
          0.04);
      assertEquals(
          counted(chain(10_000, 0.85, 0.85, 5), event), chance(rates.logRate(Climate.of(0))), 0.05);
      assertEquals(
          chance(rates.logRate(Climate.of(-1))),
          rates.chance(new Observations.Stretch(0, DAYS)),
          1e-9);
    }
  }

  @Test
  void aDrySeasonAndLongMemoryBothLengthenSpells() {
    Draws draws = new Draws(6);
    double[] seasonal =
        IntStream.range(0, 500 * DAYS)
            .mapToDouble(
                t -> draws.uniform() < 0.3 + 0.6 * Math.sin(Math.PI * (t % DAYS) / DAYS) ? 1 : 0)
            .toArray();
    double[] lasting =
        Arrays.stream(Samples.gaussian(500 * DAYS, 0.8, 7)).map(x -> x > 0 ? 1 : 0).toArray();
    for (double[] values : List.of(seasonal, lasting)) {
      Observations record =
          Observations.ofSeasons(values, Samples.seasons(values, DAYS).seasonEnds());
      EventRule event = new EventRule(22, true);
      assertEquals(
          counted(record, event),
          chance(new SpellChain(passing(record), 22).logRate(Climate.of(0))),
          0.05);
    }
  }

  @Test
  void gapsBreakSpellsAndExtremesStayFinite() {
    Observations record = chain(50, 0.8, 0.8, 8);
    IntStream.range(0, DAYS / 10).forEach(k -> record.series().values()[10 * k] = Double.NaN);
    assertEquals(
        0, rates(record, new EventRule(10, true)).chance(new Observations.Stretch(0, DAYS)), 0);
    assertEquals(
        0, rates(record, new EventRule(95, false)).chance(new Observations.Stretch(0, DAYS)), 0);
    for (double level : new double[] {-1, 2}) {
      Rates rates =
          new Passing(record, level, record.season(), true, record.blockEnds(0))
              .rates(new EventRule(10, true));
      assertEquals(level < 0 ? 1 : 0, chance(rates.logRate(Climate.of(0))), 1e-4);
      assertTrue(Arrays.stream(rates.logRates(Climate.of(0))).allMatch(Double::isFinite));
    }
    Samples.assertRefused(
        "5 whole seasons", () -> rates(chain(4, 0.8, 0.8, 9), new EventRule(70, false)));
  }

  @Test
  void yearsThatAreDryThroughoutPullTheChainToTheCount() {
    Draws draws = new Draws(10);
    double[] values =
        IntStream.range(0, 2000 * DAYS)
            .mapToDouble(t -> draws.uniform() < (t / DAYS % 4 == 0 ? 0.93 : 0.5) ? 1 : 0)
            .toArray();
    Observations record =
        Observations.ofSeasons(values, Samples.seasons(values, DAYS).seasonEnds());
    EventRule event = new EventRule(15, true);
    Rates alone = new SpellChain(passing(record), 15);
    Rates anchored = rates(record, event);
    assertTrue(chance(alone.logRate(Climate.of(0))) > counted(record, event) + 0.1);
    assertEquals(counted(record, event), chance(anchored.logRate(Climate.of(0))), 0.02);
    assertEquals(
        anchored.logRate(Climate.of(0)), Quantiles.median(anchored.logRates(Climate.of(0))), 0.01);
    Passing few = passing(chain(40, 0.8, 0.8, 11));
    SpellChain rare = new SpellChain(few, 60);
    assertEquals(
        Math.pow(0.15 + 0.08 * 8, 2),
        Spread.variance(few.rates(new EventRule(60, true)).logRates(Climate.of(0)))
            - Spread.variance(rare.logRates(Climate.of(0))),
        0.15);
  }
}
