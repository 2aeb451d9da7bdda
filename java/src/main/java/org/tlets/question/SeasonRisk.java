package org.tlets.question;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.tlets.model.Peaks;
import org.tlets.model.SeasonNoise;
import org.tlets.model.StochasticProcess;
import org.tlets.resample.Bootstrap;
import org.tlets.resample.Replicates;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/**
 * The probability that a season has at least some number of values above a level. The fit and its
 * block-bootstrap replicates, each with its own margins, all meet the same simulated noise.
 */
public final class SeasonRisk {
  /** Seasons are cut from runs of about this length, each of which gives its own quantiles. */
  private static final int RUN_LENGTH = 1_600_000;

  private final double level;
  private final int least;
  private final int[] days;

  /** For seasons whose values fall on these days. */
  public SeasonRisk(double level, int least, int[] days) {
    this.level = level;
    this.least = least;
    this.days = days;
  }

  /** A risk, with draws from its uncertainty. */
  public static final class Result {
    private final double probability;
    private final double[] draws;
    private final double expected;

    private Result(double probability, double[] draws, double expected) {
      this.probability = probability;
      this.draws = draws;
      this.expected = expected;
    }

    public double probability() {
      return probability;
    }

    /** One for each replicate that could be fitted. */
    public double[] draws() {
      return draws;
    }

    /** The expected number of values above the level in a season. */
    public double expected() {
      return expected;
    }
  }

  /** A process, and each day's chance of exceeding the level. */
  private final class Climate {
    private final StochasticProcess process;
    private final double[] chances;
    private long hits;

    Climate(Bootstrap.Replicate replicate) {
      process = replicate.process();
      chances = replicate.data().chancesAbove(level, days);
    }
  }

  public Result estimate(
      Bootstrap bootstrap, int replicates, int seasons, Draws draws, Workers workers) {
    int perRun = Math.max(1, RUN_LENGTH / days.length);
    int runs = (seasons + perRun - 1) / perRun;
    workers.plan(replicates + (long) runs * (replicates + 1));
    Climate fitted = new Climate(bootstrap.original());
    List<Climate> others =
        Replicates.runMost(replicates, workers, r -> new Climate(bootstrap.replicate(r)));
    List<Climate> climates = Stream.concat(Stream.of(fitted), others.stream()).toList();
    int burnIn = climates.stream().mapToInt(c -> c.process.burnIn()).max().orElseThrow();
    for (int run = 0; run < runs; run++) {
      int count = Math.min(perRun, seasons - run * perRun);
      SeasonNoise noise =
          fitted.process.seasonNoise(burnIn, days.length, count, perRun, draws.substream(run));
      workers.forEach(
          climates.size(),
          c -> {
            countHits(climates.get(c), noise, count);
            workers.step();
          });
    }
    return new Result(
        fitted.hits / (double) seasons,
        others.stream().mapToDouble(c -> withSimulationError(c.hits, seasons, draws)).toArray(),
        Arrays.stream(fitted.chances).sum());
  }

  /**
   * Shared noise hides the simulation's error from the replicates, so each has it added. For k hits
   * in n seasons, Anscombe's arcsin(sqrt((k + 3/8) / (n + 3/4))) has a variance near 1 / (4 n),
   * whatever the probability.
   */
  private static double withSimulationError(long hits, int seasons, Draws draws) {
    double angle = Math.asin(Math.sqrt((hits + 0.375) / (seasons + 0.75)));
    angle += draws.normal() / (2 * Math.sqrt(seasons));
    return Math.pow(Math.sin(Math.max(0, Math.min(Math.PI / 2, angle))), 2);
  }

  private void countHits(Climate climate, SeasonNoise noise, int seasons) {
    Peaks peaks = noise.peaks(climate.process, Arrays.stream(climate.chances).max().orElseThrow());
    double[] levels = Arrays.stream(climate.chances).map(peaks::levelExceeded).toArray();
    int[] above = new int[seasons];
    for (int i = 0; i < peaks.size(); i++) {
      if (peaks.season(i) < seasons && peaks.value(i) > levels[peaks.day(i)]) {
        climate.hits += ++above[peaks.season(i)] == least ? 1 : 0;
      }
    }
  }
}
