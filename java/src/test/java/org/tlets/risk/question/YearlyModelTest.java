package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.data.Climate;
import org.tlets.data.Limits;
import org.tlets.data.Observations;
import org.tlets.data.RegularTiming;
import org.tlets.data.Season;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Notice;

/** A model of one value a year has no process, and answers every question all the same. */
class YearlyModelTest {
  private static final Measure YEARS_VALUE =
      new Measure(1, Measure.Statistic.EACH, false, Set.of());
  private static final Question QUESTION = new Question(List.of(), 1, 1000, 2, 0.95, 1, false);
  private static final Gumbel MODEL = new Gumbel();

  private final List<Notice> notices = new ArrayList<>();

  /** A standard Gumbel distribution, whose location rises by 1 over 200 years. */
  private static final class Gumbel implements FittedModel, Estimator {
    private final Observations record;

    Gumbel() {
      double[] time = IntStream.range(0, 200).mapToDouble(t -> t / 199.0).toArray();
      Random random = new Random(1);
      double[] values =
          Arrays.stream(time).map(t -> t - 1 - Math.log(-Math.log(random.nextDouble()))).toArray();
      record = RegularTiming.UNDATED.lay(values, true).withCovariate(time).record();
    }

    static double chance(double level, Climate at) {
      return -Math.expm1(-Math.exp(at.value(0) - level));
    }

    @Override
    public Observations record() {
      return record;
    }

    @Override
    public Measured measured(Measure measure, Question question) {
      return new Measured(
          record, measure, Optional.empty(), Optional.of(new Season(new int[1])), false);
    }

    @Override
    public EventQuery query(Definition event, Question question) {
      return new EventQuery(
          measured(event.measure(), question), question, this, Limits.NONE, false, "Try a GEV.");
    }

    @Override
    public List<RiskEstimate> risks(double level, List<Climate> at) {
      return at.stream()
          .map(
              one ->
                  new RiskEstimate(
                      chance(level, one), new double[] {chance(level, one)}, Double.NaN))
          .toList();
    }

    @Override
    public List<List<LevelsAnswer.Level>> levels(double[] periods, List<Climate> at) {
      return at.stream()
          .map(
              one ->
                  Arrays.stream(periods)
                      .mapToObj(
                          period -> {
                            double level = one.value(0) - Math.log(-Math.log1p(-1 / period));
                            return new LevelsAnswer.Level(period, level, new Bounds(level, level));
                          })
                      .toList())
          .toList();
    }

    @Override
    public double[] counterparts(double level, List<Climate> at) {
      return Vectors.filled(2, level + at.get(0).value(0) - at.get(1).value(0));
    }

    @Override
    public double[][] inRecord(
        List<Observations.Stretch> seasons, double[] levels, double[] exact, double[] answers) {
      return Arrays.stream(levels)
          .mapToObj(
              level ->
                  seasons.stream()
                      .mapToDouble(year -> chance(level, record.covariates().at(year.from())))
                      .toArray())
          .toArray(double[][]::new);
    }

    @Override
    public double edge(double level) {
      return level;
    }

    @Override
    public double[] valuesAt(Climate at) {
      return IntStream.range(0, 200)
          .mapToDouble(
              t -> record.series().values()[t] + at.value(0) - record.covariates().at(t).value(0))
          .toArray();
    }

    @Override
    public boolean simulates() {
      return false;
    }

    @Override
    public List<Notice> warnings() {
      return List.of();
    }
  }

  @Test
  void aRiskIsTheLastClimatesAndIsSetBesideTheRecord() {
    RiskAnswer risk = RiskAnswer.of(MODEL, Asking.above(YEARS_VALUE, 1), QUESTION, notices);
    assertEquals(1 - Math.exp(-1 / Math.E), risk.simulated().probability(), 1e-12);
    assertEquals(
        Arrays.stream(MODEL.record.series().values()).filter(value -> value > 1).count(),
        risk.observed().events());
    assertEquals(200, risk.observed().seasons());
    assertFalse(risk.fromSeasons());
    assertEquals(List.of(), notices);
  }

  @Test
  void levelsAndAnAttributionFollowTheTrend() {
    assertEquals(
        4.600149,
        LevelsAnswer.of(MODEL, List.of(YEARS_VALUE), new double[] {100}, QUESTION, notices)
            .get(0)
            .asked()
            .get(0)
            .level(),
        1e-6);
    AttributionAnswer found =
        AttributionAnswer.of(MODEL, Asking.above(YEARS_VALUE, 4.600149), QUESTION, notices);
    assertEquals(100, found.period().estimate(), 1e-3);
    assertEquals(100, found.period().bounds().upper(), 1e-3);
    assertEquals(1, found.change().estimate(), 1e-12);
    assertEquals(100 / 3.600149, found.percent().estimate(), 1e-9);
    assertEquals(Math.E, found.risks().ratio(), 0.01);
    assertEquals(
        List.of(Climate.of(0), Climate.of(1)),
        found.curves().stream().map(LevelsAnswer::at).toList());
    assertEquals(1, found.curves().get(1).maxima()[7] - found.curves().get(0).maxima()[7], 1e-12);
  }
}
