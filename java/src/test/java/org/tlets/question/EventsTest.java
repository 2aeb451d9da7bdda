package org.tlets.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Dated;
import org.tlets.Samples;
import org.tlets.event.Definition;
import org.tlets.event.Measure;
import org.tlets.interval.Bounds;
import org.tlets.numerics.Quantiles;
import org.tlets.record.Almanac;
import org.tlets.record.Observations;
import org.tlets.record.Timescale;

/** Means, totals, months and attribution, under a process that is known. */
class EventsTest extends EventCases {
  private static final double[] TRUTH = Subjects.values(30_000, u -> -Math.log1p(-u));

  @Test
  void meansAndTotalsHaveTheirTrueRisksAndLevels() {
    Subject subject = Subjects.exponential(600, Subjects.CERTAIN);
    double level = Quantiles.of(means(TRUTH, 5, 1), 0.9)[0];
    RiskAnswer mean = risk(subject, Asking.above(of(5, Measure.Statistic.MEAN), level));
    assertHolds(0.1, mean.simulated().probability(), mean.bounds(), 0.02);
    assertEquals(
        Arrays.stream(means(subject.record().series().values(), 5, 1))
            .filter(x -> x > level)
            .count(),
        mean.witness().events());
    assertEquals(600 * mean.simulated().probability(), mean.witness().expected(), 1e-6);
    assertEquals(
        mean.simulated().probability(),
        risk(subject, Asking.above(of(5, Measure.Statistic.TOTAL), 5 * level))
            .simulated()
            .probability(),
        1e-9);
    for (Subject each : List.of(subject, Subjects.paper(subject))) {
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
    double[] values = Subjects.values(200, u -> -Math.log1p(-u));
    Arrays.setAll(values, t -> values[t] + 3 * Math.sin(t / Subjects.DAYS * 2.4));
    Subject subject = Subjects.of(Subjects.seasons(values), Samples.GPD, Subjects.CERTAIN);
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
        RiskAnswer.of(subject, event, Subjects.bestFit(4000, 2), notices).witness().disagrees());
  }

  @Test
  void levelsCrossNeitherInDurationNorInPeriod() {
    Subject subject = Subjects.exponential(20, Subjects.CERTAIN);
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
    double[] values = Subjects.values(days.size() / Subjects.DAYS + 1, u -> -Math.log1p(-u));
    Observations record =
        Dated.of(
            days,
            IntStream.range(0, days.size())
                .mapToDouble(t -> values[t] * (days.get(t).getMonthValue() == 4 ? 1 : 3))
                .toArray());
    RiskAnswer april =
        risk(
            Subjects.of(record, Samples.GPD, Subjects.CERTAIN),
            Asking.above(of(1, Measure.Statistic.EACH, 4), 3.5));
    assertHolds(
        Arrays.stream(means(TRUTH, 1, 1)).filter(x -> x > 3.5).count() / 30_000.0,
        april.simulated().probability(),
        april.bounds(),
        0.07);
    assertEquals(30, april.seasonLength());
    assertEquals(100, april.witness().seasons());
  }

  @Test
  void anAttributionFindsTheEventAndItsKnownChange() {
    Subject warming = Subjects.warming();
    double[] years =
        IntStream.range(0, 200 * Subjects.DAYS)
            .mapToDouble(t -> 1801 + t / Subjects.DAYS)
            .toArray();
    Almanac almanac = new Almanac(-1, new Timescale(Timescale.Unit.STEP, 0, new int[0]), years);
    Subject subject =
        Subjects.of(warming.record().with(almanac), warming.data().rule(), Subjects.CERTAIN);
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
          answer.risks().second().witness().events());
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
                Subjects.exponential(20, Subjects.CERTAIN),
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
    Subject subject =
        Subjects.of(Subjects.seasons(Subjects.values(600, heavy)), Samples.GPD, Subjects.CERTAIN);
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
    double truth = Quantiles.median(means(Subjects.values(30_000, heavy), 5, 1));
    assertHolds(truth, two.level(), two.bounds(), 0.2 * truth);
  }

  @Test
  void aLongerDurationTakesTheShortersBoundWhereTheyWouldCross() {
    Subject subject = Subjects.exponential(20, Subjects.CERTAIN);
    Durations durations = new Durations();
    Function<Integer, Focus> focus =
        days -> new Focus(subject, of(days, Measure.Statistic.TOTAL), Optional.empty(), QUESTION);
    BiFunction<Double, Double, List<List<LevelsAnswer.Level>>> curve =
        (two, ten) ->
            List.of(
                List.of(
                    new LevelsAnswer.Level(2, two, new Bounds(two, two)),
                    new LevelsAnswer.Level(10, ten, new Bounds(ten, ten))));
    assertEquals(curve.apply(10.0, 10.0), durations.next(focus.apply(2), curve.apply(10.0, 9.0)));
    assertEquals(curve.apply(10.0, 15.0), durations.next(focus.apply(3), curve.apply(8.0, 16.0)));
  }

  @Test
  void gapsThatSpoilTheTotalsAreNamed() {
    double[] values = Subjects.values(100, u -> -Math.log1p(-u));
    Arrays.setAll(values, t -> t % 12 == 0 ? Double.NaN : values[t]);
    risk(
        Subjects.of(Subjects.seasons(values), Samples.GPD, Subjects.CERTAIN),
        Asking.above(of(11, Measure.Statistic.MEAN), 2));
    assertTrue(
        notices.get(0).message().contains("leaves 0 of its 100 seasons"), notices.toString());
  }
}
