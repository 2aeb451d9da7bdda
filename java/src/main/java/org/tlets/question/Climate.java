package org.tlets.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.event.Event;
import org.tlets.model.SeasonNoise;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Vectors;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/** A process, with each day's chance of exceeding each of some levels. */
final class Climate {
  /** Seasons are cut from runs of about this length, each of which gives its own quantiles. */
  private static final int RUN_LENGTH = 1_600_000;

  /** Days at either end of a season may be left out if they hold this share of the chance. */
  private static final double NEGLIGIBLE = 1e-4;

  final StochasticProcess process;

  /** Entry [level][day]. */
  final double[][] chances;

  Climate(StochasticProcess process, double[][] chances) {
    this.process = process;
    this.chances = chances;
  }

  /**
   * The number of seasons with the event, by climate and level. All climates meet the same noise.
   *
   * @param whole whether to simulate every day, in runs of full length; otherwise only what matters
   */
  static long[][] count(
      List<Climate> all, Event event, int seasons, boolean whole, Draws draws, Workers workers) {
    List<Climate> climates = whole ? all : trimmed(all);
    Climate first = climates.get(0);
    int length = first.chances[0].length;
    int perRun = Math.max(1, RUN_LENGTH / length);
    int runs = (seasons + perRun - 1) / perRun;
    workers.plan((long) runs * climates.size());
    int burnIn = climates.stream().mapToInt(c -> c.process.burnIn()).max().orElseThrow();
    long[][] hits = new long[climates.size()][first.chances.length];
    for (int run = 0; run < runs; run++) {
      int count = whole ? Math.min(perRun, seasons - run * perRun) : (seasons + run) / runs;
      int most = whole ? perRun : Math.max(count, perRun / 16);
      SeasonNoise noise =
          first.process.seasonNoise(burnIn, length, count, most, draws.substream(run));
      workers.forEach(
          climates.size(),
          c -> {
            long[] more = climates.get(c).hits(event, noise, count);
            Arrays.setAll(hits[c], k -> hits[c][k] + more[k]);
            workers.step();
          });
    }
    return hits;
  }

  private long[] hits(Event event, SeasonNoise noise, int seasons) {
    double share = 0;
    for (double[] level : chances) {
      for (double chance : level) {
        share = Math.max(share, chance);
      }
    }
    return share == 0
        ? new long[chances.length]
        : event.hits(noise.peaks(process, share), chances, seasons);
  }

  /** Without the ends of the season, such as a winter, in which no climate reaches a level. */
  private static List<Climate> trimmed(List<Climate> climates) {
    double[] weights = new double[climates.get(0).chances[0].length];
    for (Climate climate : climates) {
      for (double[] level : climate.chances) {
        double total = Vectors.sum(level);
        for (int day = 0; day < weights.length && total > 0; day++) {
          weights[day] += level[day] / total;
        }
      }
    }
    double allowed = NEGLIGIBLE * Vectors.sum(weights);
    int from = 0;
    for (double sum = weights[0]; sum < allowed; sum += weights[from]) {
      from++;
    }
    int last = weights.length - 1;
    for (double sum = weights[last]; sum < allowed; sum += weights[last]) {
      last--;
    }
    List<Climate> cut = new ArrayList<>();
    for (Climate climate : climates) {
      double[][] chances = new double[climate.chances.length][];
      for (int k = 0; k < chances.length; k++) {
        chances[k] = Arrays.copyOfRange(climate.chances[k], from, last + 1);
      }
      cut.add(new Climate(climate.process, chances));
    }
    return cut;
  }
}
