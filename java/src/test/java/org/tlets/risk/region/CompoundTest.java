package org.tlets.risk.region;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.tlets.data.Climate;
import org.tlets.data.Quantity;
import org.tlets.data.Side;
import org.tlets.margins.Trend;
import org.tlets.process.sites.Column;
import org.tlets.process.sites.EventSets;
import org.tlets.process.sites.Network;
import org.tlets.process.sites.PlainSites;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.question.LevelsAnswer;
import org.tlets.risk.question.Question;
import org.tlets.risk.question.RatioAnswer;
import org.tlets.risk.question.RiskAnswer;
import org.tlets.util.numerics.Normal;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.InputException;
import org.tlets.util.work.Workers;

class CompoundTest {

  private static final Workers WORKERS = new Workers(2);
  private static final Question QUESTION = new Question(List.of(), 0, 4000, 24, 0.95, 1, true);
  private static final Definition.Level HOT = new Definition.Level(Side.UPPER, 26);
  private static final Definition.Level NO_RAIN = new Definition.Level(Side.LOWER, 0.05);
  private static final double[][] RECORD = weather(60, 1);
  private static final Region REGION = Region.fit(network(RECORD), WORKERS);

  /** Heat, and rain that falls on the cooler days. */
  private static double[][] weather(int seasons, long seed) {
    double[][] values = PlainSites.values(2, seasons, 0.5, 0.6, 0, seed);
    Arrays.setAll(values[0], t -> 20 + 3 * values[0][t]);
    Arrays.setAll(
        values[1], t -> Math.ceil(50 * Math.pow(Math.max(0, 0.5 - values[1][t]), 1.5)) / 10);
    return values;
  }

  private static Network network(double[][] values) {
    List<Column> columns =
        List.of(
            new Column("heat", Side.UPPER, Trend.Kind.NONE, Quantity.TEMPERATURE, 0),
            new Column("rain", Side.LOWER, Trend.Kind.NONE, Quantity.AMOUNT, 1));
    return new Network(PlainSites.steps(values), columns, values, PlainSites.PLAIN, 0, WORKERS);
  }

  private static Measure days(int days, int sites) {
    return new Measure(days, Measure.Statistic.EACH, true, Set.of(), sites);
  }

  private static RiskAnswer risk(Measure measure, Definition.Level... levels) {
    return RiskAnswer.of(
        REGION,
        new Definition(measure, List.of(levels), Optional.empty()),
        QUESTION,
        new ArrayList<>());
  }

  /** The seasons with so many days in a row on which so many of "hot" and "no rain" hold. */
  private static int count(double[][] values, double heat, int sites, int days) {
    double[][] facing = {values[0], Arrays.stream(values[1]).map(rain -> -rain).toArray()};
    return PlainSites.count(facing, new double[] {heat, -0.05}, sites, 1, days);
  }

  @Test
  void hotDaysWithNoRainHaveTheirTrueChanceAndTheirCount() {
    double[][] many = weather(5000, 2);
    double[][] sets =
        EventSets.simulate(REGION.network, REGION.field, 80, true, new Draws(1), WORKERS);
    for (int days : new int[] {1, 2}) {
      RiskAnswer answer = risk(days(days, 0), HOT, NO_RAIN);
      double truth = count(many, 26, 2, days) / 5000.0;
      assertEquals(count(RECORD, 26, 2, days), answer.observed().events());
      assertEquals(count(sets, 26, 2, days) / 4800.0, answer.simulated().probability(), 0.03);
      assertEquals(truth, answer.simulated().probability(), 0.08);
      assertTrue(answer.bounds().lower() < truth && truth < answer.bounds().upper());
    }
    assertEquals(count(RECORD, 26, 1, 6), risk(days(6, 1), HOT, NO_RAIN).observed().events());
  }

  @Test
  void aVariableWithNoLevelHasNoPart() {
    RiskAnswer answer = risk(days(7, 0), Definition.Level.FREE, NO_RAIN);
    assertEquals(count(RECORD, -99, 2, 7), answer.observed().events());
    assertEquals(
        count(weather(5000, 3), -99, 2, 7) / 5000.0, answer.simulated().probability(), 0.08);
  }

  @Test
  void whatMixesTheVariablesOrCannotHappenIsRefused() {
    Map<String, Executable> refusals =
        Map.of(
            "differ in their unit",
                () ->
                    LevelsAnswer.of(
                        REGION,
                        List.of(days(1, 2)),
                        new double[] {10},
                        QUESTION,
                        new ArrayList<>()),
            "every column needs a level", () -> risk(days(1, 1), HOT, Definition.Level.FREE),
            "rain cannot pass 0", () -> risk(days(1, 0), HOT, new Definition.Level(Side.LOWER, 0)),
            "fit is to the low ones", () -> risk(days(1, 0), HOT, HOT),
            "no one level or mean", () -> risk(days(1, Measure.MEAN_OF_SITES), HOT, NO_RAIN));
    refusals.forEach(
        (words, call) ->
            assertTrue(
                assertThrows(InputException.class, call).getMessage().contains(words), words));
  }

  @Test
  void eachPointOfAJointCurveHasItsPeriod() {
    JointPeriods curve = JointPeriods.of(REGION, new double[] {5}, 0).get(0);
    double[][] sets =
        EventSets.simulate(REGION.network, REGION.field, 80, true, new Draws(2), WORKERS);
    double[][] facing = {sets[0], Arrays.stream(sets[1]).map(rain -> -rain).toArray()};
    int tried = 0;
    for (int k = 0; k < curve.first().length; k++) {
      // On the pile of dry days, no level has just that period.
      if (curve.second()[k] > 0.5) {
        tried++;
        assertEquals(
            0.2,
            PlainSites.count(facing, new double[] {curve.first()[k], -curve.second()[k]}, 2, 1, 1)
                / 4800.0,
            0.035);
      }
    }
    assertTrue(tried > 0);
  }

  @Test
  void dryDaysThatGrowCommonerMakeDrySpellsLikelier() {
    Function<double[][], double[][]> negated =
        all ->
            Arrays.stream(all)
                .map(own -> Arrays.stream(own).map(value -> -value).toArray())
                .toArray(double[][]::new);
    BiFunction<double[][], IntToDoubleFunction, double[][]> rain =
        (all, edge) ->
            Arrays.stream(all)
                .map(
                    own ->
                        IntStream.range(0, own.length)
                            .mapToDouble(
                                t ->
                                    Math.ceil(
                                            50
                                                * Math.max(
                                                    0,
                                                    Math.log(
                                                        Normal.cdf(-edge.applyAsDouble(t))
                                                            / Normal.cdf(-own[t]))))
                                        / 10)
                            .toArray())
                .toArray(double[][]::new);
    double[][] values =
        rain.apply(PlainSites.values(4, 80, 0.6, 0.5, 0, 4), t -> -0.2 + 0.6 * t / 8000);
    Region region =
        Region.fit(
            PlainSites.network(
                PlainSites.timed(values), values, true, PlainSites.PLAIN.with(Trend.Kind.SCALE)),
            WORKERS);
    RatioAnswer ratio =
        RatioAnswer.of(
            region,
            new Definition(days(8, 4), 1, Optional.empty(), Side.LOWER),
            new Question(Climate.each(0, 1), 0, 4000, 24, 0.95, 1, true),
            new ArrayList<>());
    DoubleUnaryOperator truth =
        edge ->
            PlainSites.count(
                    negated.apply(
                        rain.apply(PlainSites.values(4, 5000, 0.6, 0.5, 0, 5), t -> edge)),
                    Vectors.filled(4, -1),
                    4,
                    1,
                    8)
                / 5000.0;
    assertEquals(
        0, Math.log(ratio.second().simulated().probability() / truth.applyAsDouble(0.4)), 0.3);
    double expected = truth.applyAsDouble(0.4) / truth.applyAsDouble(-0.2);
    assertTrue(
        ratio.bounds().lower() > 3
            && ratio.bounds().lower() < expected
            && expected < ratio.bounds().upper(),
        ratio.bounds() + " " + expected);
  }
}
