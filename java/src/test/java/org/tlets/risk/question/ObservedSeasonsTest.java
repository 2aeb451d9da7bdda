package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.tlets.data.Observations;
import org.tlets.risk.event.Measure;
import org.tlets.risk.event.Measured;

class ObservedSeasonsTest {
  private static List<ObservedCount.Entry> entries(Measure.Statistic statistic, double level) {
    Observations record =
        Observations.ofSeasons(new double[] {9, 1, 4, 5, 0, 2, 3, 1, 7, 1}, new int[] {5, 10});
    Measure measure = new Measure(2, statistic, true, Set.of());
    Measured measured = new Measured(record, measure, Optional.empty(), Optional.empty(), false);
    return ObservedCount.entries(measured, measured.level(level));
  }

  @Test
  void aSeasonsEntryIsTheEndOfItsHighestSpellAndNotItsHighestValue() {
    assertEquals(
        List.of(new ObservedCount.Entry(3, 4, true), new ObservedCount.Entry(6, 2, false)),
        entries(Measure.Statistic.EACH, 2));
  }

  @Test
  void aMeanIsShownAsAMeanAtItsLastStep() {
    assertEquals(
        List.of(new ObservedCount.Entry(1, 5, true), new ObservedCount.Entry(8, 4, false)),
        entries(Measure.Statistic.MEAN, 4));
  }
}
