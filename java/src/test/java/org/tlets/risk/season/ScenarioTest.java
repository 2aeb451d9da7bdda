package org.tlets.risk.season;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.process.generator.Generator;
import org.tlets.risk.event.EventRule;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** Independent days, whose chance of a spell has a recursion. */
class ScenarioTest {
  private static final int DAYS = 200;
  private static final Generator INDEPENDENT = new Generator(0, 0, 0.2, 3, 0, 0, 0);

  /** A summer between two quiet ends. */
  private static double[] chances(double peak) {
    double[] chances = new double[DAYS];
    Arrays.setAll(chances, day -> peak * Math.exp(-Math.pow((day - 110) / 30.0, 2)));
    return chances;
  }

  private static double exact(double[] chances, int spell) {
    double[] running = new double[spell + 1];
    running[0] = 1;
    for (double chance : chances) {
      double open = 1 - running[spell];
      running[spell] += chance * running[spell - 1];
      for (int k = spell - 1; k > 0; k--) {
        running[k] = chance * running[k - 1];
      }
      running[0] = (1 - chance) * open;
    }
    return running[spell];
  }

  @ParameterizedTest
  @CsvSource({"1, 0.02, 6000", "3, 0.3, 20000", "4, 0.4, 60000", "7, 0.6, 9000"})
  void everyWayOfCountingFindsTheChanceOnAnyThreads(int spell, double peak, int seasons) {
    double[][] levels = {chances(peak / 2), chances(peak)};
    Scenario scenario = new Scenario(INDEPENDENT, levels);
    EventRule event = new EventRule(spell, true);
    Workers one = Workers.serial();
    Workers three = new Workers(3);
    long[] alone = Scenario.count(List.of(scenario), event, seasons, new Draws(1), three)[0];
    long[][] beside =
        Scenario.count(List.of(scenario, scenario), event, seasons, new Draws(1), one);
    assertArrayEquals(alone, beside[0]);
    assertArrayEquals(alone, beside[1]);
    long[] rough = Scenario.compare(List.of(scenario), event, seasons, new Draws(3), three)[0];
    for (int k = 0; k < levels.length; k++) {
      double expected = seasons * exact(levels[k], spell);
      double error = 3.5 * Math.sqrt(expected * (1 - expected / seasons));
      assertEquals(expected, alone[k], error);

      // A comparison drops 1.5% of the chance at either end.
      assertEquals(expected, rough[k], error + 0.03 * expected);
    }
  }
}
