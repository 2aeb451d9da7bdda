package org.tlets.process.sites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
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
  private final Map<Integer, long[]> starts;

  /** The steps that count for the region. */
  private final long[] regional;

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
      long[] both = Bits.followed(known, other.known, lag);
      long[] again = Bits.followed(holds, other.holds, lag);
      for (int w = 0; w < both.length; w++) {
        both[w] &= starts[w];
        again[w] &= both[w];
      }
      return new Row(again, both);
    }
  }

  /** For a share of each site's values to pass. */
  Passes(float[][] scores, double[] shares, int[] seasonEnds) {
    this.seasonEnds = seasonEnds;
    starts = new ConcurrentHashMap<>();
    passing = new int[scores[0].length];
    present = new int[passing.length];
    for (int site = 0; site < scores.length; site++) {
      float[] own = scores[site];
      long[] known = Bits.of(own.length, t -> !Float.isNaN(own[t]));
      tally(known, present);
      add(own, cut(own, shares[site]), known);
    }
    regional = Bits.of(passing.length, t -> present[t] >= ENOUGH * scores.length);
  }

  /** For a score at each site, in values that have the gaps and the seasons of others. */
  Passes(float[][] scores, float[] cuts, Passes like) {
    seasonEnds = like.seasonEnds;
    starts = like.starts;
    present = like.present;
    regional = like.regional;
    passing = new int[present.length];
    for (int site = 0; site < scores.length; site++) {
      add(scores[site], cuts[site], like.sites.get(site).known);
    }
  }

  /** A fit spends much of its time here, so there is no branch: a sign says if a score passes. */
  private void add(float[] scores, float cut, long[] known) {
    long[] holds = new long[known.length];
    for (int from = 0; from < scores.length; from += Long.SIZE) {
      long word = 0;
      for (int t = Math.min(scores.length, from + Long.SIZE) - 1; t >= from; t--) {
        word = word << 1 | Float.floatToRawIntBits(cut - scores[t]) >>> 31;
      }
      holds[from / Long.SIZE] = word & known[from / Long.SIZE];
    }
    tally(holds, passing);
    sites.add(new Row(holds, known));
  }

  private static void tally(long[] steps, int[] counts) {
    for (int w = 0; w < steps.length; w++) {
      for (long left = steps[w]; left != 0; left &= left - 1) {
        counts[w * Long.SIZE + Long.numberOfTrailingZeros(left)]++;
      }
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
    long[] holds = new long[regional.length];
    for (int w = 0; w < holds.length; w++) {
      long any = 0;
      for (Row site : sites) {
        any |= site.holds[w];
      }
      for (long left = any & regional[w]; left != 0; left &= left - 1) {
        int t = w * Long.SIZE + Long.numberOfTrailingZeros(left);
        holds[w] |= passing[t] >= share * present[t] ? Long.lowestOneBit(left) : 0;
      }
    }
    return new Row(holds, regional);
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
