package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;
import org.tlets.Samples;
import org.tlets.data.Almanac;
import org.tlets.data.Observations;
import org.tlets.data.Timescale;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;
import org.tlets.util.interval.Bounds;
import org.tlets.util.numerics.Quantiles;

/** Means, totals, months and attribution, under a process that is known. */
class EventsTest extends EventCases {
  private static final double[] TRUTH = ProcessModels.values(30_000, u -> -Math.log1p(-u));

  @Test
  void meansAndTotalsHaveTheirTrueRisksAndLevels() {
    ProcessModel subject = ProcessModels.exponential(600, ProcessModels.CERTAIN);
    double level = Quantiles.of(means(TRUTH, 5, 1), 0.9)[0];
    RiskAnswer mean = risk(subject, Asking.above(of(5, Measure.Statistic.MEAN), level));
    assertHolds(0.1, mean.simulated().probability(), mean.bounds(), 0.02);
    assertEquals(
        Arrays.stream(means(subject.record().series().values(), 5, 1))
            .filter(x -> x > level)
            .count(),
        mean.observed().events());
    assertEquals(600 * mean.simulated().probability(), mean.observed().expected(), 1e-6);
    assertEquals(
        mean.simulated().probability(),
        risk(subject, Asking.above(of(5, Measure.Statistic.TOTAL), 5 * level))
            .simulated()
            .probability(),
        1e-9);
    for (ProcessModel each : List.of(subject, ProcessModels.paper(subject))) {
      LevelsAnswer.Level ten =
          LevelsAnswer.of(
                  each,
                  List.of(of(5, Measure.Statistic.TOTAL)),
                  new double[] {10},
                  QUESTION,
                  notices)
              .get(0)
              .asked()
              .get(0);
      assertHolds(5 * level, ten.level(), ten.bounds(), 0.8);
    }
    assertEquals(List.of(), kinds());
  }

  @Test
  void aModelThatMissesLongMeansIsCorrectedWithAWarning() {
    double[] values = ProcessModels.values(200, u -> -Math.log1p(-u));
    Arrays.setAll(values, t -> values[t] + 3 * Math.sin(t / ProcessModels.DAYS * 2.4));
    ProcessModel subject =
        ProcessModels.of(ProcessModels.seasons(values), Samples.GPD, ProcessModels.CERTAIN);
    double level = Quantiles.of(means(values, 28, 1), 0.8)[0];
    Definition event = Asking.above(of(28, Measure.Statistic.MEAN), level);
    assertEquals(0.2, risk(subject, event).simulated().probability(), 0.06);
    assertTrue(
        notices
            .get(0)
            .message()
            .matches(
                "The record disagrees with the model over 28 steps: .* 200 seasons .* moved to match.*"),
        notices.toString());
    assertTrue(
        RiskAnswer.of(subject, event, ProcessModels.bestFit(4000, 2), notices)
            .observed()
            .disagrees());
  }

  @Test
  void levelsCrossNeitherInDurationNorInPeriod() {
    ProcessModel subject = ProcessModels.exponential(20, ProcessModels.CERTAIN);
    int[] days = {3, 1, 2, 29, 30};
    List<Measure> measures =
        Arrays.stream(days).mapToObj(d -> of(d, Measure.Statistic.TOTAL)).toList();
    List<LevelsAnswer> all =
        LevelsAnswer.of(subject, measures, new double[] {1e5, 2, 1000}, QUESTION, notices);
    for (int a = 0; a < days.length; a++) {
      assertEquals(days[a], all.get(a).measure().days());
      assertTrue(all.get(a).asked().get(0).level() >= all.get(a).asked().get(2).level());
      for (int b = 0; b < days.length; b++) {
        for (int k = 0; k < 3 && days[a] < days[b]; k++) {
          double shorter = all.get(a).asked().get(k).level();
          double longer = all.get(b).asked().get(k).level();
          assertTrue(shorter <= longer && shorter / days[a] >= longer / days[b] - 1e-9);
        }
      }
    }
  }

  @Test
  void someMonthsHaveTheirOwnMargins() {
    List<LocalDate> days = Dated.days(1901, 100);
    double[] values =
        ProcessModels.values(days.size() / ProcessModels.DAYS + 1, u -> -Math.log1p(-u));
    Observations record =
        Dated.of(
            days,
            IntStream.range(0, days.size())
                .mapToDouble(t -> values[t] * (days.get(t).getMonthValue() == 4 ? 1 : 3))
                .toArray());
    RiskAnswer april =
        risk(
            ProcessModels.of(record, Samples.GPD, ProcessModels.CERTAIN),
            Asking.above(of(1, Measure.Statistic.EACH, 4), 3.5));
    assertHolds(
        Arrays.stream(means(TRUTH, 1, 1)).filter(x -> x > 3.5).count() / 30_000.0,
        april.simulated().probability(),
        april.bounds(),
        0.07);
    assertEquals(30, april.seasonLength());
    assertEquals(100, april.observed().seasons());
  }

  @Test
  void anAttributionFindsTheEventAndItsKnownChange() {
    ProcessModel warming = ProcessModels.warming();
    double[] years =
        IntStream.range(0, 200 * ProcessModels.DAYS)
            .mapToDouble(t -> 1801 + t / ProcessModels.DAYS)
            .toArray();
    Almanac almanac = new Almanac(-1, new Timescale(Timescale.Unit.STEP, 0, new int[0]), years);
    ProcessModel subject =
        ProcessModels.of(
            warming.record().with(almanac), warming.data().rule(), ProcessModels.CERTAIN);
    for (int days : new int[] {1, 4}) {
      double[] own = means(subject.record().series().values(), days, 1);
      int best =
          IntStream.range(190, 200)
              .boxed()
              .max(Comparator.comparingDouble(s -> own[s]))
              .orElseThrow();
      AttributionAnswer answer =
          AttributionAnswer.inYear(
              subject, of(days, Measure.Statistic.MEAN), 1801 + best, QUESTION, notices);
      assertEquals(own[best], answer.value(), 1e-9);
      assertEquals(
          Arrays.stream(own).filter(x -> x >= own[best]).count(),
          answer.risks().second().observed().events());
      assertHolds(2, answer.change().estimate(), answer.change().bounds(), 0.35);
      assertEquals(
          100 * answer.change().estimate() / (answer.value() - answer.change().estimate()),
          answer.percent().estimate(),
          1e-9);
      double[] truth = means(TRUTH, days, 1);
      double ratio =
          Arrays.stream(truth).filter(x -> x + 2 > own[best]).count()
              / (double) Arrays.stream(truth).filter(x -> x > own[best]).count();
      assertTrue(
          answer.risks().bounds().lower() < ratio && ratio < answer.risks().bounds().upper(),
          answer.risks().bounds() + " " + ratio);
      assertEquals(
          answer.change().estimate(),
          answer.curves().get(1).curve().get(4).level()
              - answer.curves().get(0).curve().get(4).level(),
          0.1);
    }
    Samples.assertRefused(
        "two climates",
        () ->
            AttributionAnswer.of(
                ProcessModels.exponential(20, ProcessModels.CERTAIN),
                Asking.above(of(1, Measure.Statistic.EACH), 3),
                QUESTION,
                notices));
    Samples.assertRefused(
        "`on` needs",
        () ->
            AttributionAnswer.inYear(
                warming, of(1, Measure.Statistic.EACH), 1900, QUESTION, notices));
    Samples.assertRefused(
        "is a date",
        () ->
            AttributionAnswer.around(
                subject,
                of(1, Measure.Statistic.EACH),
                LocalDate.of(1900, 1, 1),
                QUESTION,
                notices));
  }

  @Test
  void aVeryHeavyTailKeepsItsCommonTotals() {
    DoubleUnaryOperator heavy = u -> Math.pow(1 - u, -0.9);
    ProcessModel subject =
        ProcessModels.of(
            ProcessModels.seasons(ProcessModels.values(600, heavy)),
            Samples.GPD,
            ProcessModels.CERTAIN);
    LevelsAnswer.Level two =
        LevelsAnswer.of(
                subject,
                List.of(of(5, Measure.Statistic.MEAN)),
                new double[] {2},
                QUESTION,
                notices)
            .get(0)
            .asked()
            .get(0);
    double truth = Quantiles.median(means(ProcessModels.values(30_000, heavy), 5, 1));
    assertHolds(truth, two.level(), two.bounds(), 0.2 * truth);
  }

  @Test
  void aLongerDurationTakesTheShortersBoundWhereTheyWouldCross() {
    ProcessModel subject = ProcessModels.exponential(20, ProcessModels.CERTAIN);
    Durations durations = new Durations();
    Function<Integer, EventQuery> query =
        days -> EventQuery.on(subject, of(days, Measure.Statistic.TOTAL), QUESTION);
    BiFunction<Double, Double, List<List<LevelsAnswer.Level>>> curve =
        (two, ten) ->
            List.of(
                List.of(
                    new LevelsAnswer.Level(2, two, new Bounds(two, two)),
                    new LevelsAnswer.Level(10, ten, new Bounds(ten, ten))));
    assertEquals(curve.apply(10.0, 10.0), durations.next(query.apply(2), curve.apply(10.0, 9.0)));
    assertEquals(curve.apply(10.0, 15.0), durations.next(query.apply(3), curve.apply(8.0, 16.0)));
  }

  @Test
  void gapsThatSpoilTheTotalsAreNamed() {
    double[] values = ProcessModels.values(100, u -> -Math.log1p(-u));
    Arrays.setAll(values, t -> t % 12 == 0 ? Double.NaN : values[t]);
    risk(
        ProcessModels.of(ProcessModels.seasons(values), Samples.GPD, ProcessModels.CERTAIN),
        Asking.above(of(11, Measure.Statistic.MEAN), 2));
    assertTrue(
        notices.get(0).message().contains("leaves 0 of its 100 seasons"), notices.toString());
  }
}
