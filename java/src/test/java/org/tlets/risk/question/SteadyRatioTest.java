package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tlets.risk.event.Definition;
import org.tlets.risk.event.Measure;

class SteadyRatioTest extends EventCases {
  private static final ProcessModel WARMING = ProcessModels.warming();
  private static final Definition TOTAL = Asking.above(of(3, Measure.Statistic.TOTAL), 16);

  /** The largest upper end of five seeds over the smallest. */
  private double spread(Definition event, int replicates) {
    DoubleSummaryStatistics ends =
        LongStream.rangeClosed(1, 5)
            .mapToObj(seed -> new Question(List.of(), 0, 10_000, replicates, 0.95, seed, true))
            .mapToDouble(asked -> RatioAnswer.of(WARMING, event, asked, notices).bounds().upper())
            .summaryStatistics();
    return ends.getMax() / ends.getMin();
  }

  @Test
  void replicatesSteadyARatioOfTotalsWhoseSeedStillCounts() {
    double usual = spread(TOTAL, 199);
    assertTrue(usual > 1 && usual < 1.15, "" + usual);
    Definition rare = Asking.above(of(3, Measure.Statistic.TOTAL), 27);
    assertTrue(Math.log(spread(rare, 2)) > 2 * Math.log(spread(rare, 400)));
  }

  @Test
  void aRatioOfSpellsIsSteady() {
    double spread = spread(Asking.above(of(4, Measure.Statistic.EACH), 7), 40);
    assertTrue(spread > 1 && spread < 1.15, "" + spread);
  }

  @Test
  void oneRiskOfTotalsTakesFurtherSeasonsOnlyBeyondTheUsualReplicates() {
    double[] chances =
        LongStream.of(2, 199, 600)
            .mapToObj(replicates -> ProcessModels.question(1000, (int) replicates))
            .map(asked -> RiskAnswer.of(WARMING, TOTAL, asked, notices))
            .mapToDouble(risk -> risk.simulated().probability())
            .toArray();
    assertEquals(chances[0], chances[1]);
    assertTrue(chances[2] != chances[1]);
  }
}
