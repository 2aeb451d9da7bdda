package org.tlets.risk.season;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.tlets.risk.event.EventRule;
import org.tlets.risk.event.Histogram;
import org.tlets.risk.event.Ladder;
import org.tlets.risk.event.Peaks;
import org.tlets.tpd.model.SeasonNoise;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** One count of the seasons with an event in some {@link Scenario}s, run by run. */
final class Count {
  /**
   * A single scenario keeps up to this many runs between its two passes, and makes them at once.
   */
  private static final int KEPT_RUNS = 3;

  /**
   * A run's own quantile fixes its number of values above. Where that is under this many for each
   * that the event needs, great clusters could not occur, so all runs give the quantiles together.
   */
  private static final int FEW_ABOVE = 100;

  /** Rough quantiles still rest on one day in so many. */
  private static final int LONGEST_STRIDE = 5;

  private final List<Scenario> scenarios;
  private final EventRule event;
  private final int seasons;
  private final Care care;
  private final int[] days;
  private final Draws draws;
  private final int perRun;
  private final int runs;
  private final int burnIn;

  /** The first scenario's, which serves all that have its chances. */
  private final Ladder shared;

  private final long[][] hits;

  /** Each scenario's over all runs; null if each run gives its own. */
  private final Histogram[] quantiles;

  /** How closely the seasons are followed. */
  enum Care {
    USUAL,
    /** With coarse quantiles, from only those days that a search for spells looks at first. */
    ROUGH
  }

  /** For the days from the first of two to just before the second. */
  Count(
      List<Scenario> scenarios, EventRule event, int seasons, Care care, int[] days, Draws draws) {
    this.scenarios = scenarios;
    this.event = event;
    this.seasons = seasons;
    this.care = care;
    this.days = days;
    this.draws = draws;
    perRun = Math.max(1, Scenario.RUN_LENGTH / (days[1] - days[0]));
    runs = (seasons + perRun - 1) / perRun;
    burnIn = scenarios.stream().mapToInt(c -> c.process.burnIn()).max().orElseThrow();
    double[][] chances = scenarios.get(0).chances;
    shared = new Ladder(chances, days[0], days[1]);
    hits = new long[scenarios.size()][chances.length];
    double leastExpected = Arrays.stream(chances).mapToDouble(Vectors::sum).min().orElseThrow();
    boolean pooled = runs > 1 && perRun * leastExpected < FEW_ABOVE * (double) event.least();
    quantiles = pooled ? new Histogram[scenarios.size()] : null;
  }

  private Peaks peaks(SeasonRuns values, Ladder ladder) {
    return care == Care.ROUGH
        ? new Peaks(
            values, ladder.greatestChance(), event.consecutive() ? stride(event.least()) : 1)
        : new Peaks(values, ladder.greatestChance());
  }

  private static int stride(int spell) {
    int stride = Math.min(spell, LONGEST_STRIDE);
    while (spell % stride != 0) {
      stride--;
    }
    return stride;
  }

  /** Entry [scenario][level]. */
  long[][] run(Workers workers) {
    if (scenarios.size() == 1 && runs <= KEPT_RUNS) {
      return runKept(workers);
    }
    workers.plan((long) runs * scenarios.size() * (quantiles == null ? 1 : 2));
    Queue<SeasonRuns> spare = new ConcurrentLinkedQueue<>();
    for (int pass = quantiles == null ? 0 : -runs; pass < runs; pass++) {
      int run = Math.floorMod(pass, runs);
      boolean counting = pass >= 0;
      SeasonNoise noise = scenarios.size() > 1 ? noise(run).kept() : noise(run);
      workers.forEach(
          scenarios.size(),
          c -> {
            SeasonRuns found = spare.poll();
            SeasonRuns room = found == null ? new SeasonRuns() : found;
            take(c, run, noise, room, counting);
            spare.add(room);
            workers.step();
          });
    }
    return hits;
  }

  private void take(int number, int run, SeasonNoise noise, SeasonRuns room, boolean counting) {
    Scenario scenario = scenarios.get(number);
    Ladder ladder =
        scenario.chances == scenarios.get(0).chances
            ? shared
            : new Ladder(scenario.chances, days[0], days[1]);
    if (ladder.greatestChance() > 0) {
      Peaks peaks = peaks(noise.run(scenario.process, room), ladder);
      Histogram own = counting && quantiles != null ? quantiles[number] : peaks.histogram();
      if (counting) {
        add(number, ladder.hits(event, peaks, own, counted(run)));
      } else {
        quantiles[number] = run == 0 ? own : quantiles[number].plus(own);
      }
    }
  }

  private long[][] runKept(Workers workers) {
    if (shared.greatestChance() > 0) {
      workers.plan(runs);
      List<Peaks> kept =
          workers.map(
              runs,
              run -> {
                SeasonRuns values = noise(run).run(scenarios.get(0).process, new SeasonRuns());
                workers.step();
                return peaks(values, shared);
              });
      Histogram[] own = kept.stream().map(Peaks::histogram).toArray(Histogram[]::new);
      if (quantiles != null) {
        Arrays.fill(own, Arrays.stream(own).reduce(Histogram::plus).orElseThrow());
      }
      for (long[] more :
          workers.map(runs, run -> shared.hits(event, kept.get(run), own[run], counted(run)))) {
        add(0, more);
      }
    }
    return hits;
  }

  private void add(int scenario, long[] more) {
    for (int k = 0; k < more.length; k++) {
      hits[scenario][k] += more[k];
    }
  }

  private SeasonNoise noise(int run) {
    int most = Math.max(counted(run), perRun / 16);
    return scenarios
        .get(0)
        .process
        .seasonNoise(burnIn, days[1] - days[0], counted(run), most, draws.substream(run));
  }

  /** How many of a run's seasons count. */
  private int counted(int run) {
    return (seasons + run) / runs;
  }
}
