package org.tlets.process.generator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tlets.Numerics.assertClose;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tlets.risk.event.Peaks;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.util.numerics.Shocks;
import org.tlets.util.work.Draws;

class LanesTest {
  private static final double[] PAR = {0.75, -0.2, 0.2, 12, 0.7, 0.4, 0.5};

  /** Entry [lane][row], from a stream that is drawn row by row. */
  private static double[][] noise(Shocks shocks, int stream, int rows, int lanes) {
    Draws draws = new Draws(1).substream(stream);
    double[][] noise = new double[lanes][rows];
    for (int r = 0; r < rows; r++) {
      float[] row = shocks.fill(new float[lanes], draws);
      for (int lane = 0; lane < lanes; lane++) {
        noise[lane][r] = row[lane];
      }
    }
    return noise;
  }

  /** Entry [season][day], one season at a time. */
  private static double[][] plain(int burnIn, int length, int lanes, int rounds) {
    int steps = (int) Math.ceil(length / 16.0);
    double[][] past = noise(Shocks.GUMBEL, 0, burnIn, lanes);
    double[][] spells = noise(Shocks.GUMBEL, 1, rounds * length, lanes);
    double[][] slows = noise(Shocks.NORMAL, 2, rounds * length, lanes);
    double[][] drifts = noise(Shocks.NORMAL, 3, rounds * steps, lanes);
    double[][] seasons = new double[lanes * rounds][];
    for (int s = 0; s < seasons.length; s++) {
      int lane = s % lanes;
      int round = s / lanes;
      double[] gumbel = new double[burnIn + (round + 1) * length];
      Arrays.setAll(
          gumbel, t -> t < burnIn ? past[lane][burnIn - 1 - t] : spells[lane][t - burnIn]);
      seasons[s] =
          PlainGenerator.series(
              PAR,
              gumbel,
              Arrays.copyOfRange(slows[lane], round * length, (round + 1) * length),
              Arrays.copyOfRange(drifts[lane], round * steps, (round + 1) * steps));
    }
    return seasons;
  }

  @ParameterizedTest
  @CsvSource({"3, 32, 7, 7, 1", "50, 33, 7, 7, 1", "4, 17, 1281, 641, 2", "4, 2, 2560, 1280, 2"})
  void everyValueIsThePlainOne(int burnIn, int length, int seasons, int lanes, int rounds) {
    double[][] expected = plain(burnIn, length, lanes, rounds);
    Lanes noise = new Lanes(burnIn, length, seasons, new Draws(1));
    SeasonRuns all = noise.run(new Generator(PAR), new SeasonRuns());
    SeasonRuns fromKept = noise.kept().run(new Generator(PAR), new SeasonRuns());
    assertEquals(lanes * rounds, all.count());
    for (int s = 0; s < all.count(); s++) {
      for (int day = 0; day < length; day++) {
        assertClose(expected[s][day], all.value(s, day), 1e-3);
        assertEquals(all.value(s, day), fromKept.value(s, day));
      }
    }
  }

  @Test
  void thePeaksAreTheHighestValuesAndNotManyMore() {
    double[] sorted =
        Arrays.stream(plain(10, 30, 700, 2)).flatMapToDouble(Arrays::stream).sorted().toArray();
    Peaks peaks =
        new Peaks(
            new Lanes(10, 30, 1400, new Draws(1)).run(new Generator(PAR), new SeasonRuns()), 0.05);
    assertEquals(sorted[42_000 - 2100], peaks.histogram().levelExceeded(0.05), 0.005);
    double least = IntStream.range(0, peaks.size()).mapToDouble(peaks::value).min().orElseThrow();
    assertEquals(Arrays.stream(sorted).filter(v -> v >= least).count(), peaks.size(), 2);
    assertTrue(peaks.size() >= 2100 && peaks.size() < 2 * 2100, "size " + peaks.size());
  }
}
