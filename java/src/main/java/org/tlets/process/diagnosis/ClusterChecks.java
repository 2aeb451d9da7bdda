package org.tlets.process.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tlets.data.Series;
import org.tlets.data.clusters.Clusters;
import org.tlets.margins.Dataset;
import org.tlets.process.resample.Simulation;
import org.tlets.tpd.model.StochasticProcess;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Spans;
import org.tlets.util.work.Draws;
import org.tlets.util.work.Workers;

/**
 * Whether a process reproduces a record's clusters. Above the 0.95 and the 0.99 quantile it counts
 * spells, long spells and busy stretches, in the record and in simulations with its seasons and
 * gaps. The simulations are always the same ones, so a fit has one verdict.
 */
public final class ClusterChecks {
  private static final int[] LEVELS = {2, 4};

  /** A longer record is judged on its latest values. */
  private static final int MOST_VALUES = 200_000;

  /** There are about this many simulated values, in a number of series from the range below. */
  private static final int BUDGET = 1_000_000;

  private static final int LEAST_SERIES = 20;
  private static final int MOST_SERIES = 60;

  /** If the least number of series leaves every score under this, more would change no verdict. */
  private static final double CLEAR = 2;

  /** Of six checks, this many standard deviations let one fail by chance a few times in 100. */
  private static final double CRITICAL = 3.3;

  private static final double FADING = 2.2;

  /** A long record shows even harmless errors. A count must also be off by this, on a log scale. */
  private static final double SPELLS_TOLERANCE = 0.1;

  private static final double TOLERANCE = 0.25;

  private static final int LONGEST = 60;

  /** The steps of a stretch. */
  public static final int WIDTH = 60;

  private ClusterChecks() {}

  /** What is counted. */
  public enum Kind {
    SPELLS,
    LONG_SPELLS,
    BUSY_STRETCHES
  }

  /**
   * One count in the record, beside the model's.
   *
   * @param kind what is counted
   * @param quantile the level
   * @param least the least length of a spell, or the least number above in a stretch of 60 steps
   * @param observed the record's number of spells, or share of stretches
   * @param expected the model's mean
   * @param score the difference of their square roots, in the model's standard deviations
   */
  public record Check(
      Kind kind, double quantile, int least, double observed, double expected, double score) {
    /**
     * More high spells, and so shorter ones, than the model's: the way that records usually differ.
     */
    boolean suggestsFading() {
      return kind == Kind.SPELLS && quantile >= Clusters.quantile(LEVELS[0]) && score > FADING;
    }

    public boolean fails() {
      return Math.abs(score) > CRITICAL
          && Math.abs(Math.log(observed / expected))
              > (kind == Kind.SPELLS ? SPELLS_TOLERANCE : TOLERANCE);
    }
  }

  /**
   * A stricter test, for when a better model is at hand and a false alarm costs little: at every
   * level from the 0.8 quantile up, no count differs by more than chance, however harmlessly, that
   * of spells beyond one step included; and none even suggests that the dependence fades.
   */
  public static boolean agreesClosely(StochasticProcess process, Dataset whole, Workers workers) {
    return of(process, whole, true, workers).stream()
        .noneMatch(check -> Math.abs(check.score()) > CRITICAL || check.suggestsFading());
  }

  /** The checks that the record allows. */
  public static List<Check> of(StochasticProcess process, Dataset whole, Workers workers) {
    return of(process, whole, false, workers);
  }

  private static List<Check> of(
      StochasticProcess process, Dataset whole, boolean closely, Workers workers) {
    Dataset data = latest(whole);
    Series layout = data.series();
    int count = Math.max(LEAST_SERIES, Math.min(MOST_SERIES, BUDGET / layout.values().length));
    List<Clusters> all = new ArrayList<>(List.of(data.ranks().clusters()));
    int first = closely ? count : LEAST_SERIES;
    all.addAll(Simulation.clusters(process, layout, 0, first, new Draws(1), workers, c -> c));
    List<Check> checks = of(data, all, closely);
    if (first == count || checks.stream().allMatch(check -> Math.abs(check.score()) < CLEAR)) {
      return checks;
    }
    all.addAll(Simulation.clusters(process, layout, first, count, new Draws(1), workers, c -> c));
    return of(data, all, closely);
  }

  /** The record's clusters come first, and then the simulations'. */
  private static List<Check> of(Dataset data, List<Clusters> all, boolean closely) {
    List<int[][]> stretches = all.stream().map(clusters -> clusters.stretches(WIDTH)).toList();
    List<Check> checks = new ArrayList<>();
    for (int level : closely ? IntStream.range(0, Clusters.LEVELS).toArray() : LEVELS) {
      if (data.ranks().usable(level)) {
        List<double[]> spells = all.stream().map(c -> c.spells(level, LONGEST)).toList();
        addSpells(spells, level, checks);
        if (closely) {
          checks.add(check(Kind.LONG_SPELLS, level, 2, spells, 1));
        }
        addBusy(stretches.stream().map(s -> atLeast(s[level])).toList(), level, checks);
      }
    }
    return checks.stream().filter(check -> Double.isFinite(check.score())).toList();
  }

  /** A long spell is one of the model's longest 8%, or its longest five. */
  private static void addSpells(List<double[]> counts, int level, List<Check> checks) {
    double[] mean = Matrices.mean(counts.subList(1, counts.size()));
    int k = 1;
    while (k + 1 < LONGEST && mean[k + 1] >= Math.max(5, 0.08 * mean[0])) {
      k++;
    }
    checks.add(check(Kind.SPELLS, level, 1, counts, 0));
    checks.add(check(Kind.LONG_SPELLS, level, k + 1, counts, k));
  }

  /** A busy stretch is one of the model's busiest 5%. */
  private static void addBusy(List<double[]> shares, int level, List<Check> checks) {
    double[] mean = Matrices.mean(shares.subList(1, shares.size()));
    int k = 2;
    while (k < WIDTH && mean[k + 1] >= 0.05) {
      k++;
    }
    checks.add(check(Kind.BUSY_STRETCHES, level, k, shares, k));
  }

  /** Entry k is the share of the stretches with k or more values above. */
  private static double[] atLeast(int[] counts) {
    double total = Arrays.stream(counts).sum();
    double[] shares = new double[counts.length + 1];
    for (int k = counts.length - 1; k >= 0; k--) {
      shares[k] = shares[k + 1] + counts[k] / total;
    }
    return shares;
  }

  /** The record is the first row. */
  private static Check check(Kind kind, int level, int least, List<double[]> rows, int column) {
    double[] model = rows.stream().skip(1).mapToDouble(row -> row[column]).toArray();
    double expected = Arrays.stream(model).average().orElseThrow();
    double centre = Arrays.stream(model).map(Math::sqrt).average().orElseThrow();
    double variance = (expected - centre * centre) * (model.length + 1) / (model.length - 1);
    double observed = rows.get(0)[column];
    double score = (Math.sqrt(observed) - centre) / Math.sqrt(variance);
    return new Check(kind, Clusters.quantile(level), least, observed, expected, score);
  }

  private static Dataset latest(Dataset data) {
    int length = data.series().values().length;
    int first = length - MOST_VALUES;
    if (first <= 0) {
      return data;
    }
    int[] ends =
        Arrays.stream(data.series().seasonEnds())
            .map(end -> end - first)
            .filter(end -> end > 0)
            .toArray();
    return data.resample(new Spans(new int[] {first}, new int[] {length}), ends);
  }
}
