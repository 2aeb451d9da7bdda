package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.tlets.util.numerics.Bits;
import org.tlets.util.numerics.Quantiles;

/** The steps on which each site passes its own quantile, and on which many of them do. */
final class Passes {
  /** A step counts for the region if this share of the sites have a value. */
  private static final double ENOUGH = 0.5;

  /** For each step, the sites that pass and those that have a value. */
  final int[] passing;

  final int[] present;
  private final int[] seasonEnds;
  private final Map<Integer, long[]> starts = new HashMap<>();

  /** One for each site. */
  final List<Row> sites = new ArrayList<>();

  /** The steps on which something holds, among those on which that is known. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody writes to the arrays.
  record Row(long[] holds, long[] known) {
    double count() {
      return Bits.shared(holds, holds);
    }

    double size() {
      return Bits.shared(known, known);
    }

    /** Where it is known not to hold. */
    Row opposite() {
      return new Row(
          IntStream.range(0, holds.length).mapToLong(w -> known[w] & ~holds[w]).toArray(), known);
    }

    /**
     * Where this holds, and another does so many steps later, for steps that may start such a pair.
     */
    Row followed(Row other, int lag, long[] starts) {
      long[] both = Bits.followed(Bits.followed(known, other.known, lag), starts, 0);
      return new Row(Bits.followed(Bits.followed(holds, other.holds, lag), both, 0), both);
    }
  }

  /** For a share of each site's values to pass. */
  Passes(float[][] scores, double[] shares, int[] seasonEnds) {
    this(scores, cuts(scores, shares), seasonEnds);
  }

  /** For a score at each site. */
  Passes(float[][] scores, float[] cuts, int[] seasonEnds) {
    this.seasonEnds = seasonEnds;
    passing = new int[scores[0].length];
    present = new int[passing.length];
    for (int site = 0; site < scores.length; site++) {
      float[] own = scores[site];
      float cut = cuts[site];
      long[] holds = new long[own.length / Long.SIZE + 2];
      long[] known = new long[holds.length];
      for (int t = 0; t < own.length; t++) {
        int above = own[t] > cut ? 1 : 0;
        int seen = Float.isNaN(own[t]) ? 0 : 1;
        holds[t >>> 6] |= (long) above << t;
        known[t >>> 6] |= (long) seen << t;
        passing[t] += above;
        present[t] += seen;
      }
      sites.add(new Row(holds, known));
    }
  }

  static float[] cuts(float[][] scores, double[] shares) {
    float[] cuts = new float[scores.length];
    for (int site = 0; site < cuts.length; site++) {
      cuts[site] = cut(scores[site], shares[site]);
    }
    return cuts;
  }

  /**
   * The score that this share of the values exceed; fewer do if it is tied, or below the middle.
   */
  static float cut(float[] scores, double share) {
    double[] upper = new double[scores.length];
    int count = 0;
    int seen = 0;
    for (float score : scores) {
      seen += Float.isNaN(score) ? 0 : 1;
      upper[count] = score;
      count += score > 0 ? 1 : 0;
    }
    int rank = count - 1 - (int) Math.round(share * seen);
    return rank < 0 ? 0 : (float) Quantiles.select(Arrays.copyOf(upper, count), rank);
  }

  /** The share of each site's values that do pass. */
  double[] shares() {
    return sites.stream().mapToDouble(row -> row.count() / Math.max(1, row.size())).toArray();
  }

  /** The steps on which at least this share of the sites that have a value pass. */
  Row region(double share) {
    IntPredicate known = t -> present[t] >= ENOUGH * sites.size();
    return new Row(
        Bits.of(passing.length, t -> known.test(t) && passing[t] >= share * present[t]),
        Bits.of(passing.length, known));
  }

  /** The steps whose season goes on for so many more. */
  long[] starts(int lag) {
    return starts.computeIfAbsent(
        lag,
        key -> {
          BitSet steps = new BitSet();
          int from = 0;
          for (int end : seasonEnds) {
            steps.set(from, Math.max(from, end - lag));
            from = end;
          }
          return Arrays.copyOf(steps.toLongArray(), passing.length / Long.SIZE + 2);
        });
  }

  /** The first steps of so many in a row. */
  Row run(Row row, int length) {
    Row run = row;
    // Two runs that touch or overlap make a longer one, so the length can double each time.
    for (int done = 1; done < length; done += Math.min(done, length - done)) {
      int lag = Math.min(done, length - done);
      run = run.followed(run, lag, starts(lag + done - 1));
    }
    return run;
  }
}
