package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tlets.util.numerics.Matrices;
import org.tlets.util.numerics.Vectors;

/**
 * What a field is matched to: how often exceedances come together and recur, from ordinary levels
 * to rare ones. Each is a count beside the exceedances that could have given it, so it says little
 * of the margins.
 */
final class Recurrences {

  /** The shares of the values that pass each level. */
  static final double[] SHARES = {0.5, 0.25, 0.1, 0.04, 0.012, 0.004};

  /** At which of those the memory is matched too. */
  private static final boolean[] IN_TIME = {true, false, true, true, true, false};

  private static final int[] LAGS = {1, 2, 4, 10, 30, 100};
  private static final int[] RUNS = {3, 5};

  /** At the lowest level, runs that do not pass it, as dry spells do not. */
  private static final int[] DRY_RUNS = {4, 10, 25};

  /** The regional steps have a quarter of the sites, and over half. */
  private static final double[] REGIONS = {0.25, 0.51};

  /**
   * At the lowest level a tenth serves for the quarter, so that the other steps are dry nearly
   * everywhere.
   */
  private static final double[] DRY_REGIONS = {0.1, 0.51};

  /** Pairs are counted in so many parts of the season, and in all of it. */
  private static final int QUARTERS = 4;

  final List<Count> counts = new ArrayList<>();
  private final int parts;
  private final int[] seasons;

  /**
   * One statistic, in each part of the steps.
   *
   * @param level its place among the {@link #SHARES}
   * @param minor whether it is one of the many that say much the same: those of a part of the
   *     season, and those in time but for the region's next step
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
  record Count(double[] hits, double[] tries, int level, boolean minor) {

    double rate() {
      return Vectors.sum(hits) / Math.max(1e-9, Vectors.sum(tries));
    }

    /** Each part's share in the error of the hits. */
    double[] errors() {
      double[] errors = hits.clone();
      Matrices.addScaled(errors, -rate(), tries, errors.length);
      return errors;
    }
  }

  /**
   * From the passes of each level.
   *
   * @param slower the sites with the longer memory, which are counted apart from the others
   * @param seasons each step's {@link Network#part} of the season
   * @param parts the number of equal stretches that the steps are counted in
   */
  Recurrences(List<Passes> levels, IntPredicate slower, int[] seasons, int parts) {
    this.seasons = seasons;
    this.parts = parts;
    for (int level = 0; level < levels.size(); level++) {
      Passes passes = levels.get(level);
      List<Passes.Row> regions =
          Arrays.stream(level == 0 ? DRY_REGIONS : REGIONS).mapToObj(passes::region).toList();
      together(passes, regions, level);
      if (IN_TIME[level]) {
        for (IntPredicate some : List.of(slower, slower.negate())) {
          inTime(
              passes,
              IntStream.range(0, passes.sites.size())
                  .filter(some)
                  .mapToObj(passes.sites::get)
                  .toList(),
              level,
              false);
        }
        for (Passes.Row region : regions) {
          inTime(passes, List.of(region), level, true);
        }
      }
    }
  }

  /**
   * The stretch, of so many, that one of some steps is counted in. Each has whole words of {@link
   * Bits}.
   */
  static int part(int step, int steps, int parts) {
    return step / Long.SIZE * parts / (steps / Long.SIZE + 2);
  }

  /** Pairs, regional steps and steps with any site, for each exceedance of a site. */
  private void together(Passes passes, List<Passes.Row> regions, int level) {
    double[][] pairs = new double[QUARTERS + 1][parts];
    double[][] singles = new double[QUARTERS + 1][parts];
    double[] shares = new double[parts];
    double worth = Math.sqrt(passes.sites.size());

    Passes.Row any = passes.region(Double.MIN_NORMAL);
    for (int w = 0; w < any.holds().length; w++) {
      int part = part(w * Long.SIZE, passes.passing.length, parts);
      for (long left = any.holds()[w]; left != 0; left &= left - 1) {
        int t = w * Long.SIZE + Long.numberOfTrailingZeros(left);
        double passing = passes.passing[t];
        int quarter = seasons[t] * QUARTERS / Field.PARTS;
        if (passes.present[t] > 1) {
          pairs[quarter][part] += passing * (passing - 1) / ((passes.present[t] - 1) * worth);
          singles[quarter][part] += passing * (1 / worth);
        }
        shares[part] += passing / passes.present[t];
      }
    }
    double[] all = Vectors.filled(pairs.length, 1);
    counts.add(
        new Count(
            Matrices.combineRows(pairs, all), Matrices.combineRows(singles, all), level, false));
    for (int quarter = 0; quarter < QUARTERS; quarter++) {
      counts.add(new Count(pairs[quarter], singles[quarter], level, true));
    }
    for (Passes.Row region : Stream.concat(regions.stream(), Stream.of(any)).toList()) {
      double[] hits = new double[parts];
      add(hits, region.holds(), region.holds(), 1);
      counts.add(new Count(hits, shares, level, false));
    }
  }

  private void inTime(Passes passes, List<Passes.Row> rows, int level, boolean regional) {
    for (int lag : LAGS) {
      counts.add(
          pooled(
              rows,
              row -> row.followed(row, lag, passes.starts(lag)),
              level,
              !regional || lag > 1 || level == 0));
    }
    List<Passes.Row> running = level == 0 ? rows.stream().map(Passes.Row::opposite).toList() : rows;
    for (int length : level == 0 ? DRY_RUNS : RUNS) {
      counts.add(pooled(running, row -> passes.run(row, length), level, true));
    }
  }

  /** Sites go together, so they are worth only the root of their number. */
  private Count pooled(
      List<Passes.Row> rows, UnaryOperator<Passes.Row> recurrence, int level, boolean minor) {
    Count count = new Count(new double[parts], new double[parts], level, minor);
    for (Passes.Row row : rows) {
      Passes.Row again = recurrence.apply(row);
      add(count.hits, again.holds(), again.holds(), 1 / Math.sqrt(rows.size()));
      add(count.tries, row.holds(), again.known(), 1 / Math.sqrt(rows.size()));
    }
    return count;
  }

  private void add(double[] sums, long[] a, long[] b, double weight) {
    for (int part = 0, w = 0; part < parts; part++) {
      int count = 0;
      for (; w * parts < (part + 1) * a.length; w++) {
        count += Long.bitCount(a[w] & b[w]);
      }
      sums[part] += weight * count;
    }
  }
}
