package org.tlets.resample;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tlets.Samples;
import org.tlets.model.Arma;
import org.tlets.work.Draws;

class LaidNoiseTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachSeasonIsItsOwnSimulationWhateverCameBefore(boolean keep) {
    LaidNoise noise = new LaidNoise(Samples.seasons(new double[120], 60), new Draws(1), keep);
    // The longest burn-in exceeds a season, so that its noise is never kept.
    for (double phi : new double[] {0.1, 0.1, 0.3, 0.95, 0.95, 0.3, 0.1}) {
      Arma process = Arma.of(1, new double[] {phi});
      double[] x = noise.simulate(process).values();
      for (int start : new int[] {0, 60}) {
        assertArrayEquals(
            process.simulate(60, new Draws(1).substream(start)),
            Arrays.copyOfRange(x, start, start + 60));
      }
    }
  }
}
