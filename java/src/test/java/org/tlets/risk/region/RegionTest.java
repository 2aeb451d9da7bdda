package org.tlets.risk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Climate;
import org.tlets.data.Covariate;
import org.tlets.data.Covariates;
import org.tlets.data.Side;
import org.tlets.margins.MarginRule;
import org.tlets.margins.Trend;
import org.tlets.process.sites.EventSets;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.PlainSites;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.risk.question.RiskEstimate;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

class RegionTest {
  private static final Workers WORKERS = new Workers(2);
  private static final double[][] RAIN = PlainSites.rain(6, 40, 1);
  private static final double[] LEVELS = {9, 12, 14, 16.5, 19, 20};

  private static Region region(double[][] values) {
    return new Region(
        PlainSites.network(values), PlainSites.field(values.length, 0.6, 0.5, 0), WORKERS);
  }

  private static Question question(boolean predictive, double... at) {
    return new Question(Climate.each(at), 0, 4000, 24, 0.95, 1, predictive);
  }

  private static Measure measure(int days, Measure.Statistic statistic, int sites) {
    return new Measure(days, statistic, true, Set.of(), sites);
  }

  private static Definition spell(int days, int sites, double... levels) {
    Measure measure = measure(days, Measure.Statistic.EACH, sites);
    return levels.length == 1
        ? new Definition(measure, levels[0], Optional.empty(), Side.UPPER)
        : Definition.ofSites(measure, levels, Side.UPPER);
  }

  private static RiskAnswer risk(Region region, Definition event, boolean predictive) {
    return RiskAnswer.of(region, event, question(predictive), new ArrayList<>());
  }

  private static double[][] withGaps(double[][] values, double share) {
    Random random = new Random(2);
    return Arrays.stream(values)
        .map(
            own ->
                Arrays.stream(own)
                    .map(value -> random.nextDouble() < share ? Double.NaN : value)
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void theRegionalSeriesCountsAsPlainCountingDoes() {
    double[][] values = withGaps(RAIN, 0.03);
    Region region = region(values);
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      int sites = 1 + random.nextInt(6);
      int days = 1 + random.nextInt(3);
      boolean total = random.nextBoolean();
      // Levels on the rounding's own marks, so that ties must not pass. Some are 0.
      double[] levels =
          DoubleStream.generate(() -> Math.max(0, random.nextInt(30) - 3) * (total ? days : 1))
              .limit(6)
              .toArray();
      Definition event =
          Definition.ofSites(
              measure(days, total ? Measure.Statistic.TOTAL : Measure.Statistic.EACH, sites),
              levels,
              Side.UPPER);
      assertEquals(
          PlainSites.count(values, levels, sites, total ? days : 1, total ? 1 : days),
          new Ranking(region, event, question(true)).plain().count(event.level()));
    }
  }

  @Test
  void anAnswerIsWhatTheEventSetsCount() {
    Region region = region(RAIN);
    double[][] sets =
        EventSets.simulate(region.network, region.field, 150, true, new Draws(4), WORKERS);
    assertEquals(
        PlainSites.count(sets, LEVELS, 3, 1, 2) / 6000.0,
        risk(region, spell(2, 3, LEVELS), true).simulated().probability(),
        0.03);
    assertEquals(
        PlainSites.count(sets, Vectors.filled(6, 15), 5, 1, 1) / 6000.0,
        risk(region, spell(1, 5, 15), true).simulated().probability(),
        0.03);
    Definition means =
        Definition.ofSites(measure(3, Measure.Statistic.MEAN, 2), LEVELS, Side.UPPER);
    double[] totals = Arrays.stream(LEVELS).map(level -> 3 * level).toArray();
    assertEquals(
        PlainSites.count(sets, totals, 2, 3, 1) / 6000.0,
        risk(region, means, true).simulated().probability(),
        0.03);
    double level =
        LevelsAnswer.of(
                region,
                List.of(measure(1, Measure.Statistic.EACH, 3)),
                new double[] {10},
                question(true),
                new ArrayList<>())
            .get(0)
            .asked()
            .get(0)
            .level();
    assertEquals(0.1, PlainSites.count(sets, Vectors.filled(6, level), 3, 1, 1) / 6000.0, 0.02);
  }

  @Test
  void aRiskIsNearTheTruthWithOrWithoutGaps() {
    double truth = PlainSites.count(PlainSites.rain(6, 5000, 5), LEVELS, 4, 1, 1) / 5000.0;
    double[][] whole = PlainSites.rain(6, 200, 6);
    double[][] patchy = withGaps(whole, 0.25);
    RiskAnswer answer = risk(region(whole), spell(1, 4, LEVELS), true);
    RiskAnswer filled = risk(region(patchy), spell(1, 4, LEVELS), true);
    assertEquals(truth, answer.simulated().probability(), 0.07);
    assertEquals(answer.simulated().probability(), filled.simulated().probability(), 0.05);
    assertTrue(answer.bounds().lower() < truth && truth < answer.bounds().upper());
    // Gaps hide about half of the events, and the model's count knows it.
    assertTrue(filled.observed().events() < 0.7 * answer.observed().events());
    assertEquals(filled.observed().events(), filled.observed().expected(), 12);
    assertFalse(filled.observed().disagrees());
  }

  @Test
  void heavyGapsHideNearlyEverySpellOfAllSites() {
    double[][] values = withGaps(PlainSites.values(6, 40, 0.9, 0.5, 0, 10), 0.5);
    RiskAnswer answer = risk(region(values), spell(2, 6, 0), true);
    // All six have values twice running on one step in 4,096.
    assertTrue(answer.simulated().probability() > 0.95 && answer.observed().expected() < 2);
  }

  @Test
  void aLevelHasTheRiskThatItsPeriodPromises() {
    Region region = region(RAIN);
    LevelsAnswer levels =
        LevelsAnswer.of(
                region,
                List.of(measure(2, Measure.Statistic.EACH, 3)),
                new double[] {2, 20},
                question(true),
                new ArrayList<>())
            .get(0);
    for (LevelsAnswer.Level level : levels.asked()) {
      assertEquals(
          1,
          level.period() * risk(region, spell(2, 3, level.level()), true).simulated().probability(),
          0.1);
    }
  }

  @Test
  void aWrongProcessIsCalledOutAndItsIntervalReachesTheRecord() {
    Region wrong = new Region(PlainSites.network(RAIN), PlainSites.field(6, 0.3, 0.5, 0), WORKERS);
    double truth = PlainSites.count(PlainSites.rain(6, 5000, 5), LEVELS, 4, 1, 1) / 5000.0;
    List<Notice> notices = new ArrayList<>();
    RiskAnswer answer = RiskAnswer.of(wrong, spell(1, 4, LEVELS), question(true), notices);
    assertTrue(
        answer.simulated().probability() < 0.6 * truth && answer.bounds().upper() > truth,
        answer.simulated().probability() + " " + answer.bounds() + truth);
    assertTrue(notices.stream().anyMatch(notice -> notice.kind().equals("witness")));
  }

  @Test
  void sitesThatAreSeldomAllWetHaveTheChanceOfCoins() {
    double[][] values = PlainSites.values(10, 30, 0, 0, 0, 7);
    Arrays.stream(values).forEach(own -> Arrays.setAll(own, t -> Math.max(0, own[t])));
    Region region = new Region(PlainSites.network(values), PlainSites.field(10, 0, 0, 0), WORKERS);
    assertEquals(
        1 - Math.pow(1 - 1 / 1024.0, 100),
        risk(region, spell(1, 10, 0), true).simulated().probability(),
        0.03);
  }

  @Test
  void aChanceBeyondTheSimulationGoesOnAlongTheTails() {
    double[][] values = PlainSites.values(3, 10, 0, 0, 0, 13);
    Arrays.stream(values)
        .forEach(own -> Arrays.setAll(own, t -> 1 / Math.sqrt(-Math.log(Normal.cdf(own[t])))));
    MarginRule known = new MarginRule(MarginRule.Tail.FRECHET, 0.975, -1, Double.NaN);
    Region region =
        new Region(
            PlainSites.network(PlainSites.steps(values), values, false, known),
            PlainSites.field(3, 0, 0, 0),
            WORKERS);
    // Independent Frechet values pass x with a chance of about 1 / x^2.
    assertEquals(
        0,
        Math.log(risk(region, spell(1, 1, 2000), true).simulated().probability() / (300 / 4e6)),
        0.5);
    assertEquals(
        0,
        Math.log(
            risk(region, spell(1, 3, 15), true).simulated().probability()
                / (100 / Math.pow(15, 6))),
        0.9);
  }

  @Test
  void scatteredStepsAndTheSitesMeanAreCountedAsInTheEventSets() {
    Region region = region(RAIN);
    double[][] sets =
        EventSets.simulate(region.network, region.field, 100, true, new Draws(6), WORKERS);
    long seasons =
        IntStream.range(0, 4000)
            .filter(
                s ->
                    IntStream.range(100 * s, 100 * s + 100)
                            .filter(t -> Arrays.stream(sets).filter(own -> own[t] > 9).count() >= 3)
                            .count()
                        >= 7)
            .count();
    Definition scattered =
        new Definition(
            new Measure(7, Measure.Statistic.EACH, false, Set.of(), 3),
            9,
            Optional.empty(),
            Side.UPPER);
    assertEquals(seasons / 4000.0, risk(region, scattered, true).simulated().probability(), 0.035);
    double[][] sums = {Matrices.combineRows(sets, Vectors.filled(6, 1))};
    Definition total =
        new Definition(
            measure(4, Measure.Statistic.TOTAL, Measure.MEAN_OF_SITES),
            45,
            Optional.empty(),
            Side.UPPER);
    assertEquals(
        PlainSites.count(sums, new double[] {6 * 45}, 1, 4, 1) / 4000.0,
        risk(region, total, true).simulated().probability(),
        0.035);
  }

  @Test
  void eachSitesTrendMovesTheRegionalRisk() {
    double[][] values = PlainSites.values(4, 100, 0.6, 0.5, 0, 8);
    double[] time = IntStream.range(0, 10_000).mapToDouble(t -> t / 10_000.0).toArray();
    Arrays.stream(values).forEach(own -> Arrays.setAll(own, t -> own[t] - 0.7 * time[t]));
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SHIFT, false);
    Network network =
        PlainSites.network(
            PlainSites.steps(values)
                .with(Covariates.of(Covariate.of(Covariate.UNNAMED, time, time))),
            values,
            true,
            rule);
    Region region = new Region(network, PlainSites.field(4, 0.6, 0.5, 0), WORKERS);
    Definition event =
        new Definition(measure(1, Measure.Statistic.EACH, 3), -2.5, Optional.empty(), Side.LOWER);
    double[][] many = PlainSites.values(4, 5000, 0.6, 0.5, 0, 9);
    for (boolean predictive : new boolean[] {false, true}) {
      RatioAnswer ratio =
          RatioAnswer.of(region, event, question(predictive, 0, 1), new ArrayList<>());
      assertEquals(
          PlainSites.count(many, Vectors.filled(4, 2.5), 3, 1, 1) / 5000.0,
          ratio.first().simulated().probability(),
          0.04);
      assertEquals(
          PlainSites.count(many, Vectors.filled(4, 1.8), 3, 1, 1) / 5000.0,
          ratio.second().simulated().probability(),
          0.1);
    }
  }

  @Test
  void aScaleTrendMovesTheJointProcessToo() {
    double[][] values = PlainSites.rain(4, 100, 11);
    double[] time = IntStream.range(0, 10_000).mapToDouble(t -> t / 10_000.0).toArray();
    Arrays.stream(values).forEach(own -> Arrays.setAll(own, t -> own[t] * Math.exp(time[t])));
    MarginRule rule =
        new MarginRule(MarginRule.Tail.GPD, 0.975, -1, Double.NaN, Trend.Kind.SCALE, false);
    Network network =
        PlainSites.network(
            PlainSites.steps(values)
                .with(Covariates.of(Covariate.of(Covariate.UNNAMED, time, time))),
            values,
            false,
            rule);
    Region region = new Region(network, PlainSites.field(4, 0.6, 0.5, 0), WORKERS);
    RatioAnswer ratio =
        RatioAnswer.of(region, spell(1, 2, 30), question(false, 0, 1), new ArrayList<>());
    double[][] many = PlainSites.rain(4, 5000, 12);
    assertEquals(
        PlainSites.count(many, Vectors.filled(4, 30), 2, 1, 1) / 5000.0,
        ratio.first().simulated().probability(),
        0.03);
    assertEquals(
        PlainSites.count(many, Vectors.filled(4, 30 / Math.E), 2, 1, 1) / 5000.0,
        ratio.second().simulated().probability(),
        0.08);
  }

  @Test
  void theExpectedStepsSuitTheChance() {
    Region region = region(RAIN);
    double[][] sets =
        EventSets.simulate(region.network, region.field, 100, true, new Draws(5), WORKERS);
    long steps =
        IntStream.range(0, sets[0].length)
            .filter(t -> Arrays.stream(sets).filter(own -> own[t] > 12).count() >= 4)
            .count();
    assertEquals(steps / 4000.0, risk(region, spell(2, 4, 12), false).simulated().expected(), 0.1);
    for (double level : new double[] {20, 30, 40}) {
      RiskEstimate result = risk(region, spell(1, 4, level), true).simulated();
      assertTrue(result.expected() >= result.probability());
    }
  }

  @Test
  void anEventMustSuitTheSites() {
    Region region = region(RAIN);
    for (Definition event :
        List.of(
            spell(1, 0, 5),
            spell(1, 7, 5),
            spell(1, 2, 5, 6),
            spell(1, Measure.MEAN_OF_SITES, LEVELS))) {
      assertThrows(InputException.class, () -> risk(region, event, true));
    }
  }
}
