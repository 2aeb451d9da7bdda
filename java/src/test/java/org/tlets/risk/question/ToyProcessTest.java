package org.tlets.risk.question;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tlets.Samples;
import org.tlets.margins.Dataset;
import org.tlets.process.diagnosis.RunLengths;
import org.tlets.process.resample.Bootstrap;
import org.tlets.process.resample.Simulation;
import org.tlets.risk.event.EventRule;
import org.tlets.tpd.fit.FittedProcess;
import org.tlets.tpd.fit.ProcessContract;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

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

  /** The same on exact Fréchet margins, so that replicates differ in their dependence alone. */
  private Dataset frechetData() {
    double[] values =
        Arrays.stream(data().series().values()).map(u -> 1 / Math.sqrt(-Math.log(u))).toArray();
    return new Dataset(data().series().with(values), Samples.FRECHET, 0);
  }

  private RiskEstimate risk(Dataset data, double level, int least, int seasons) {
    return new SeasonRisk(level, new EventRule(least, false), new int[DAYS], 0)
        .estimate(
            new Bootstrap(data, fit(), new Draws(2)),
            new Effort(seasons, 40, true),
            new Draws(3),
            new Workers(2))
        .get(0);
  }

  @Test
  void itSimulatesInTheUnitsOfTheData() {
    double[] values =
        Simulation.likeData(
            fit().process(),
            data().series(),
            new FrechetMargins(data()),
            5,
            new Draws(1),
            Samples.SERIAL);
    assertEquals(5 * 200 * DAYS, values.length);
    assertEquals(0.5, Samples.mean(values), 0.02);
    long kept = IntStream.range(1, values.length).filter(t -> values[t] == values[t - 1]).count();
    assertEquals(KEEP * (DAYS - 1) / DAYS, kept / (double) values.length, 0.01);
  }

  @Test
  void itsRiskIsTheMarkovChainsAndLiesAmongItsDraws() {
    RiskEstimate risk = risk(data(), 0.9, 6, 60_000);
    double exact = new Sticky(KEEP).risk(risk.expected() / DAYS, new EventRule(6, false), DAYS);
    assertEquals(0.1, risk.expected() / DAYS, 0.02);
    assertEquals(exact, risk.probability(), 0.005);
    assertEquals(40, risk.draws().length);
    assertEquals(exact, Samples.mean(risk.draws()), 0.015);
    assertTrue(Samples.deviation(risk.draws()) > 0.01, "The margins are uncertain");
  }

  @Test
  void replicatesRefitTheDependence() {
    // The fit is far stickier than its data, whose refits must show through in the draws.
    RiskEstimate risk =
        new SeasonRisk(1 / Math.sqrt(-Math.log(0.9)), new EventRule(1, false), new int[DAYS], 0)
            .estimate(
                new Bootstrap(frechetData(), new Sticky(0.9), new Draws(2)),
                new Effort(20_000, 10, true),
                new Draws(3),
                Samples.SERIAL)
            .get(0);
    assertEquals(
        new Sticky(0.9).risk(0.1, new EventRule(1, false), DAYS), risk.probability(), 0.015);
    assertEquals(
        new Sticky(KEEP).risk(0.1, new EventRule(1, false), DAYS),
        Samples.mean(risk.draws()),
        0.025);
  }

  @Test
  void drawsCarryTheErrorOfAShortSimulation() {
    RiskEstimate risk = risk(frechetData(), 3, 4, 50);
    double binomial = Math.sqrt(risk.probability() * (1 - risk.probability()) / 50);
    assertEquals(binomial, Samples.deviation(risk.draws()), 0.3 * binomial);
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
