package org.tlets.risk.season;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.tlets.margins.cycles.Phases;
import org.tlets.risk.event.Histogram;
import org.tlets.risk.event.Windows;
import org.tlets.tpd.model.SeasonRuns;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.IndexSort;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/** As {@link HighestTotals}, for many batches of seasons, which it takes side by side. */
public final class BatchedTotals {
  private static final double RAREST = HighestTotals.RAREST;
  private static final int NODES = HighestTotals.NODES;
  private static final double STEP = HighestTotals.STEP;

  /** A place between two nodes is a whole number of parts, which is quicker to look up. */
  private static final int PART_BITS = 12;

  private static final int PARTS = 1 << PART_BITS;

  /** A thread takes up to this many seasons at a time, whose open totals hold so many values. */
  private static final int MOST_LANES = 512;

  private static final int MOST_SUMS = 32_768;

  /** The runs that are held at once have at most this many values. */
  private static final int KEPT_VALUES = 8_000_000;

  /** A short part of a season allows at most this many times the batches. */
  private static final double MOST_GAIN = 3;

  /** The batches after the first draw from the streams below this one. */
  private static final int BATCH_STREAM = -100;

  /** The room of runs that are done with. */
  private final Queue<SeasonRuns> spare = new ConcurrentLinkedQueue<>();

  private final StochasticProcess process;
  private final int width;

  /** Entry [step][node]; empty for a step that does not count. */
  private final double[][] quantiles;

  /** The simulated seasons take these in turn. */
  private final List<Phases> phases;

  /** For the same seasons and totals. */
  public BatchedTotals(HighestTotals totals) {
    process = totals.process;
    width = totals.width;
    quantiles = totals.quantiles;
    phases = totals.phases;
  }

  /**
   * The highest totals of batches of so many seasons, in ascending order. The first batch shows in
   * which part of a season they lie. The others simulate that part alone, and so may be more.
   *
   * @param effort the work of this many batches of whole seasons
   */
  public double[] simulate(int seasons, int effort, Draws draws, Workers workers) {
    Batch first = new Batch(0, quantiles.length, seasons, draws);
    first.run(workers);
    int from = Math.max(0, Arrays.stream(first.ends).min().orElseThrow() + 1 - width);
    int to = Arrays.stream(first.ends).max().orElseThrow() + 1;
    long values = (long) seasons * (to - from);
    boolean keep = values <= KEPT_VALUES;
    // A second pass about doubles the work of a value, and so do cycles.
    double gain =
        Math.min(MOST_GAIN, quantiles.length / (double) (to - from))
            / (keep ? 1 : 2)
            / (phases.get(0).exist() ? 2 : 1);
    int batches = 1 + (int) Math.ceil((effort - 1) * gain);
    int atOnce = (int) (KEPT_VALUES / (keep ? values : Scenario.RUN_LENGTH));
    List<double[]> all = new ArrayList<>(List.of(first.highest));
    workers.plan(batches - 1);
    for (int done = 1; done < batches; done += atOnce) {
      int stream = -done;
      all.addAll(
          workers.map(
              Math.min(atOnce, batches - done),
              k -> {
                Batch batch =
                    new Batch(from, to, seasons, draws.substream(BATCH_STREAM + stream - k));
                batch.run(workers);
                workers.step();
                return batch.highest;
              }));
    }
    spare.clear();
    return IndexSort.sorted(all.stream().flatMapToDouble(Arrays::stream).toArray());
  }

  /** Seasons whose runs together give the process's quantiles. */
  private final class Batch {
    final double[] highest;

    /** The step at which each of those totals ends. */
    final int[] ends;

    private final int from;
    private final int length;
    private final int runs;
    private final int count;
    private final boolean keep;
    private final Draws draws;

    /** For the steps from one to just before another. */
    Batch(int from, int to, int seasons, Draws draws) {
      this.from = from;
      this.draws = draws;
      length = to - from;
      keep = (long) seasons * length <= KEPT_VALUES;
      runs = (int) Math.min(seasons, 1 + (long) seasons * length / Scenario.RUN_LENGTH);
      count = (seasons + runs - 1) / runs;
      highest = Vectors.filled(runs * count, Double.NEGATIVE_INFINITY);
      ends = new int[highest.length];
      Arrays.fill(ends, to - 1);
    }

    /** Runs that are too large to keep are made twice, one at a time. */
    void run(Workers workers) {
      Workers across = keep ? workers : Workers.serial();
      SeasonRuns[] kept = new SeasonRuns[runs];
      AtomicReference<Histogram> ranks = new AtomicReference<>();
      workers.plan(2L * runs);
      across.forEach(
          runs,
          r -> {
            SeasonRuns run = make(r);
            ranks.accumulateAndGet(
                Histogram.of(run), (sum, own) -> sum == null ? own : sum.plus(own));
            if (keep) {
              kept[r] = run;
            } else {
              spare.add(run);
            }
            workers.step();
          });
      Histogram.Table logits = ranks.get().table(share -> place(Math.log(share / (1 - share))));
      int lanes = Math.max(1, Math.min(MOST_LANES, MOST_SUMS / width));
      for (int r = 0; r < runs; r++) {
        SeasonRuns run = keep ? kept[r] : make(r);
        int offset = r * count;
        workers.forEach(
            (count + lanes - 1) / lanes,
            k -> addUp(run, k * lanes, Math.min(lanes, count - k * lanes), logits, offset));
        spare.add(run);
        workers.step();
      }
    }

    private SeasonRuns make(int run) {
      SeasonRuns room = spare.poll();
      int most = Math.max(count, Scenario.RUN_LENGTH / 16 / length);
      return process
          .seasonNoise(process.burnIn(), length, count, most, draws.substream(run))
          .run(process, room == null ? new SeasonRuns() : room);
    }

    /**
     * Takes some of a run's seasons side by side. As in {@link Windows#totals}, a total is the end
     * of one block of steps and the start of the next, so zeros stay exact.
     */
    private void addUp(SeasonRuns run, int first, int lanes, Histogram.Table logits, int offset) {
      // Row k holds the last block's sum from its step k on, until this block's value replaces it.
      double[][] rows = new double[width + 1][];
      Arrays.setAll(rows, k -> Vectors.filled(lanes, k < width ? Double.NaN : 0));
      double[] starts = new double[lanes];
      int[] places = new int[lanes];
      for (int day = 0; day < length; day++) {
        int k = day % width;
        logits.read(run.values(), day * run.count() + first, places);
        values(places, from + day, first, rows[k]);
        Matrices.addScaled(starts, 1, rows[k], lanes);
        keepHighest(starts, rows[k + 1], offset + first, from + day);
        if (k == width - 1) {
          for (int back = width - 2; back > 0; back--) {
            Matrices.addScaled(rows[back], 1, rows[back + 1], lanes);
          }
          Arrays.fill(starts, 0);
        }
      }
    }

    private void keepHighest(double[] starts, double[] rests, int first, int step) {
      for (int i = 0; i < starts.length; i++) {
        double total = starts[i] + rests[i];
        if (total > highest[first + i]) {
          highest[first + i] = total;
          ends[first + i] = step;
        }
      }
    }

    private void values(int[] logits, int step, int first, double[] row) {
      double[] table = quantiles[step];
      if (table.length == 0) {
        Arrays.fill(row, Double.NaN);
        return;
      }
      for (int i = 0; phases.get(0).exist() && i < row.length; i++) {
        Phases own = phases.get((first + i) % phases.size());
        logits[i] = place(own.inDay(step, RAREST + logits[i] * (STEP / PARTS)));
      }
      for (int i = 0; i < row.length; i++) {
        int place = Math.max(0, Math.min((NODES - 1) * PARTS - 1, logits[i]));
        int k = place >> PART_BITS;
        row[i] = table[k] + (place & (PARTS - 1)) * (1.0 / PARTS) * (table[k + 1] - table[k]);
      }
    }
  }

  /** A logit, in parts of a step from the tables' start. */
  private static int place(double logit) {
    return (int) Math.rint((logit - RAREST) * (PARTS / STEP));
  }
}
