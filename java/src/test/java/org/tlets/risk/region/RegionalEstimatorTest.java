package org.tlets.risk.region;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Samples.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Climate;
import org.tlets.data.Observations;
import org.tlets.data.Side;
import org.tlets.process.sites.PlainSites;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.risk.question.Estimator;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RiskEstimate;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.work.Notice;
import org.tlets.util.work.Workers;

/** The regional series' own answers are given, so that what is done to them can be seen. */
class RegionalEstimatorTest {
  private static final double[][] VALUES = PlainSites.values(3, 20, 0.6, 0.5, 0, 1);
  private static final Region REGION =
      new Region(PlainSites.network(VALUES), PlainSites.field(3, 0.6, 0.5, 0), Workers.serial());
  private static final List<Climate> NOW = List.of(Climate.REFERENCE);
  private static final Notice OWN = new Notice("blocks", "Few blocks.");

  /** Has one rate of events, with draws of half and twice that, and one level for each period. */
  private record Given(double rate, boolean simulates) implements Estimator {
    @Override
    public List<RiskEstimate> risks(double level, List<Climate> at) {
      double[] draws = DoubleStream.of(0.5, 1, 2).map(times -> chance(times * rate)).toArray();
      return List.of(new RiskEstimate(chance(rate), draws, 5));
    }

    @Override
    public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
      return List.of(Arrays.stream(periods).mapToObj(Given::level).toList());
    }

    static LevelsAnswer.Level level(double period) {
      double level = 1 + 0.3 * Math.log(period);
      return new LevelsAnswer.Level(period, level, new Bounds(level - 1, level + 2));
    }

    @Override
    public double[] counterparts(double level, List<Climate> at) {
      return new double[] {level - 1};
    }

    @Override
    public double[][] inRecord(
        List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
      return new double[][] {levels};
    }

    @Override
    public double edge(double level) {
      return level + 7;
    }

    @Override
    public double[] valuesAt(Climate at) {
      return VALUES[0];
    }

    @Override
    public List<Notice> warnings() {
      return List.of(OWN);
    }
  }

  private static double chance(double rate) {
    return -Math.expm1(-rate);
  }

  private static Question question(boolean predictive) {
    return new Question(List.of(), 0, 600, 24, 0.95, 1, predictive);
  }

  private static Ranking ranking(Measure.Statistic statistic, boolean predictive) {
    Measure measure = new Measure(2, statistic, true, Set.of(), 2);
    return new Ranking(
        REGION, new Definition(measure, 2, Optional.empty(), Side.UPPER), question(predictive));
  }

  private static Estimator spells(Estimator series, boolean predictive) {
    return new RegionalEstimator(
        ranking(Measure.Statistic.EACH, predictive), series, question(predictive));
  }

  @Test
  void aBlendWidensTheDrawsAndGrowsTheStepsWithTheRate() {
    RiskEstimate risk = spells(new Given(0.01, true), true).risks(2, NOW).get(0);
    assertArrayEquals(
        new double[] {
          chance(0.01 * Math.pow(0.5, 1.1)), chance(0.01), chance(0.01 * Math.pow(2, 1.35))
        },
        risk.draws(),
        1e-12);
    double grown = -Math.log1p(-risk.probability()) / 0.01;
    assertTrue(grown > 2);
    assertEquals(5 * Math.sqrt(grown), risk.expected(), 1e-9);
  }

  @Test
  void theJointProcessIsAtOddsOnlyOutsideTheDrawsAndItsOwnError() {
    double joint = spells(new Given(1, true), false).risks(2, NOW).get(0).probability();
    double rate = -Math.log1p(-joint);
    for (double times : new double[] {0.15, 0.36, 1, 2.3, 5}) {
      Estimator estimator = spells(new Given(times * rate, true), false);
      assertEquals(joint, estimator.risks(2, NOW).get(0).probability());
      assertEquals(OWN, estimator.warnings().get(0));
      boolean apart = times < 0.2 || times > 4;
      assertEquals(
          apart,
          estimator.warnings().stream().anyMatch(own -> own.message().endsWith("to the record.")),
          "" + times);
    }
  }

  @Test
  void aLevelsEndsMoveAwayFromTheSeriesOwnLevel() {
    double[] periods = {2, 5, 20};
    for (boolean predictive : new boolean[] {true, false}) {
      for (LevelsAnswer.Level level :
          spells(new Given(1, true), predictive).levels(periods, NOW).get(0)) {
        double own = Given.level(level.period()).level();
        assertEquals(own - 1.1, level.bounds().lower(), 1e-12);
        assertEquals(own + 2.7, level.bounds().upper(), 1e-12);
        assertTrue(level.level() > own + 0.02);
      }
    }
  }

  @Test
  void whatIsCountedOrNeedsNoProcessIsTheSeriesOwn() {
    Given counted = new Given(0.3, false);
    Estimator spells = spells(counted, true);
    assertEquals(chance(0.3), spells.risks(2, NOW).get(0).probability());
    assertEquals(5, spells.risks(2, NOW).get(0).expected());
    assertEquals(List.of(List.of(Given.level(4))), spells.levels(new double[] {4}, NOW));
    assertArrayEquals(new double[] {1}, spells.counterparts(2, NOW));
    assertSame(VALUES[0], spells.valuesAt(Climate.REFERENCE));
    assertFalse(spells.simulates());
    assertTrue(spells(new Given(0.3, true), true).simulates());
    assertEquals(2, spells.edge(2));
    Estimator totals =
        new RegionalEstimator(ranking(Measure.Statistic.TOTAL, true), counted, question(true));
    assertEquals(9, totals.edge(2));
    assertEquals(Double.NaN, totals.risks(2, NOW).get(0).expected());
    double[] level = {2};
    assertArrayEquals(level, totals.inRecord(List.of(), level, level, level)[0]);
  }

  @Test
  void countingAloneHasJeffreyssInterval() {
    Measured measured = ranking(Measure.Statistic.EACH, true).plain();
    double[] maxima = IndexSort.sorted(measured.maxima(measured.record().series().values()));
    Estimator counting = new JeffreysEstimator(measured, question(true));
    RiskEstimate risk = counting.risks(maxima[16], NOW).get(0);
    assertEquals(3.5 / 21, risk.probability(), 1e-12);
    // qbeta(c(0.025, 0.975), 3.5, 17.5)
    assertEquals(0.0441, Bounds.central(risk.draws(), 0.95).lower(), 0.012);
    assertEquals(0.3486, Bounds.central(risk.draws(), 0.95).upper(), 0.04);
    List<Observations.Stretch> two =
        measured.record().wholeSeasons(measured.season()).subList(0, 2);
    double[] chance = {0.3};
    assertArrayEquals(new double[] {0.3, 0.3}, counting.inRecord(two, chance, chance, chance)[0]);
    assertEquals(2, counting.edge(2));
    assertSame(measured.record().series().values(), counting.valuesAt(Climate.REFERENCE));
    assertEquals("exceedances", counting.warnings().get(0).kind());
    assertRefused("fewer `sites`", () -> counting.counterparts(2, NOW));
  }
}
