package org.tlets.data.clusters;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tlets.util.numerics.Bits;

/**
 * How the values above each of five high quantiles cluster in time. Each level is a set of bits, so
 * that one operation compares 64 times. Nothing reaches across a gap or the end of a season.
 */
public final class Clusters {
  public static final int LEVELS = 5;
  public static final int LONGEST_LAG = 180;

  private static final double[] QUANTILES = {0.8, 0.9, 0.95, 0.975, 0.99};

  /** Stretches start this many steps apart. */
  public static final int STRIDE = 4;

  /** A stretch counts if it has this share of its values. */
  private static final double COMPLETE = 0.9;

  /** Row 0 marks the values that are not gaps, and row k + 1 those above level k. */
  private final long[][] bits = new long[LEVELS + 1][];

  /** Each row's words that have a bit. */
  private final int[][] filled = new int[LEVELS + 1][];

  private final int[] seasonEnds;
  private final double[] totals = new double[LEVELS + 1];

  /** The empty steps after each season. No longer lag can be measured. */
  private final int padding;

  private final int words;

  /** A value's grade is the number of levels that it exceeds, or -1 for a gap. */
  public Clusters(byte[] grades, int[] seasonEnds) {
    this.seasonEnds = seasonEnds;
    int longest = 0;
    for (int s = 0, start = 0; s < seasonEnds.length; start = seasonEnds[s++]) {
      longest = Math.max(longest, seasonEnds[s] - start);
    }
    padding =
        (int) Math.min(Math.min(LONGEST_LAG, longest), 4L * grades.length / seasonEnds.length);
    words = (grades.length + padding * seasonEnds.length) / Long.SIZE + 1;
    Arrays.setAll(bits, row -> new long[words + LONGEST_LAG / Long.SIZE + 2]);
    byte[] spaced = new byte[words * Long.SIZE];
    Arrays.fill(spaced, (byte) -1);
    for (int s = 0, start = 0; s < seasonEnds.length; start = seasonEnds[s++]) {
      System.arraycopy(grades, start, spaced, start + s * padding, seasonEnds[s] - start);
    }
    Arrays.setAll(filled, row -> new int[words]);
    int[] sizes = new int[filled.length];
    long[] eights = new long[spaced.length / Byte.SIZE];
    ByteBuffer.wrap(spaced).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(eights);
    for (int word = 0; word < words; word++) {
      // Each row's bits are among those of the row before.
      long found = -1;
      for (int row = 0; row <= LEVELS && found != 0; row++) {
        found = atLeast(eights, word, row);
        bits[row][word] = found;
        totals[row] += Long.bitCount(found);
        filled[row][sizes[row]] = word;
        sizes[row] += found == 0 ? 0 : 1;
      }
    }
    Arrays.setAll(filled, row -> Arrays.copyOf(filled[row], sizes[row]));
  }

  /**
   * A bit for each of 64 grades that is at least this one, eight at a time. The subtraction leaves
   * a byte's top bit set if the byte is large enough, and the product gathers the top bits.
   */
  private static long atLeast(long[] grades, int word, int grade) {
    long ones = 0x0101010101010101L;
    long found = 0;
    for (int i = 0; i < Byte.SIZE; i++) {
      long eight = grades[word * Byte.SIZE + i];
      long tops = ((eight | (ones << 7)) - ones * grade) & ~eight;
      found |= (((tops >>> 7) & ones) * 0x0102040810204080L) >>> 56 << (Byte.SIZE * i);
    }
    return found;
  }

  public static double quantile(int level) {
    return QUANTILES[level];
  }

  public double observed() {
    return totals[0];
  }

  /** The share of the values that exceed the level. */
  public double share(int level) {
    return totals[level + 1] / totals[0];
  }

  /** The pairs of values that lie this far apart. */
  public double pairs(int lag) {
    return pairsIn(0, lag);
  }

  /** Those of them in which both values exceed the level. */
  public double pairsAbove(int level, int lag) {
    return pairsIn(level + 1, lag);
  }

  /** The chance that a value exceeds the level if the one this much earlier does; or NaN. */
  public double chi(int level, int lag) {
    return Math.min(1, pairsAbove(level, lag) / (pairs(lag) * share(level)));
  }

  /** Entry k counts the places where a value is followed by k + 1 more, with no gap. */
  public double[] openings(int longest) {
    double[] counts = new double[longest];
    long[] seen = bits[0];
    for (int word : filled[0]) {
      long before = (seen[word] << 1) | (word == 0 ? 0 : seen[word - 1] >>> (Long.SIZE - 1));
      for (long starts = seen[word] & ~before; starts != 0; starts &= starts - 1) {
        int length = runFrom(seen, word * Long.SIZE + Long.numberOfTrailingZeros(starts));
        for (int k = 0; k < Math.min(longest, length - 1); k++) {
          counts[k] += length - 1 - k;
        }
      }
    }
    return counts;
  }

  /** Those of them in which the first value is below the level, and the others above it. */
  public double[] spells(int level, int longest) {
    int[] byLength = new int[longest + 1];
    long[] row = bits[level + 1];
    for (int word : filled[level + 1]) {
      long below = (bits[0][word] & ~row[word]) << 1;
      below |= word == 0 ? 0 : (bits[0][word - 1] & ~row[word - 1]) >>> (Long.SIZE - 1);
      for (long starts = row[word] & below; starts != 0; starts &= starts - 1) {
        int length = runFrom(row, word * Long.SIZE + Long.numberOfTrailingZeros(starts));
        byLength[Math.min(longest, length)]++;
      }
    }
    double[] counts = new double[longest];
    for (int k = longest - 1, sum = 0; k >= 0; k--) {
      sum += byLength[k + 1];
      counts[k] = sum;
    }
    return counts;
  }

  /** Entry [level][k] counts the stretches of this width, up to 64, with k values above. */
  public int[][] stretches(int width) {
    int[][] counts = new int[LEVELS][width + 1];
    long mask = -1L >>> (Long.SIZE - width);
    int least = (int) Math.ceil(COMPLETE * width);
    for (int s = 0, start = 0; s < seasonEnds.length; start = seasonEnds[s++]) {
      int last = seasonEnds[s] + s * padding - width;
      for (int t = start + s * padding; t <= last; t += Long.SIZE) {
        long complete = complete(t, Math.min(last - t, Long.SIZE - 1), mask, least);
        for (int level = 0; level < LEVELS && complete != 0; level++) {
          addStretches(bits[level + 1], t, complete, mask, counts[level]);
        }
      }
    }
    return counts;
  }

  /**
   * A bit for each stretch that counts, among those that start up to so many steps after a time.
   */
  private long complete(int time, int reach, long mask, int least) {
    long near = Bits.from(bits[0], time);
    long far = Bits.from(bits[0], time + Long.SIZE);
    long complete = 0;
    for (int shift = 0; shift <= reach; shift += STRIDE) {
      long seen = ((near >>> shift) | (far << 1 << ~shift)) & mask;
      complete |= (long) ((least - 1 - Long.bitCount(seen)) >>> 31) << shift;
    }
    return complete;
  }

  private static void addStretches(long[] row, int time, long starts, long mask, int[] counts) {
    long near = Bits.from(row, time);
    long far = Bits.from(row, time + Long.SIZE);
    if ((near | far) == 0) {
      counts[0] += Long.bitCount(starts);
      return;
    }
    for (long left = starts; left != 0; left &= left - 1) {
      int shift = Long.numberOfTrailingZeros(left);
      counts[Long.bitCount(((near >>> shift) | (far << 1 << ~shift)) & mask)]++;
    }
  }

  private double pairsIn(int row, int lag) {
    long[] own = bits[row];
    int count = 0;
    if (lag <= padding) {
      int skip = lag / Long.SIZE;
      for (int word : filled[row]) {
        long later = (own[word + skip] >>> lag) | (own[word + skip + 1] << 1 << ~lag);
        count += Long.bitCount(own[word] & later);
      }
    }
    return count;
  }

  /** How many values in a row, from a time on, the row has. */
  private static int runFrom(long[] row, int time) {
    int length = 0;
    for (int more = Long.SIZE; more == Long.SIZE; length += more) {
      more = Long.numberOfTrailingZeros(~Bits.from(row, time + length));
    }
    return length;
  }
}
