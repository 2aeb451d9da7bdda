package org.tlets.tpd.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.tlets.Numerics.assertClose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.tpd.search.ArmaOrder;
import org.tlets.util.work.Workers;

class ModelRankingTest {
  private static final List<ArmaOrder> ORDERS =
      List.of(
          new ArmaOrder(0, 4),
          new ArmaOrder(1, 1),
          new ArmaOrder(0, 1),
          new ArmaOrder(0, 2),
          new ArmaOrder(1, 0));

  private static ModelRanking select(
      Analysis analysis, ModelRanking.Criterion criterion, double within, boolean published) {
    return new ModelRanking(
        analysis, ORDERS, new ModelRanking.Rule(criterion, within, published), Workers.serial());
  }

  @Property(seed = "1", tries = 40)
  void theSmallestModelNearTheBestIsChosen(
      @ForAll long seed,
      @ForAll ModelRanking.Criterion criterion,
      @ForAll @IntRange(max = 3) int power) {
    double within = Math.pow(10, power) - 1;
    ModelRanking selection =
        select(Samples.analysis(0.6, 0.3, false, 5, seed), criterion, within, false);
    double[] scores = selection.scores();
    double least = Arrays.stream(scores).filter(Double::isFinite).min().orElseThrow();
    int expected =
        IntStream.range(0, 5)
            .filter(m -> scores[m] <= least + within)
            .boxed()
            .min(
                Comparator.<Integer>comparingInt(m -> ORDERS.get(m).size())
                    .thenComparingDouble(m -> scores[m]))
            .orElseThrow();
    assertEquals(expected, selection.best());
  }

  @Test
  void theCriteriaAreThoseOfTheMethod() {
    Analysis analysis = Samples.analysis(0.6, 0.3, false, 5, 1);
    Assessment fit = select(analysis, ModelRanking.Criterion.CLAIC, 2, false).fits().get(1);
    double deviance = 2 * analysis.nll(fit.estimate().tpd());
    double penalty = fit.sandwich().penalty();
    assertClose(
        deviance + 2 * penalty,
        select(analysis, ModelRanking.Criterion.CLAIC, 2, false).scores()[1],
        1e-12);
    assertClose(
        deviance + 2 * penalty / 20,
        select(analysis, ModelRanking.Criterion.CLAIC, 2, true).scores()[1],
        1e-12);
    assertClose(
        deviance + Math.log(2000) * penalty,
        select(analysis, ModelRanking.Criterion.CLBIC, 2, false).scores()[1],
        1e-12);
    assertClose(
        deviance + 4, select(analysis, ModelRanking.Criterion.AIC, 2, false).scores()[1], 1e-12);
    // To second order, leaving each block out costs twice the penalty.
    assertEquals(
        2 * penalty,
        select(analysis, ModelRanking.Criterion.CV, 2, false).scores()[1] - deviance,
        0.6 * penalty);
  }

  @Test
  void progressEndsAtOne() {
    Workers workers = Workers.serial();
    new ModelRanking(
        Samples.analysis(0.6, 0, false, 5, 1),
        ORDERS,
        new ModelRanking.Rule(ModelRanking.Criterion.CV, 2, false),
        workers);
    assertEquals(1, workers.progress());
  }
}
