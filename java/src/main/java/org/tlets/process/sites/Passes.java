package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.tlets.util.numerics.Bits;
import org.tlets.util.numerics.Quantiles;

/** The steps on which each site passes its own quantile, and on which many of them do. */
final class Passes {
  /** A step counts for the region if this share of the sites have a value. */
  private static final double ENOUGH = 0.5;

  private final int[] passing;
  private final int[] present;
  private final int[] seasonEnds;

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
    this.seasonEnds = seasonEnds;
    passing = new int[scores[0].length];
    present = new int[passing.length];
    for (int site = 0; site < scores.length; site++) {
      float[] own = scores[site];
      float cut = cut(own, shares[site]);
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
    BitSet starts = new BitSet();
    int from = 0;
    for (int end : seasonEnds) {
      starts.set(from, Math.max(from, end - lag));
      from = end;
    }
    return Arrays.copyOf(starts.toLongArray(), passing.length / Long.SIZE + 2);
  }

  /** The first steps of so many in a row. */
  Row run(Row row, int length) {
    Row run = row;
    for (int lag = 1; lag < length; lag++) {
      run = run.followed(row, lag, starts(lag));
    }
    return run;
  }
}
