package org.tlets.clusters;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tlets.numerics.Bits;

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

  private final int[] seasonEnds;
  private final double[] totals = new double[LEVELS + 1];

  /** The empty steps after each season. No longer lag can be measured. */
  private final int padding;

  private final int words;

  /** A value's grade is the number of levels that it exceeds, or -1 for a gap. */
  public Clusters(byte[] grades, int[] seasonEnds) {
    this.seasonEnds = seasonEnds;
    padding = (int) Math.min(LONGEST_LAG, 4L * grades.length / seasonEnds.length);
    words = (grades.length + padding * seasonEnds.length) / Long.SIZE + 1;
    Arrays.setAll(bits, row -> new long[words + LONGEST_LAG / Long.SIZE + 2]);
    byte[] spaced = new byte[words * Long.SIZE];
    Arrays.fill(spaced, (byte) -1);
    for (int s = 0, start = 0; s < seasonEnds.length; start = seasonEnds[s++]) {
      System.arraycopy(grades, start, spaced, start + s * padding, seasonEnds[s] - start);
    }
    ByteBuffer eights = ByteBuffer.wrap(spaced).order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row <= LEVELS; row++) {
      for (int word = 0; word < words; word++) {
        bits[row][word] = atLeast(eights, word, row);
        totals[row] += Long.bitCount(bits[row][word]);
      }
    }
  }

  /**
   * A bit for each of 64 grades that is at least this one, eight at a time. The subtraction leaves
   * a byte's top bit set if the byte is large enough, and the product gathers the top bits.
   */
  private static long atLeast(ByteBuffer grades, int word, int grade) {
    long ones = 0x0101010101010101L;
    long found = 0;
    for (int i = 0; i < Long.SIZE; i += Byte.SIZE) {
      long eight = grades.getLong(word * Long.SIZE + i);
      long tops = ((eight | (ones << 7)) - ones * grade) & ~eight;
      found |= (((tops >>> 7) & ones) * 0x0102040810204080L) >>> 56 << i;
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
    return pairsIn(bits[0], lag);
  }

  /** Those of them in which both values exceed the level. */
  public double pairsAbove(int level, int lag) {
    return pairsIn(bits[level + 1], lag);
  }

  /** The chance that a value exceeds the level if the one this much earlier does; or NaN. */
  public double chi(int level, int lag) {
    return Math.min(1, pairsAbove(level, lag) / (pairs(lag) * share(level)));
  }

  /** Entry k counts the places where a value is followed by k + 1 more, with no gap. */
  public double[] openings(int longest) {
    return runsIn(bits[0], 0, longest);
  }

  /** Those of them in which the first value is below the level, and the others above it. */
  public double[] spells(int level, int longest) {
    return runsIn(bits[level + 1], -1, longest);
  }

  /** Entry [level][k] counts the stretches of this width, up to 64, with k values above. */
  public int[][] stretches(int width) {
    int[][] counts = new int[LEVELS][width + 1];
    long mask = -1L >>> (Long.SIZE - width);
    for (int s = 0, start = 0; s < seasonEnds.length; start = seasonEnds[s++]) {
      for (int t = start + s * padding; t + width <= seasonEnds[s] + s * padding; t += STRIDE) {
        if (Long.bitCount(Bits.from(bits[0], t) & mask) >= COMPLETE * width) {
          for (int level = 0; level < LEVELS; level++) {
            counts[level][Long.bitCount(Bits.from(bits[level + 1], t) & mask)]++;
          }
        }
      }
    }
    return counts;
  }

  private double pairsIn(long[] row, int lag) {
    int count = 0;
    for (int word = 0; word < words && lag <= padding; word++) {
      count += Long.bitCount(row[word] & Bits.from(row, word * Long.SIZE + lag));
    }
    return count;
  }

  /** Runs in the row after a value that, where the mask is set, is not in the row. */
  private double[] runsIn(long[] row, long mask, int longest) {
    double[] counts = new double[longest];
    for (int word = 0; word < words; word++) {
      long alive = bits[0][word] & ~(row[word] & mask);
      for (int k = 0; k < longest && alive != 0; k++) {
        alive &= Bits.from(row, word * Long.SIZE + k + 1);
        counts[k] += Long.bitCount(alive);
      }
    }
    return counts;
  }
}
