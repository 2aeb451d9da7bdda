package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.margins.Dataset;
import org.tlets.process.diagnosis.RunLengths;
import org.tlets.risk.event.EventRule;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.fit.ProcessContract;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;

/**
 * A family that the engine has never seen gets every question, with only {@link Sticky} to go on.
 */
class ToyProcessTest extends ProcessContract {
  private static final double KEEP = 0.6;
  private static final int DAYS = 30;

  @Override
  protected FittedProcess fit() {
    return new Sticky(KEEP);
  }

  @Override
  protected Dataset data() {
    return new Dataset(
        Samples.seasons(new Sticky(KEEP).simulate(200 * DAYS, new Draws(1)), DAYS),
        Samples.RANKS,
        0);
  }

  private ProcessModel model() {
    return ProcessModels.of(ProcessModels.seasons(data().series().values()), Samples.RANKS, fit());
  }

  @Test
  void itSimulatesInTheUnitsOfTheData() {
    double[] values = model().simulate(5, new Draws(1));
    assertEquals(5 * 200 * DAYS, values.length);
    assertEquals(0.5, Samples.mean(values), 0.02);
    long kept = IntStream.range(1, values.length).filter(t -> values[t] == values[t - 1]).count();
    assertEquals(KEEP * (DAYS - 1) / DAYS, kept / (double) values.length, 0.01);
  }

  @Test
  void itsRiskIsTheMarkovChainsAndLiesAmongItsDraws() {
    RiskEstimate risk =
        Asking.risk(
                model(),
                new EventRule(6, false),
                0.9,
                ProcessModels.bestFit(60_000, 40),
                new ArrayList<>())
            .simulated();
    double exact = new Sticky(KEEP).risk(risk.expected() / DAYS, new EventRule(6, false), DAYS);
    assertEquals(0.1, risk.expected() / DAYS, 0.02);
    assertEquals(exact, risk.probability(), 0.005);

    assertEquals(exact, Samples.mean(risk.draws()), 0.015);
    assertTrue(Samples.deviation(risk.draws()) > 0.01, "The margins are uncertain");
  }

  @Test
  void itsSpellsAreGeometric() {
    List<double[]> counts =
        RunLengths.simulate(
            fit().process(), data().frechet(), 0.9, 3, 40, new Draws(1), Samples.SERIAL);
    double[] mean = Matrices.mean(counts);
    assertEquals(40, counts.size());
    assertEquals((KEEP + 0.1 * (1 - KEEP)) * (DAYS - 1) / DAYS, mean[1] / mean[0], 0.03);
    assertEquals(mean[0], RunLengths.count(data().frechet(), 0.9, 3)[0], 0.15 * mean[0]);
  }
}
