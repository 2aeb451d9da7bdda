package org.tlets.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tlets.event.Event;
import org.tlets.event.Histogram;
import org.tlets.event.Peaks;
import org.tlets.model.SeasonNoise;
import org.tlets.model.StochasticProcess;
import org.tlets.numerics.Vectors;
import org.tlets.work.Draws;
import org.tlets.work.Workers;

/** A process, with each day's chance of exceeding each of some levels. */
public final class Climate {
  /** Seasons are cut from runs of about this length. */
  static final int RUN_LENGTH = 1_600_000;

  /** Days at either end of a season may be left out if they hold this share of the chance. */
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * A run's own quantile fixes its number of values above. Where that is under this many for each
   * that the event needs, great clusters could not occur, so all runs give the quantiles together.
   */
  private static final int FEW_ABOVE = 100;

  final StochasticProcess process;

  /** Entry [level][day]. */
  final double[][] chances;

  public Climate(StochasticProcess process, double[][] chances) {
    this.process = process;
    this.chances = chances;
  }

  /**
   * The number of seasons with the event, by climate and level. All climates meet the same noise.
   *
   * @param whole whether to simulate every day, in runs of full length; otherwise only what matters
   */
  public static long[][] count(
      List<Climate> all, Event event, int seasons, boolean whole, Draws draws, Workers workers) {
    List<Climate> climates = whole ? all : trimmed(all);
    Climate first = climates.get(0);
    int length = first.chances[0].length;
    int perRun = Math.max(1, RUN_LENGTH / length);
    int runs = (seasons + perRun - 1) / perRun;
    boolean pooled =
        runs > 1 && perRun * first.leastExpected() < FEW_ABOVE * (double) event.least();
    workers.plan((long) runs * climates.size() * (pooled ? 2 : 1));
    int burnIn = climates.stream().mapToInt(c -> c.process.burnIn()).max().orElseThrow();
    long[][] hits = new long[climates.size()][first.chances.length];
    Histogram[] quantiles = new Histogram[climates.size()];
    for (int pass = pooled ? -runs : 0; pass < runs; pass++) {
      int run = Math.floorMod(pass, runs);
      boolean counting = pass >= 0;
      int count = whole ? Math.min(perRun, seasons - run * perRun) : (seasons + run) / runs;
      int most = whole ? perRun : Math.max(count, perRun / 16);
      SeasonNoise noise =
          first.process.seasonNoise(burnIn, length, count, most, draws.substream(run));
      workers.forEach(
          climates.size(),
          c -> {
            Climate climate = climates.get(c);
            double share = climate.greatestChance();
            Peaks peaks = share == 0 ? null : noise.peaks(climate.process, share);
            if (peaks != null && counting) {
              long[] more =
                  event.hits(
                      peaks, pooled ? quantiles[c] : peaks.histogram(), climate.chances, count);
              Arrays.setAll(hits[c], k -> hits[c][k] + more[k]);
            } else if (peaks != null) {
              quantiles[c] = run == 0 ? peaks.histogram() : quantiles[c].plus(peaks.histogram());
            }
            workers.step();
          });
    }
    return hits;
  }

  private double greatestChance() {
    return Arrays.stream(chances).flatMapToDouble(Arrays::stream).max().orElseThrow();
  }

  /** The least number of a season's values that any level expects above it. */
  private double leastExpected() {
    return Arrays.stream(chances).mapToDouble(Vectors::sum).min().orElseThrow();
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
