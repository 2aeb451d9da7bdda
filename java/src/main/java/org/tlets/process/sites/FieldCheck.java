package org.tlets.process.sites;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.util.interval.Spread;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * One count in a network's record, beside that in simulations with its seasons and gaps. They are
 * always the same ones, so a fit has one verdict.
 *
 * @param share the share of the sites that pass together; 0 for each site by itself
 * @param quantile the level
 * @param least the number of steps in a row
 * @param observed the steps on which such a row starts in the record; for single sites, their mean
 * @param expected the model's mean
 * @param score the difference of their square roots, in the model's standard deviations
 */
public record FieldCheck(
    double share, double quantile, int least, double observed, double expected, double score) {
  /** Entry [check] is its share of the sites, and its steps in a row. */
  private static final double[][] COUNTS = {{0.25, 1}, {0.25, 3}, {0.5, 1}, {0.5, 3}, {0, 3}};

  private static final double[] QUANTILES = {0.95, 0.99};

  /** There are so many batches of so many simulations. */
  private static final int BATCHES = 2;

  private static final int LANES = 16;

  /** A larger record is judged on its latest values. */
  private static final int MOST_VALUES = 750_000;

  /** Of ten checks, this many standard deviations let one fail by chance a few times in 100. */
  private static final double CRITICAL = 3.5;

  /** A long record shows even harmless errors. A count must also be off by this, on a log scale. */
  private static final double TOLERANCE = 0.25;

  /** A rarer count is not judged. */
  private static final double LEAST_COUNT = 5;

  public boolean fails() {
    return Math.abs(score) > CRITICAL && Math.abs(Math.log(observed / expected)) > TOLERANCE;
  }

  /** The checks that the record allows. */
  public static List<FieldCheck> of(Network network, Field field, Workers workers) {
    Series series = network.record().series();
    int first = Math.max(0, series.values().length - MOST_VALUES / network.size());
    int[] ends =
        Arrays.stream(series.seasonEnds()).map(end -> end - first).filter(end -> end > 0).toArray();
    float[][] scores =
        Arrays.stream(network.scores())
            .map(own -> Arrays.copyOfRange(own, first, own.length))
            .toArray(float[][]::new);
    List<Passes> record =
        Arrays.stream(QUANTILES)
            .mapToObj(q -> new Passes(scores, Vectors.filled(scores.length, 1 - q), ends))
            .toList();
    workers.plan(BATCHES);
    double[][] model =
        workers
            .map(
                BATCHES,
                batch -> {
                  List<double[]> rows =
                      Arrays.stream(
                              field.simulate(
                                  LANES,
                                  ends,
                                  t -> network.partAt(first + t),
                                  new Draws(1).substream(batch)))
                          .map(run -> asSeen(run, network, first))
                          .map(
                              run ->
                                  counts(
                                      record.stream()
                                          .map(own -> new Passes(run, own.shares(), ends))
                                          .toList()))
                          .toList();
                  workers.step();
                  return rows;
                })
            .stream()
            .flatMap(List::stream)
            .toArray(double[][]::new);
    double[] observed = counts(record);
    return IntStream.range(0, observed.length)
        .mapToObj(k -> check(k, observed[k], Matrices.column(model, k), scores.length))
        .filter(check -> Math.max(check.observed, check.expected) >= LEAST_COUNT)
        .toList();
  }

  /** With the gaps and the dry days that the record has from a step on. */
  private static float[][] asSeen(float[][] run, Network network, int first) {
    for (int site = 0; site < run.length; site++) {
      for (int t = 0; t < run[site].length; t++) {
        run[site][t] = Scores.seen(run[site][t], network.edge(site, first + t));
      }
    }
    return run;
  }

  private static double[] counts(List<Passes> levels) {
    return levels.stream()
        .flatMapToDouble(
            passes ->
                Arrays.stream(COUNTS)
                    .mapToDouble(
                        count ->
                            (count[0] == 0
                                    ? passes.sites
                                    : List.of(passes.region(share(count, passes.sites.size()))))
                                .stream()
                                    .mapToDouble(row -> passes.run(row, (int) count[1]).count())
                                    .average()
                                    .orElseThrow()))
        .toArray();
  }

  private static FieldCheck check(int k, double observed, double[] model, int sites) {
    double[] roots = Arrays.stream(model).map(Math::sqrt).toArray();
    double variance = Math.max(0.01, Spread.variance(roots) * (1 + 1.0 / roots.length));
    double[] count = COUNTS[k % COUNTS.length];
    return new FieldCheck(
        share(count, sites),
        QUANTILES[k / COUNTS.length],
        (int) count[1],
        observed,
        Vectors.sum(model) / model.length,
        (Math.sqrt(observed) - Vectors.sum(roots) / roots.length) / Math.sqrt(variance));
  }

  /** Half of two would be the same as a quarter, so there it is both. */
  private static double share(double[] count, int sites) {
    return sites == 2 && count[0] == 0.5 ? 1 : count[0];
  }

  /** How many of the sites pass together, in words. */
  public String sites() {
    return share == 0 ? "one" : share < 0.5 ? "a quarter" : share < 1 ? "half" : "both";
  }
}
