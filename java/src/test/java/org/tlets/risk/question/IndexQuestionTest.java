package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Samples.assertRefused;
import static org.tlets.risk.question.ProcessModels.CERTAIN;
import static org.tlets.risk.question.ProcessModels.frechetLevel;
import static org.tlets.risk.question.ProcessModels.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.data.Observations;
import org.tlets.data.Series;
import org.tlets.data.clusters.IndexEstimate;
import org.tlets.margins.Dataset;
import org.tlets.margins.MarginRule;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Notice;

/** A sticky process's extremal index is the chance that it moves, and lands below the level. */
class IndexQuestionTest {
  private final List<Notice> notices = new ArrayList<>();

  private static IndexQuestion asking(double above, double quantile, int count) {
    return new IndexQuestion(IndexEstimate.Method.KGAPS, 1, above, quantile, count, 0.9);
  }

  private static ProcessModel unbroken(MarginRule rule, FittedProcess fit) {
    double[] values = ProcessModels.values(600, u -> frechetLevel(1 - u));
    return ProcessModels.of(Observations.of(Series.of(values)), rule, fit);
  }

  @Test
  void aRecordsIndexLiesAmongItsReplicates() {
    Dataset data = unbroken(Samples.FRECHET, CERTAIN).data();
    IndexQuestion.Answer answer = asking(Double.NaN, 0.96, 400).of(data, new Draws(1), notices);
    assertEquals(0.4 * 0.96, answer.estimate(), 2 * answer.error());
    assertEquals(720, answer.observed().exceedances(), 10);
    assertEquals(400, answer.draws().length);
    double deviation = Samples.deviation(answer.draws());
    assertEquals(deviation, answer.error(), 0.4 * deviation);
    // Student's t for 20 blocks, and the bootstrap's factor of sqrt(20 / 19).
    assertEquals(
        2 * 1.774 * deviation, answer.bounds().upper() - answer.bounds().lower(), 0.4 * deviation);
  }

  @Test
  void withATrendAQuantileIsEachDaysOwnButALevelIsNot() {
    Dataset data = ProcessModels.warming().data();
    double[] values = data.series().values();
    IndexQuestion.Answer inUnits = asking(3, 0.5, 2).of(data, new Draws(1), notices);
    assertEquals(
        Arrays.stream(values).filter(value -> value > 3).count(), inUnits.observed().exceedances());
    Dataset flat = new Dataset(data.frechet(), Samples.FRECHET, 0);
    IndexQuestion question = asking(Double.NaN, 0.7, 2);
    assertEquals(
        question.of(flat, new Draws(1), notices).estimate(),
        question.of(data, new Draws(1), notices).estimate());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 5})
  void aFitsIndexIsThatOfItsSimulations(double above) {
    ProcessModel subject = unbroken(Samples.FRECHET, new Sticky(0.3));
    IndexQuestion.Answer answer = asking(above, 0.96, 11).of(subject, new Draws(1), notices);
    assertEquals(0.69, answer.estimate(), 0.02);
    assertEquals(0.4 * 0.96, answer.observed().estimate(), 2 * answer.observed().standardError());
    assertEquals(Samples.deviation(answer.draws()), answer.error(), 1e-12);
    double[] sorted = Arrays.stream(answer.draws()).sorted().toArray();
    assertEquals((sorted[0] + sorted[1]) / 2, answer.bounds().lower(), 1e-12);
    assertEquals((sorted[9] + sorted[10]) / 2, answer.bounds().upper(), 1e-12);
    assertEquals(1, subject.workers().progress());
    assertEquals(List.of(), notices);
  }

  /** A max-autoregression of 0.8 has an index of 0.2. With its own year in a pool, that is 0.25. */
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, 20})
  void longClustersKeepTheirSizeUnderSeasonalMargins(double above) {
    Random random = new Random(1);
    MarginRule rule = new MarginRule(MarginRule.Tail.GPD, 0.975, 14, Double.NaN);
    IndexQuestion question = new IndexQuestion(IndexEstimate.Method.ACER, 2, above, 0.95, 9, 0.9);
    double[] x = new double[3650];
    double[] estimates = new double[60];
    for (int s = 0; s < estimates.length; s++) {
      Arrays.setAll(x, t -> Math.max(t == 0 ? 1 : 0.8 * x[t - 1], 0.2 / random.nextExponential()));
      Dataset data = new Dataset(Samples.seasons(x, 365), rule, 0);
      estimates[s] = question.of(data, new Draws(s), notices).estimate();
    }
    assertEquals(0.2, Samples.mean(estimates), 0.015);
  }

  @Test
  void itNeedsFiveExceedances() {
    double[] values = new double[300];
    Arrays.setAll(values, t -> t % 61 == 7 ? 2 + t : t / 300.0);
    Dataset data =
        ProcessModels.of(Observations.of(Series.of(values)), Samples.RANKS, CERTAIN).data();
    assertEquals(1, asking(2, 0.5, 9).of(data, new Draws(1), notices).estimate(), 1e-9);
    assertRefused("4 values lie above", () -> asking(10, 0.5, 9).of(data, new Draws(1), notices));
  }
}
